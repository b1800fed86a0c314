using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.Constraints;

namespace GrpcSaa.Engine.Inference.Constraints;

/// <summary>
/// Limits the probability that a decision fails a chance constraint: by the exact binomial bound (Nemirovski and
/// Shapiro, 2006), or by importance sampling where a sample would hold too few failures.
/// </summary>
internal static class ChanceTest
{
    /// <summary>The failures to expect at the allowed probability, and to see under importance sampling.</summary>
    private const int EnoughFailures = 300;

    private const int ScenariosForTolerance = 16;

    public static ConstraintCheck Run(ConstraintTest test, int index, long samples)
    {
        var experiment = test.Experiment;
        var constraint = test.Experiment.Program.StochasticConstraints[index];
        var few = new ConstraintSample(
            experiment.Program, index, experiment.Sampler.Draw(ScenariosForTolerance, Purpose.Feasibility));
        few.Move(experiment.Cost, test.Decision, experiment.Workers);
        var tolerances = SampledChance.Tolerances(few, test.Decision);

        // Both limits need independent points, whatever design the run uses elsewhere.
        var plain = experiment.Sampler with { Design = Design.MonteCarlo };
        if (constraint.IsRare && constraint.Tail * samples < EnoughFailures
            && ShiftMixture.Tune(experiment, constraint, test.Decision, test.Round) is { } proposal
            && Weighted(test, constraint, samples, plain, proposal, tolerances) is { } weighted)
        {
            return weighted;
        }

        var failures = test.Summarize(
            constraint, test.Batches(constraint, samples, plain), values => Fail(values, tolerances).Count).Sum();
        var share = Math.Min(0.5, Math.Max(constraint.Tail, 1.0 / samples));
        return new(constraint, Confidence.Proportion(failures, samples, 1 - (2 * test.Tail)), samples)
        {
            Error = Math.Sqrt(share * (1 - share) / samples),
        };
    }

    /// <summary>The upper limit is that of the proposal's levels, which are reached often and are at most 0.</summary>
    private static ConstraintCheck? Weighted(
        ConstraintTest test, StochasticConstraint constraint, long samples, Sampler plain, ShiftMixture proposal,
        double[] tolerances)
    {
        double[] levels = [.. proposal.Levels.Zip(tolerances, (level, tolerance) => level < 0 ? level : tolerance)];
        var batches =
            test.Batches(constraint, samples, plain with { Randomness = proposal.Source }).Select(proposal.Over);
        var failing = default(BatchMeans);
        var near = default(BatchMeans);
        var hits = 0L;
        foreach (var (exact, wider) in test.Summarize(
            constraint, batches, values => (Fail(values, tolerances), Fail(values, levels))))
        {
            failing = failing.With(exact.Weight);
            near = near.With(wider.Weight);
            hits = hits + wider.Count;
        }

        var confidence = 1 - (2 * test.Tail);
        var limits = new Interval(
            Math.Max(0, failing.Estimate(confidence).Interval!.Value.Lower),
            Math.Min(1, near.Estimate(confidence).Interval!.Value.Upper));
        return hits < EnoughFailures ? null : new(constraint, new Estimate(failing.Moments.Mean, limits), samples)
        {
            IsWeighted = true,
            Error = near.StandardError,
            Warning = $"The constraint '{constraint.Name}' was tested by importance sampling, so its limits are not "
                + "exact. They can be too low if one comparison can fail in several unlike ways, as a sum of "
                + "heavy-tailed quantities can.",
        };
    }

    /// <summary>The scenarios in which some row passes its level.</summary>
    private static (long Count, double Weight) Fail(LossValues values, double[] levels)
    {
        var count = 0L;
        var weight = 0.0;
        for (var j = 0; j < values.Weights.Length; j++)
        {
            for (var row = 0; row < levels.Length; row++)
            {
                if (values.Rows[row][j] > levels[row])
                {
                    count = count + 1;
                    weight = weight + values.Weights[j];
                    break;
                }
            }
        }

        return (count, weight);
    }
}
