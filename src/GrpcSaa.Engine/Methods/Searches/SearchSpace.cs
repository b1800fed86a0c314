using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.VarianceReduction;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Choice;
using GrpcSaa.Engine.Solvers.Local;
using Proposal = GrpcSaa.Engine.Inference.VarianceReduction.Proposal;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>Where a search may go, where it starts, how large its variables are, and its samples.</summary>
internal sealed class SearchSpace
{
    private const int FewScenarios = 3, MostStarts = 32, MostRanged = 300, ShiftPilot = 500;

    /// <summary>A range wider than this many times the model's own numbers says nothing of a variable's size.</summary>
    private const double Wide = 300;

    /// <summary>A search that gets this far, in sizes, has no optimum to find.</summary>
    private const double Runaway = 1e10;

    /// <summary>A value this small, in sizes, is rounding error.</summary>
    private const double Dust = 1e-12;

    /// <summary>Larger data than this would give sizes that HiGHS cannot project with.</summary>
    private const double LargestHint = 1e9;

    /// <summary>A range narrower than this share of the model's own numbers says nothing of a size.</summary>
    private const double Narrow = 1e-9;

    /// <summary>The relative gap to which the few scenarios behind the first guess are solved.</summary>
    private const double StartTolerance = 1e-3;

    private LinearProgram region;
    private MirrorSpace? euclidean;
    private int draws;

    public SearchSpace(Experiment experiment, SearchOptions options, bool isBlackBox)
    {
        Experiment = experiment;
        Options = options;
        Feasibility = new FeasibilityWatch(experiment);
        region = Program.First.Program;
        ModelLimit.SearchedVariables.Require(Program.Decisions);
        ModelLimit.DenseNumbers.Require(Region.DenseSize);
        var few = new SampledProblem(experiment.Cost, Draw(FewScenarios));
        var ranges = Ranges();
        var inside = StartingPoints.Of(few, [], Cancellation).First();
        var guess = options.Start ?? (isBlackBox ? inside : Guess(few));

        // Where nothing else shows how large the variables are, the data do.
        var data = Math.Min(Kernels.Magnitude(Draw(2 * FewScenarios).ToBlock().Values.Storage), LargestHint);
        var own = Program.First.Layout.Magnitude(guess);
        var size = isBlackBox || own == 0 ? Math.Max(Math.Max(own, data), 1) : own;
        var widths = Array.ConvertAll(ranges, range =>
            range.Upper - range.Lower is var width && width > Narrow * size && width <= Wide * size
                ? width
                : double.NaN);
        Sizes = Array.ConvertAll(widths, width => isBlackBox && width > 0 ? width : double.MinNumber(width, size));
        Centre = options.Start ?? (isBlackBox
            ? [.. ranges.Select((range, i) => widths[i] > 0 ? range.Lower + (widths[i] / 2) : inside[i])]
            : guess);
        Inside = inside;
        Start = Feasible(Centre);
        if (Program.Risk is { } risk && !isBlackBox)
        {
            Start = RiskThreshold.Fit(experiment, Start, 0, 0);
            var costs = Costs(experiment.Cost.Neutral, Start, Draw((int)(SampleSchedule.FewestInTail / risk.Tail)));
            var spread = Math.Sqrt(Moments.Of(costs).Variance) / Program.First.Layout.Unit;
            Sizes.AsSpan(Program.First.Layout.Declared).Fill(spread > 0 ? spread : size);
        }
    }

    public Experiment Experiment { get; }

    public SearchOptions Options { get; }

    public FeasibilityWatch Feasibility { get; }

    public TwoStageProgram Program => Experiment.Program;

    public CancellationToken Cancellation => Experiment.Workers.Cancellation;

    /// <summary>The first stage, with the feasibility cuts so far.</summary>
    public LinearProgram Region => region.Rows == Program.First.Program.Rows + Feasibility.Cuts.Count
        ? region
        : region = Projection.Restrict(Program.First.Program, Feasibility.Cuts).Build();

    /// <summary>The point that was given or guessed, which need not be feasible.</summary>
    public double[] Centre { get; }

    /// <summary>The feasible decision nearest to the given or guessed point.</summary>
    public double[] Start { get; }

    /// <summary>A point that is clear of the inequalities.</summary>
    public double[] Inside { get; }

    /// <summary>About how far each variable may have to move.</summary>
    public double[] Sizes { get; }

    public long Evaluations { get; set; }

    /// <summary>A sample that is independent of all the others.</summary>
    public Sample Draw(int size) => Experiment.Sampler.Draw(size, Purpose.Search, draws++);

    /// <summary>
    /// An independent sample, from a proposal if there is one. Its weights are the likelihood ratios over its size.
    /// </summary>
    public ScenarioBlock Draw(int size, Proposal? proposal) => proposal is null
        ? Draw(size).ToBlock()
        : proposal.Over((Experiment.Sampler with { Randomness = proposal.Source }).Draw(size, Purpose.Search, draws++))
            .ToBlock();

