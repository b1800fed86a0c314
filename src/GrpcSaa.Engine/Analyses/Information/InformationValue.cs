using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Feasibility;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Choice;

namespace GrpcSaa.Engine.Analyses.Information;

/// <summary>
/// The value of the stochastic solution and of perfect information, measured from a given decision. If it has a gap,
/// the first is too low and the second too high by that gap.
/// </summary>
internal sealed class InformationValue
{
    private const double Budget = 2e7;

    /// <summary>The default samples where each scenario takes a search: for a convex cost, and for any other.</summary>
    private const int ConvexSearches = 1000, GlobalSearches = 200;

    private static readonly Estimate Infinite = Estimate.Exactly(double.PositiveInfinity);

    private readonly Experiment experiment;
    private readonly double[] decision;
    private readonly ScenarioCost scenarioCost;
    private readonly Action<InformationReport> interim;

    /// <summary>Null to use every scenario.</summary>
    private readonly long? samples;
    private InformationReport report;

    /// <summary>The tails of the costs that are compared, once those are probed.</summary>
    private TailWatch tails;

    private InformationValue(
        Experiment experiment, double[] decision, long? requested, Action<InformationReport> interim)
    {
        var usual = DefaultSamples(experiment.Program);
        var scenarios = experiment.Randomness.Scenarios;
        this.experiment = experiment;
        tails = TailWatch.At(experiment, 0);
        this.decision = decision;
        this.interim = interim;
        scenarioCost = ScenarioCost.Of(experiment.Cost, decision);
        samples = requested ?? (scenarios <= usual ? null : usual);
        report = new InformationReport(samples ?? (long)scenarios, samples is null ? null : experiment.Confidence);
    }

    /// <summary>Runs a procedure, and then adds the values for the decision that it reports.</summary>
    /// <param name="procedure">A solve or an evaluation.</param>
    /// <param name="samples">Null for the default, which uses every scenario where they are few.</param>
    public static Func<Experiment, Action<T>, T> After<T>(Func<Experiment, Action<T>, T> procedure, long? samples)
        where T : Report => (experiment, interim) =>
    {
        experiment.Program.Require(Needs.HardConstraints("The value of information"));
        if (experiment.Program.Risk is not null)
        {
            throw new Failure(
                FailureKind.InvalidOption,
                "The value of information is measured for an expected objective, and this one weighs risk.",
                "value_of_information");
        }

        var found = procedure(experiment, interim);
        if (found.Decision is null)
        {
            return found;
        }

        interim(Unfinished(null));
        var information = found.Infeasibility is null
            ? Run(experiment, found.Decision, samples, partial => interim(Unfinished(partial)))
            : Undefined(experiment, found.Infeasibility.Scenario);
        return (T)(found with { Information = information });

        T Unfinished(InformationReport? partial) =>
            (T)(found with { Verdict = Verdict.LimitReached, Information = partial });
    };

    public static InformationReport Run(
        Experiment experiment, double[] decision, long? samples, Action<InformationReport> interim,
        bool wantsForesight = true)
    {
        var procedure = new InformationValue(experiment, decision, samples, interim);
        try
        {
            return procedure.Run(wantsForesight);
        }
        catch (NoRecourseException found)
        {
            return Undefined(experiment, found.Scenario);
        }
    }

    /// <summary>Fewer than for an estimate, because each scenario is a whole problem.</summary>
    private static long DefaultSamples(TwoStageProgram program) => program.Linear is { } linear
        ? (long)Math.Pow(10, Math.Clamp(Math.Floor(Math.Log10(Budget / WaitAndSee.Deferred(linear).Work)), 3, 5))
        : program.Traits.IsConvex ? ConvexSearches : GlobalSearches;

    private static InformationReport Undefined(Experiment experiment, double[] scenario) => new(0, null)
    {
        Warnings =
        [
            "The value of information cannot be measured from this decision, which has no feasible recourse in "
            + $"{experiment.Randomness.Describe(scenario)}.",
        ],
    };

    private InformationReport Run(bool wantsForesight)
    {
        RequireRecourse(scenarioCost, decision);
        if (!experiment.Program.Traits.IsConvex)
        {
            Warn("The objective is not proved convex, so the mean-value and wait-and-see decisions are the best that a "
                + "search found. The value of perfect information may be higher than stated.");
        }

        var planned = MeanValueDecision();
        if (samples is { } drawn)
        {
            tails = TailWatch.At(experiment, drawn, new[] { decision, planned }.OfType<double[]>());
        }

        if (planned is not null)
        {
            MeasureStochasticSolution(planned);
        }

        if (wantsForesight)
        {
            MeasurePerfectInformation();
        }

        string?[] caveats = samples is not { } size ? [] :
        [
            tails.Findings.Obstacle("the objective", size, ObjectiveEstimator.Batches),
            .. tails.Findings.RareOutcomes(experiment.Randomness, size),
        ];
        foreach (var warning in caveats.OfType<string>())
        {
            Warn($"About the value of information: {warning}");
        }

        return report;
    }

