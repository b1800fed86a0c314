using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Inference.Gaps;

/// <summary>
/// A gap's point estimate and confidence limit, as in Homem-de-Mello and Bayraksan (2014), section 4.1, with Student's
/// quantiles for the normal ones.
/// </summary>
/// <remarks>
/// Stratifying leaves nearly all of a sample's error in one point: the outermost, or the one whose cell holds the step
/// between two discrete outcomes. If that point is seldom costly, no replication shows it and Student's limit falls
/// short. So under such a design the limit has the allowance of <see cref="Confidence.Unseen"/>.
/// </remarks>
internal sealed class GapEstimate
{
    private readonly SampleMean? optimum;
    private readonly ObjectiveEstimate? separateCost;
    private readonly BatchMeans? costMeans;
    private readonly double costRange, gapRange;

    /// <param name="plan">What was asked for.</param>
    /// <param name="replications">All of the plan's, or a prefix that has a variance.</param>
    /// <param name="objective">The decision's cost on other scenarios. Independent bounds need it.</param>
    public GapEstimate(GapPlan plan, IReadOnlyList<GapReplication> replications, ObjectiveEstimate? objective = null)
    {
        Plan = plan with { Replications = replications.Count };
        Solver = replications[0].Solution.Solver;
        Slack = replications.Average(each => each.Solution.Value - each.Solution.Bound);
        var gaps = replications.Select(each => each.Gap - each.Bias);
        var costs = replications.Select(each => each.Cost);
        if (GapPlan.LooksWithin(plan.Procedure))
        {
            Gap = SampleMean.Pooled(Moments.Of(gaps).Mean, replications.Select(each => each.Paired!.Differences));
            Cost = SampleMean.Pooled(Moments.Of(costs).Mean, replications.Select(each => each.Paired!.Costs));
            return;
        }

        var bounds = SampleMean.Of(replications.Select(each => each.Solution.Bound + each.Bias));
        Cost = SampleMean.Of(costs);
        optimum = bounds;
        costMeans = BatchMeans.Of(costs);
        separateCost = plan.Procedure == GapProcedure.Independent ? objective : null;
        costRange = replications.Max(each => each.Paired?.CostRange ?? 0);

        // Solutions that coincide with the decision show no range, so the cost's own stands in.
        var differenceRange = replications.Max(each => each.Paired?.DifferenceRange ?? 0);
        gapRange = separateCost is null && differenceRange > Resolution ? differenceRange : costRange;
        Gap = separateCost is null ? SampleMean.Of(gaps) : bounds with { Mean = separateCost.Cost.Value - bounds.Mean };
    }

    /// <summary>The replications that went into it.</summary>
    public GapPlan Plan { get; }

    public SolverKind Solver { get; }

    /// <summary>The estimate, which may be negative, and the error that it has from the replications.</summary>
    public SampleMean Gap { get; }

    /// <summary>The decision's cost over the replications' samples.</summary>
    public SampleMean Cost { get; }

    /// <summary>The part of the estimate that is there because the solver stopped short of each optimum.</summary>
    public double Slack { get; }

    public double Value => Math.Max(0, Gap.Mean);

    /// <summary>Gaps no further apart than this are the same, as far as a solver can tell.</summary>
    public double Resolution => Tolerance.Tight.At(Cost.Mean);

    public bool LacksVariation => Gap.StandardError <= Resolution;

    /// <summary>How far the estimate may fall short, except with probability <paramref name="tail"/>.</summary>
    public double Margin(double tail) =>
        new GapStatistic(Gap, gapRange, Plan.Scenarios).Margin(tail) + Plan.Tails.Unsampled;

    /// <summary>A value that the true gap passes only with probability <paramref name="tail"/>.</summary>
    /// <remarks>For independent bounds, the tail must be the one that the objective's interval leaves.</remarks>
    public double UpperLimit(double tail) => separateCost is null
        ? Math.Max(0, Gap.Mean + Margin(tail))
        : Value + Margin(tail / 2) + (separateCost.Cost.Interval!.Value.Upper - separateCost.Cost.Value)
            + Confidence.Unseen(costRange, separateCost.Samples, tail / 2);

    /// <summary>A value that the true optimum is below only with probability <paramref name="tail"/>.</summary>
    /// <param name="tail">The error to allow.</param>
    /// <param name="objective">The decision's cost on a large fresh sample, which makes the bound far tighter.</param>
    public double Bound(double tail, ObjectiveEstimate? objective = null) =>
        objective is not null && separateCost is null
            ? objective.Floor(tail / 2) - Confidence.Unseen(costRange, objective.Samples, tail / 2)
                - UpperLimit(tail / 2)
        : optimum is { } bounds
            ? bounds.Mean - bounds.Margin(tail) - Confidence.Unseen(costRange, Plan.Scenarios, tail)
                - Plan.Tails.Unsampled
        : Cost.Mean - Cost.Margin(tail / 2) - UpperLimit(tail / 2);

    /// <summary>
    /// The decision's cost on the samples, with an interval that allows for the skew of replications.
    /// </summary>
    public Estimate Objective(double confidence) =>
        Plan.Tails.Widen(costMeans?.Estimate(confidence) ?? Cost.Estimate(confidence));

    /// <summary>What the limit cannot show.</summary>
    public IEnumerable<string> Warnings(Experiment experiment)
    {
        string?[] own =
        [
            Plan.Shortfall,
            !LacksVariation || experiment.Randomness.Scenarios <= 1 ? null
            : gapRange > Resolution ? (Plan.Tails.IsComplete ? null : Caveats.Agreement)
            : GapPlan.LooksWithin(Plan.Procedure)
                ? "Each sample's solution coincides with the decision, or differs from it by the same cost in every "
                    + "scenario, so the limit has no sampling margin. That is no proof: it often happens to a "
                    + "decision that is not optimal."
            : Caveats.NoVariation(separateCost is null ? "The gap" : "The optimum", Plan.Scenarios),
        ];
        return own.OfType<string>().Concat(Plan.Tails.RareOutcomes(experiment.Randomness, Plan.Scenarios));
    }
}