    /// <summary>A law that draws more where a decision's cost varies; null if none is wanted or can be made.</summary>
    public Proposal? Proposal(Importance importance, double[] decision)
    {
        try
        {
            var scenarioCost = ScenarioCost.On(Experiment.Cost, decision);
            return importance == Importance.Additive ? AdditiveProposal.Build(Experiment, scenarioCost)
                : importance == Importance.Shift ? MeanShift.Tune(Experiment, scenarioCost, ShiftPilot)
                : null;
        }
        catch (NoRecourseException)
        {
            return null;
        }
    }

    /// <summary>A feasible decision near a point, with its integer variables whole.</summary>
    public double[] Feasible(double[] point) => Region.Integers.Length == 0 ? Relaxed(point)
        : Projection.NearestWhole(Region, Relaxed(point), Cancellation) ?? throw Diagnosis.NoWholeDecision(Program);

    /// <summary>The nearest point that meets the constraints, in the variables' own sizes.</summary>
    public double[] Relaxed(double[] point)
    {
        if (point.Where((value, i) => !(Math.Abs(value) < Runaway * Math.Max(Sizes[i], Math.Abs(Centre[i])))).Any())
        {
            throw Diagnosis.Runaway(Program, point);
        }

        euclidean = euclidean?.Region == Region ? euclidean : new(Region, Sizes, isEntropic: false);
        var clamped = Region.Clamp([.. point.Select((value, i) => Math.Abs(value) < Dust * Sizes[i] ? 0 : value)]);
        return Region.Allows(clamped)
            ? clamped
            : euclidean.Lower(euclidean.Lift(point), Cancellation) ?? throw Infeasible();
    }

    public Failure Infeasible() => Diagnosis.Infeasible(Program, Feasibility.Cuts, Cancellation);

    /// <summary>The mean cost and subgradient over a sample.</summary>
    /// <returns>Null if the cost is not finite. If that is for lack of recourse, the region has shrunk.</returns>
    public Linearization? Measure(double[] decision, Sample sample)
    {
        Evaluations += sample.Count;
        var pass = Linearization.IfFinite(
            () => Linearization.Of(
                new(Experiment.Cost, sample), Experiment.Cost.At(decision), decision, 1, Experiment.Workers),
            out var failure);
        if (failure is not null && (!Program.Traits.CanBeProbed || decision.SequenceEqual(Start)))
        {
            throw failure;
        }

        Feasibility.Learn(pass?.FeasibilityCuts ?? []);
        return pass is { IsFeasible: true } ? pass : null;
    }

    /// <summary>The cost in each scenario, which is infinite where it has no value.</summary>
    public double[] Costs(CostFunction cost, double[] decision, Sample sample)
    {
        try
        {
            return [.. Sweep.Run(cost, cost.At(decision), [sample], gradients: false, Experiment.Workers,
                (_, _, outcomes) => outcomes.Costs.ToArray())
                .SelectMany(piece => piece.Summary)];
        }
        catch (Failure failure) when (failure.Kind == FailureKind.NotFinite && Program.Traits.CanBeProbed)
        {
            return [.. Enumerable.Repeat(double.PositiveInfinity, sample.Count)];
        }
    }

    /// <summary>The optimum of a few scenarios of a linear model, or else the first point with a finite cost.</summary>
    private double[] Guess(SampledProblem few)
    {
        try
        {
            if (Program.Traits.IsPolyhedral)
            {
                return SolverChoice.Solve(few, new() { Tolerance = new(StartTolerance, 0) }, Experiment.Workers)
                    .Decision;
            }
        }
        catch (Failure failure) when (Unboundedness.MayBeChance(failure, Experiment, FewScenarios))
        {
            // A few scenarios can have no optimum where the model has one.
        }

        var starts = StartingPoints.Of(few, [], Cancellation).Take(MostStarts);
        return starts.FirstOrDefault(start =>
            Linearization.IfFinite(() => new LocalSearch(few, Experiment.Workers).At(start), out _) is not null)
                ?? starts.First();
    }

    /// <summary>Each variable's bounds, narrowed by the rows.</summary>
    private Interval[] Ranges()
    {
        using var solver = new LpSolver(Region);
        return [.. Enumerable.Range(0, Region.Columns).Select(column => Region.Rows == 0 || Region.Columns > MostRanged
            ? new Interval(Region.Lower[column], Region.Upper[column])
            : new Interval(End(column, 1), End(column, -1)))];

        double End(int column, double sign)
        {
            solver.SetCosts(Dense.Times(sign, Dense.Unit(Region.Columns, column)));
            return solver.TrySolve(Cancellation) == LpStatus.Optimal
                ? solver.Values[column]
                : sign * double.NegativeInfinity;
        }
    }
}
