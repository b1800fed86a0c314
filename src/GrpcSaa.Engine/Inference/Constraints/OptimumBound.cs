using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Constraints;

namespace GrpcSaa.Engine.Inference.Constraints;

/// <summary>
/// The sampled problems that bound the optimum of a model with stochastic constraints, and so a decision's gap:
/// sections 6.1 to 6.3 of Homem-de-Mello and Bayraksan (2014).
/// </summary>
/// <remarks>
/// A convex constraint is loosened until the true optimum all but surely meets it. In a convex model it is also
/// dualized, which gives the Lagrangian bound of Wang and Ahmed (2008); the loosened limits only keep that
/// bounded. A chance constraint gets the order-statistic bound of Nemirovski and Shapiro (2006).
/// </remarks>
/// <param name="Experiment">The model and the sampler.</param>
/// <param name="Decision">The decision to judge.</param>
/// <param name="Near">Tests of a decision near the optimum, for the spread of each constraint there.</param>
/// <param name="Multipliers">Multipliers from scenarios that these problems do not use.</param>
/// <param name="Round">Keeps the samples apart from those of other rounds.</param>
internal sealed record OptimumBound(
    Experiment Experiment, double[] Decision, ConstraintCheck[] Near, IReadOnlyList<Multiplier> Multipliers, int Round)
{
    /// <summary>The chance, at the least, that a log-concave estimate falls on a given side of its mean.</summary>
    private const double EitherSide = 1 / Math.E;

    /// <summary>
    /// By Cantelli's inequality, the chance that one is no more than five standard errors below its mean.
    /// </summary>
    private const double WithinNoise = 0.96;

    private const int Probes = 2, ThresholdPilot = 1 << 14;

    /// <summary>A relative gap this far beyond the tolerance shows that a search ran out of nodes.</summary>
    private const double StarvedGap = 1e-3;

    public required Func<StochasticConstraint, int> Size { get; init; }

    /// <summary>The scenarios of each problem's objective.</summary>
    public required int Samples { get; init; }

    public required SolverSettings Settings { get; init; }

    /// <summary>
    /// Whether to stop if the first searches run out of nodes, because an earlier bound will be better.
    /// </summary>
    public bool MayGiveUp { get; init; }

    private TwoStageProgram Program => Experiment.Program;

    private IEnumerable<StochasticConstraint> Chances =>
        Program.StochasticConstraints.Where(constraint => constraint.IsChance);

    /// <param name="replications">The fewest problems to solve.</param>
    /// <param name="tail">The least error that a limit will be asked for.</param>
    /// <returns>Null if it <see cref="MayGiveUp"/>, and did.</returns>
    public ConstrainedGap? Solve(int replications, double tail)
    {
        // With chance constraints, a problem bounds the optimum only if that is feasible in it, and not flattered by
        // it.
        var wanted = Math.Pow(0.5, 1.0 / Math.Max(1, Chances.Count()));
        var proposals = Program.StochasticConstraints.Select(constraint =>
            constraint.IsRare ? ShiftMixture.Tune(Experiment, constraint, Decision, Round) : null).ToArray();
        var budgets = Program.StochasticConstraints.Select((constraint, index) =>
            constraint.IsChance ? Budget(constraint, wanted, proposals[index] is not null) : (0, 1)).ToArray();
        var feasible = budgets.Aggregate(1.0, (product, each) => product * each.Success);
        var success = feasible * (Program.Traits.HasCertainCost ? 1 : EitherSide);
        var count = !Chances.Any()
            ? replications
            : Math.Max(2 * replications, (int)Math.Ceiling(Math.Log(tail) / Math.Log(1 - success)));
        var problems = new BoundProblems(Decision, Settings, Samples, Round, count)
        {
            Relaxations = [.. Program.StochasticConstraints.Select((constraint, index) => new Relaxation(
                Math.Max(Size(constraint), TailDesign.FewestPoints(Near[index].Tails)), Near[index].Spread,
                budgets[index].Share, proposals[index]?.Parts, Near[index].Tails))],
            Multipliers = [.. Multipliers.Select(multiplier => (multiplier, Threshold(multiplier)))],
        };
        var samples = Enumerable.Range(0, count).Select(index => problems.Draw(Experiment.Sampler, index)).ToList();
        var probes = MayGiveUp && Chances.Any() ? Run(0, Probes) : [];
        if (probes.Length > 0 && Array.TrueForAll(probes, IsStarved))
        {
            return null;
        }

        Solution[] solutions = [.. probes, .. Run(probes.Length, count - probes.Length)];
        if (Array.Find(solutions, solution => solution.StartFailure is not null) is { StartFailure: { } scenario })
        {
            throw new NoRecourseException(ScenarioCost.Of(Experiment.Cost, Decision), scenario);
        }

        var gathered = new Replications(Samples, solutions, solutions[0].Solver);
        if (Array.Exists(solutions, solution => double.IsNegativeInfinity(solution.Bound)) || Chances.Any())
        {
            var noise = Program.Traits.HasCertainCost || !Chances.Any() ? null : SmallNoise(gathered, samples);
            var chance = !Chances.Any() ? 0 : noise is null ? success : feasible * WithinNoise;
            return new(gathered, chance) { Shift = noise ?? 0 };
        }

        return new(Replications.Of(Experiment, Decision, samples, solutions, gathered.Solver), null)
        {
            Range = Multipliers.Sum(multiplier => multiplier.Value * Near[multiplier.Constraint].Range
                / Size(Program.StochasticConstraints[multiplier.Constraint])),
        };

        Solution[] Run(int first, int many) => (problems with { Earlier = first, Count = many })
            .Run(Experiment, $"solving {many} samples for a bound on the optimum");
    }

    private bool IsStarved(Solution found) =>
        found.Value - found.Bound > (4 * Settings.Tolerance.At(found.Value)) + (StarvedGap * Math.Abs(found.Value));

    /// <summary>
    /// An allowance for the objective's sampling error in one gap, judging by the farthest solution. Null if that is
    /// more than the gaps' own spread, so that it is better to count only the problems that err on the safe side.
    /// </summary>
    private double? SmallNoise(Replications gathered, List<Sample> samples)
    {
        var farthest = gathered.Solutions.MaxBy(each => each.StartValue - each.Value)!.Decision;
        var paired = PairedCosts.Of(Experiment, Decision, farthest, samples, samples.Select(sample => sample.Count));
        var noise = BoundProblems.Loosening * Math.Sqrt(paired?.Differences.SampleVariance ?? double.PositiveInfinity);
        return noise > 0 && noise <= Math.Sqrt(gathered.Gaps.SampleVariance) ? noise : null;
    }

    /// <summary>
    /// The share of a sample that may fail, and the chance that the true optimum then fails no more often.
    /// </summary>
    private (double Share, double Success) Budget(StochasticConstraint chance, double wanted, bool isWeighted)
    {
        if (isWeighted)
        {
            // A weighted frequency is unbiased, so Markov's inequality holds; for one constraint its shape says more.
            return Chances.Count() == 1 ? (chance.Tail, EitherSide) : (chance.Tail / (1 - wanted), wanted);
        }

        var size = Size(chance);
        var failures = (long)Math.Floor(chance.Tail * size);
        while (BinomialTail.AtMost(failures, size, chance.Tail) < wanted)
        {
            failures++;
        }

        return ((double)failures / size, BinomialTail.AtMost(failures, size, chance.Tail));
    }

    /// <summary>Where a benchmark's tail starts. With it fixed, a sample does not understate that tail.</summary>
    private double Threshold(Multiplier multiplier)
    {
        var dominance = Program.StochasticConstraints[multiplier.Constraint];
        if (dominance.Kind != StochasticConstraintKind.Dominance)
        {
            return 0;
        }

        var pilot = Experiment.Sampler.Draw(ThresholdPilot, Purpose.Threshold, Round, -1);
        var (rows, weights) = LossValues.Of(dominance, Experiment.Cost, Decision, pilot, Experiment.Workers);
        return UpperTail.Threshold(
            ConstraintSample.Mix(rows[dominance.Losses.Length..], multiplier.Mixture), weights, multiplier.Tail);
    }
}
