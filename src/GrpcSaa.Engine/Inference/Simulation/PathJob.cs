using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Runtime.Jobs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Inference.Simulation;

/// <summary>What a policy did along one batch of paths.</summary>
/// <param name="Mean">The weighted mean of the finite costs.</param>
/// <param name="Range">
/// The least and the most of the finite costs. Each is drawn in toward the mean as far as its path weighs less than
/// the average, since that is all that one such path more would move the mean by.
/// </param>
/// <param name="Paths">The number of paths.</param>
/// <param name="Failed">The paths that met a stage with no feasible decision.</param>
/// <param name="Failures">Some such stages, and any that an extreme outcome showed.</param>
internal sealed record PathBatch(double Mean, Interval Range, int Paths, int Failed, List<StageFailure> Failures);

/// <summary>Follows a policy along batches of fresh paths.</summary>
/// <param name="Batches">The paths.</param>
/// <param name="Extremes">For each stage, outcomes that are also tried from the first paths' states.</param>
internal sealed record PathJob(Batches Batches, StageOutcome[][] Extremes) : Job<StagePolicy, PathBatch>
{
    public override string Kind => Evaluation;

    public override PathBatch Do(Study study, StagePolicy pool, int index) => Follow(study, pool, index, null);

    public PathBatch Follow(Study study, StagePolicy policy, int index, Action<StageVisit>? observer)
    {
        var batch = Batches.Draw(study.Sampler, index);
        var first = Batches.Before(index);
        var walk = new PathWalk(policy, study.Workers)
        {
            Extremes = Extremes,
            Observer = observer is null ? null : visit => observer(visit with { Path = first + visit.Path }),
        };
        var (costs, weights) = walk.Follow(batch, 0, batch.Count);
        var finite = Array.FindAll(costs, double.IsFinite);
        double[] shares = [.. weights.Where((_, path) => double.IsFinite(costs[path]))];
        var mean = Moments.Of(finite, shares).Mean;
        var terms = ScenarioBlock.Terms(finite, shares, batch.Count, mean).DefaultIfEmpty();
        return new(mean, new(terms.Min(), terms.Max()), batch.Count, batch.Count - finite.Length, walk.Failures);
    }
}
