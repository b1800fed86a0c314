using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Solvers;

/// <summary>
/// One pass over a sample at one decision: the mean cost and mean subgradient of each group of consecutive scenarios.
/// </summary>
internal sealed class Linearization
{
    private Linearization(double[] decision, int groups)
    {
        Decision = decision;
        Groups = [.. Enumerable.Range(0, groups).Select(_ => new Group(decision.Length))];
    }

    public double[] Decision { get; }

    /// <summary>Meaningful only if the decision is feasible.</summary>
    public Group[] Groups { get; private set; }

    public FeasibilityCut[] FeasibilityCuts { get; private set; } = [];

    public bool IsFeasible => FeasibilityCuts.Length == 0;

    /// <summary>A scenario in which the decision has no feasible recourse, if the pass met one.</summary>
    public double[]? FailedScenario => Array.Find(FeasibilityCuts, cut => cut.Origin is null)?.Scenario;

    /// <summary>The mean cost over the sample, with the Lagrangian terms of any sampled constraints.</summary>
    public double Value { get; private set; } = double.PositiveInfinity;

    /// <summary>The size of the terms in <see cref="Value"/>, which sets how much of it is rounding error.</summary>
    public double Magnitude { get; private set; }

    /// <summary>The largest slope in any group.</summary>
    public double Steepness => Groups.Max(group => Kernels.Magnitude(group.Slope));

    public static Linearization Of(
        SampledProblem problem, IEvaluator evaluator, double[] decision, int groups, Workers workers,
        ConvexityWatch? watch = null)
    {
        // Constraints are cheaper than the cost, which is of no use where they fail.
        var (violated, penalties) = Constrain(problem, decision, workers);
        if (violated.Length > 0)
        {
            return new Linearization(decision, 0) { FeasibilityCuts = violated };
        }

        var result = new Linearization(decision, groups);
        var sweep = Sweep.Run(problem.Cost, evaluator, [problem.Sample], gradients: true, workers, result.Summarize);
        foreach (var (_, (firstGroup, parts, cuts)) in sweep)
        {
            result.FeasibilityCuts = cuts.Length == 0
                ? result.FeasibilityCuts
                : FeasibilityCut.Deepest([.. result.FeasibilityCuts, .. cuts]);
            for (var i = 0; i < parts.Length; i++)
            {
                result.Groups[firstGroup + i].Add(parts[i]);
            }
        }

        if (result.IsFeasible)
        {
            result.Finish(problem.Program.First.Program);
            watch?.See(result);
            penalties.ForEach(penalty => result.Charge(problem.Program.First.Program.Cost, penalty));
        }

        return result;
    }

    /// <summary>Makes a pass, or returns null if a formula is not finite at its decision.</summary>
    public static Linearization? IfFinite(Func<Linearization> pass, out Failure? failure)
    {
        try
        {
            failure = null;
            return pass();
        }
        catch (Failure caught) when (caught.Kind == FailureKind.NotFinite)
        {
            failure = caught;
            return null;
        }
    }

    private static (FeasibilityCut[] Cuts, List<(double Value, double[] Slope)> Penalties) Constrain(
        SampledProblem problem, double[] decision, Workers workers)
    {
        var cuts = new List<FeasibilityCut>();
        var penalties = new List<(double, double[])>();
        foreach (var constraint in problem.Constraints.OrderBy(each => each.Source.IsResting))
        {
            if (cuts.Count > 0 && constraint.Source.IsResting)
            {
                break;
            }

            if (constraint.Source.Move(problem.Cost, decision, workers, problem.IsRelaxed) is [_, ..] lacking)
            {
                return (lacking, []);
            }

            var readings = constraint.Read(problem.Cost, decision, workers);
            var own = readings.Select(reading => constraint.Cut(reading, decision)).OfType<FeasibilityCut>().ToList();
            cuts.AddRange(own);
            constraint.Source.Passed = own.Count > 0 ? 0 : constraint.Source.Passed + 1;
            if (constraint.Multiplier > 0)
            {
                var rate = readings[0].Value > -constraint.Limit ? constraint.Multiplier : 0;
                penalties.Add((
                    constraint.Multiplier * Math.Max(readings[0].Value, -constraint.Limit),
                    Array.ConvertAll(readings[0].Slope, slope => rate * slope)));
            }
        }

        return ([.. cuts], penalties);
    }

    /// <summary>Adds a penalty as a group of its own. A master takes the certain cost out of every group.</summary>
    private void Charge(double[] certain, (double Value, double[] Slope) penalty)
    {
        var group = new Group(Decision.Length) { Cost = Moments.Of(penalty.Value + Kernels.Dot(certain, Decision)) };
        Kernels.AddScaled(certain, 1, group.Slope);
        Kernels.AddScaled(penalty.Slope, 1, group.Slope);
        (Groups, Value, Magnitude) = ([.. Groups, group], Value + penalty.Value, Magnitude + Math.Abs(penalty.Value));
    }

    private (int FirstGroup, Group[] Parts, FeasibilityCut[] Cuts) Summarize(
        Piece piece, ScenarioBlock scenarios, Outcomes outcomes)
    {
        if (outcomes.Infeasible > 0)
        {
            return (0, [], FeasibilityCut.From(Decision, scenarios, outcomes));
        }

        var firstGroup = GroupOf(piece.Start);
        var parts = new Group[GroupOf(piece.Start + piece.Count - 1) - firstGroup + 1];
        for (var i = 0; i < parts.Length; i++)
        {
            var range = Math.Max(0, StartOf(firstGroup + i) - piece.Start)..Math.Min(
                piece.Count, StartOf(firstGroup + i + 1) - piece.Start);
            var weights = scenarios.Weights[range];
            parts[i] = new Group(Decision.Length) { Cost = Moments.Of(outcomes.Costs[range], weights) };
            for (var column = 0; column < Decision.Length; column++)
            {
                parts[i].Slope[column] = Kernels.Dot(weights, outcomes.Gradients[column][range]);
            }
        }

        return (firstGroup, parts, []);

        int GroupOf(int scenario) => (int)((long)scenario * Groups.Length / piece.Sample.Count);

        int StartOf(int group) => (int)((((long)group * piece.Sample.Count) + Groups.Length - 1) / Groups.Length);
    }

    private void Finish(LinearProgram first)
    {
        var total = default(Moments);
        var slope = new double[Decision.Length];
        foreach (var group in Groups.Where(group => group.Cost.Weight > 0))
        {
            total += group.Cost;
            Kernels.AddScaled(group.Slope, 1, slope);
            Kernels.Rescale(group.Slope, 1 / group.Cost.Weight, 0);
        }

        // A whole value is exact, so the slope that a big-M coefficient gives it is no source of rounding.
        foreach (var column in first.Integers.Where(column => LinearProgram.Fraction(Decision[column]) == 0))
        {
            slope[column] = first.Cost[column];
        }

        Value = total.Mean;
        Magnitude = Math.Abs(total.Mean) + Math.Sqrt(total.Variance)
            + slope.Zip(Decision, (rate, x) => Math.Abs(rate * x)).Sum();
    }

    /// <summary>Consecutive scenarios that share one cut.</summary>
    internal sealed class Group(int decisions)
    {
        /// <summary>The group's probability, and its mean cost.</summary>
        public Moments Cost { get; set; }

        /// <summary>The mean subgradient, once the pass has ended.</summary>
        public double[] Slope { get; } = new double[decisions];

        public void Add(Group part)
        {
            Cost += part.Cost;
            Kernels.AddScaled(part.Slope, 1, Slope);
        }
    }
}
