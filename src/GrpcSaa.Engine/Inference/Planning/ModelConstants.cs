using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Planning;

/// <summary>The constants in the theory's sample sizes, as they are near the optimum.</summary>
/// <param name="Cost">The expected cost near the optimum.</param>
/// <param name="StdDev">The cost's standard deviation from one scenario to another.</param>
/// <param name="Variance">The largest variance of a rival decision's cost less this one's.</param>
/// <param name="Lipschitz">The mean sum of the subgradient's absolute values.</param>
/// <param name="Diameter">The most that any variable can vary, if that is finite and has been worked out.</param>
internal sealed record ModelConstants(double Cost, double StdDev, double Variance, double Lipschitz, double? Diameter)
{
    /// <summary>The diameter takes two linear programs for each variable.</summary>
    private const int MostVariables = 500;

    /// <summary>A directional derivative is a difference over this share of the way to a rival.</summary>
    private const double Step = 1e-4;

    /// <summary>The size that a decision of all zeros is taken to have.</summary>
    private const double LeastScale = 1e-12;

    /// <summary>A rival within this share of the best decision's size is that decision.</summary>
    private const double SameDecision = 1e-6;

    /// <summary>A rise below this share of the cost's size is rounding error.</summary>
    private const double NoRise = 1e-12;

    /// <summary>Shapiro (2003), (23), over the directions toward the rivals: a lower estimate.</summary>
    public double? ConditionNumber { get; init; }

    /// <param name="experiment">The cost.</param>
    /// <param name="sample">Scenarios that chose none of the decisions, or the whole support.</param>
    /// <param name="best">A decision near the optimum; over the whole support, the optimum itself.</param>
    /// <param name="rivals">Solutions of small sampled problems.</param>
    public static ModelConstants Estimate(
        Experiment experiment, Sample sample, double[] best, IEnumerable<double[]> rivals)
    {
        var weights = sample.ToBlock().Weights.ToArray();
        var (costs, slopes) = Evaluate(experiment, sample, best);
        var scale = Math.Max(LeastScale, Kernels.Magnitude(best));
        var distinct = rivals
            .Where(rival => rival.Zip(best, (one, other) => Math.Abs(one - other)).Max() > SameDecision * scale)
            .DistinctBy(rival => string.Join(' ', rival.Select(value => (float)value)))
            .ToList();
        var own = Moments.Of(costs, weights);
        var variance = distinct.Select(rival => Excess(rival).Variance).Where(double.IsFinite).DefaultIfEmpty().Max();
        return new(own.Mean, Math.Sqrt(own.Variance), variance, Kernels.Dot(slopes, weights), Reach(experiment))
        {
            ConditionNumber = sample is SupportSample
                && experiment.Program is { Traits.IsPolyhedral: true, Traits.HasIntegers: false }
                ? Condition()
                : null,
        };

        Moments Excess(double[] rival) =>
            Moments.Of(
                [.. Evaluate(experiment, sample, rival).Costs.Zip(costs, (theirs, ours) => theirs - ours)], weights);

        // A direction in which the cost does not rise means that the optimum is not unique.
        double? Condition()
        {
            var rises =
                distinct.Select(rival => Excess([.. best.Zip(rival, (from, to) => from + (Step * (to - from)))]))
                .Where(rise => double.IsFinite(rise.Variance))
                .ToList();
            return rises.Count > 0
                && rises.TrueForAll(rise => rise.Mean > NoRise * (Math.Abs(own.Mean) + Math.Sqrt(own.Variance)))
                ? rises.Max(rise => rise.Variance / (rise.Mean * rise.Mean))
                : null;
        }
    }

    private static (double[] Costs, double[] Slopes) Evaluate(Experiment experiment, Sample sample, double[] decision)
    {
        var costs = new double[sample.Count];
        var slopes = new double[sample.Count];
        var sweep = Sweep.Run(experiment.Cost, experiment.Cost.At(decision), [sample], gradients: true,
            experiment.Workers, (piece, _, outcomes) =>
            (Costs: outcomes.Costs.ToArray(),
                Slopes: Enumerable.Range(0, piece.Count)
                    .Select(j => outcomes.Gradients.Column(j).Sum(Math.Abs)).ToArray()));
        foreach (var (piece, part) in sweep)
        {
            part.Costs.CopyTo(costs, piece.Start);
            part.Slopes.CopyTo(slopes, piece.Start);
        }

        return (costs, slopes);
    }

    private static double? Reach(Experiment experiment)
    {
        var first = experiment.Program.First.Program;
        if (first.Columns > MostVariables)
        {
            return null;
        }

        using var solver = new LpSolver(first);
        var widest = Enumerable.Range(0, experiment.Program.First.Layout.Declared)
            .Max(column => -Least(column, -1) - Least(column, 1));
        return double.IsFinite(widest) ? widest : null;

        double Least(int column, double sign)
        {
            solver.SetCosts([.. first.Cost.Select((_, other) => other == column ? sign : 0)]);
            return solver.Solve(experiment.Workers.Cancellation) == LpStatus.Optimal
                ? solver.Objective
                : double.NegativeInfinity;
        }
    }
}
