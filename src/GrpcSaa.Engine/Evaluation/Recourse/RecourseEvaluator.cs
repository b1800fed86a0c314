using System.Collections.Concurrent;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>The exact cost of one decision, with what all its blocks have in common.</summary>
internal sealed class RecourseEvaluator(RecourseCost cost, double[] decision) : IEvaluator
{
    private readonly ConcurrentDictionary<CachedBasis, Region?> regions = new();

    public RecourseCost Cost => cost;

    public double[] Decision => decision;

    public RecourseLimits Limits { get; } = new(cost.Recourse, decision);

    public CacheUpdate Evaluate(ScenarioBlock scenarios, Outcomes outcomes, CancellationToken cancellation)
    {
        using var loan = cost.Workspaces.Borrow();
        return new BlockEvaluation(this, loan.Item, scenarios, outcomes, cancellation).Run();
    }

    /// <summary>Where a cached basis holds for this decision, or null if nowhere.</summary>
    public Region? RegionOf(CachedBasis cached)
    {
        if (!regions.TryGetValue(cached, out var region))
        {
            if (regions.Count >= cost.Sizes.Regions)
            {
                regions.Clear();
            }

            region = RegionBuilder.Build(cached, decision, Limits, cost.Layout.Columns, cost.Recourse.FactorRanges);
            regions[cached] = region;
        }

        return region;
    }
}
