using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Inference.Gaps;

/// <summary>What would narrow a gap's limit most.</summary>
internal enum Remedy
{
    None,
    BetterDecision,
    LargerSamples,
    MoreReplications,
}

/// <summary>
/// Splits a limit into the true gap, the bias of the sampled optima and the sampling error, as Kleywegt, Shapiro and
/// Homem-de-Mello (2001) do in (3.3), and names the remedy for the largest part.
/// </summary>
/// <param name="Remedy">The remedy.</param>
/// <param name="Improvement">
/// What the consensus of the replications' solutions saves over the decision, on fresh scenarios. The true gap is at
/// least that. Null if it has no finite cost in one of them.
/// </param>
internal sealed record GapAdvice(Remedy Remedy, Estimate? Improvement)
{
    public static GapAdvice Of(
        Experiment experiment, double[] decision, GapEstimate estimate, IReadOnlyList<GapReplication> replications)
    {
        var limit = estimate.UpperLimit(1 - experiment.Confidence);
        if (limit <= estimate.Slack + estimate.Resolution)
        {
            return new GapAdvice(Remedy.None, null);
        }

        var solutions = new Replications(
            estimate.Plan.Samples, [.. replications.Select(each => each.Solution)], estimate.Solver);
        var improvement =
            Compare(experiment, decision, solutions.Consensus(experiment, estimate.Plan.Round), estimate.Plan);
        var shown = improvement is { Interval.Lower: > 0 } ? Math.Min(improvement.Value, estimate.Value) : 0;
        var bias = estimate.Value - shown;
        var error = limit - estimate.Value;
        var remedy = shown >= Math.Max(bias, error) ? Remedy.BetterDecision
            : bias >= error || estimate.Plan.Procedure == GapProcedure.Single ? Remedy.LargerSamples
            : Remedy.MoreReplications;
        return new GapAdvice(remedy, improvement);
    }

    private static Estimate? Compare(Experiment experiment, double[] decision, double[] rival, GapPlan plan)
    {
        var size = Math.Max(plan.Scenarios, ObjectiveEstimator.Batches);
        var batches = experiment.Sampler
            .DrawBatches(size, ObjectiveEstimator.BatchesFor(size), plan.Purpose, plan.Round + 1).ToList();
        experiment.Report("looking for a better decision", 0, 0);
        try
        {
            return PairedCosts.Of(experiment, decision, rival, batches, batches.Select(batch => batch.Count))
                is { Differences: var differences }
                ? Confidence.Mean(differences, experiment.Confidence)
                : null;
        }
        catch (Failure failure) when (failure.Kind == FailureKind.NotFinite)
        {
            return null;
        }
    }
}