    private double[]? MeanValueDecision()
    {
        const string Lacking = "There is no value of the stochastic solution, because";
        var names = experiment.Randomness.Names;
        var means = MeanScenario.Of(experiment.Randomness).Means;
        if (names.Where((_, row) => !double.IsFinite(means[row])).ToList() is [_, ..] wild)
        {
            Warn($"{Lacking} these have no mean to plan for: {Phrases.Quoted(wild)}.");
            return null;
        }

        try
        {
            experiment.Report("solving for the mean scenario", 0, 0);
            var problem = new SampledProblem(experiment.Cost.Fork(), StoredSample.Of([means]));
            return SolverChoice.Solve(problem, new(), experiment.Workers).Decision;
        }
        catch (Failure failure)
        {
            Warn(failure.Kind is FailureKind.Infeasible or FailureKind.Unbounded
                ? $"{Lacking} the problem with every quantity at its mean is {$"{failure.Kind}".ToLowerInvariant()}."
                : $"{Lacking} the problem with every quantity at its mean could not be solved. {failure.Message}");
            return null;
        }
    }

    private void MeasureStochasticSolution(double[] planned)
    {
        report = report with { MeanValueDecision = planned };
        var rival = ScenarioCost.Of(experiment.Cost, planned);
        try
        {
            RequireRecourse(rival, planned);
            Pair(rival, scenarioCost, "the stochastic solution", found =>
                report with { MeanValueCost = found.Costs[0].Cost, StochasticSolution = found.Difference!.Cost });
        }
        catch (NoRecourseException found) when (found.Cost == rival)
        {
            report = report with { MeanValueCost = Infinite, StochasticSolution = Infinite };
            Warn("The value of the stochastic solution is infinite: the decision that is best for the mean has no "
                + $"feasible recourse in {experiment.Randomness.Describe(found.Scenario)}.");
        }
        catch (Failure failure) when (failure.Kind == FailureKind.NotFinite)
        {
            Warn($"The value of the stochastic solution could not be measured. {failure.Message}");
        }
    }

    private void MeasurePerfectInformation()
    {
        using var deferred = experiment.Program.Linear is { } linear
            ? CostFunction.For(WaitAndSee.Deferred(linear))
            : null;
        try
        {
            if (deferred is not null && samples is not null)
            {
                // An unbounded scenario too rare for the sample is most likely at an edge of the support.
                new ExtremeScenarios(experiment with { Cost = deferred }).Search([0], ExtremeScenarios.Rare);
            }

            var foresight = deferred is null
                ? WaitAndSee.Searching(experiment.Cost, decision)
                : ScenarioCost.Of(deferred, [0]);
            Pair(scenarioCost, foresight, "perfect information", found => report with
            {
                WaitAndSeeCost = found.Costs[1].Cost,
                PerfectInformation = NonNegative(found.Difference!.Cost),
            });
        }
        catch (Failure failure) when (failure.Kind == FailureKind.Unbounded)
        {
            report = report with
            {
                WaitAndSeeCost = Estimate.Exactly(double.NegativeInfinity),
                PerfectInformation = Infinite,
            };
            Warn("The value of perfect information is infinite: in some scenarios, one who knew the outcome could "
                + "improve the objective without limit. Bound the first-stage variables to get a finite value.");
        }
        catch (Failure failure)
        {
            Warn($"The value of perfect information could not be measured. {failure.Message}");
        }

        static Estimate NonNegative(Estimate value) => new(
            Math.Max(0, value.Value),
            new Interval(Math.Max(0, value.Interval!.Value.Lower), Math.Max(0, value.Interval.Value.Upper)));
    }

    private void Pair(
        ScenarioCost first, ScenarioCost second, string valued, Func<JointEstimate, InformationReport> describe)
    {
        var found = JointEstimate.Run(
            tails.Experiment,
            [first, second],
            new EvaluationOptions { Samples = samples },
            Purpose.Information,
            $"measuring the value of {valued}",
            partial => interim(describe(partial) with { Samples = partial.Costs[0].Samples }));
        report = describe(found);
        if (found.Difference!.LacksVariation && experiment.Randomness.Scenarios > 1)
        {
            Warn(Caveats.NoVariation($"The value of {valued}", report.Samples));
        }

        interim(report);
    }

    /// <summary>Tries a decision in the extreme scenarios, which a sample would seldom reach.</summary>
    private void RequireRecourse(ScenarioCost tried, double[] values)
    {
        if (samples is { } size && new FeasibilityWatch(experiment).Inspect(values, size).Scenario is { } scenario)
        {
            throw new NoRecourseException(tried, scenario);
        }
    }

    private void Warn(string warning) => report = report with { Warnings = [.. report.Warnings, warning] };
}
