using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>What independent batches have shown so far about one subject's expected cost.</summary>
/// <param name="experiment">Supplies the design and the confidence.</param>
/// <param name="exact">Whether the one batch is the whole support.</param>
internal sealed class Tally(Experiment experiment, bool exact)
{
    private BatchMeans means;
    private Moments uncontrolledMeans, points, uncontrolledPoints, costs;
    private double squaredWeights;

    public QuantileEstimator? Quantiles { get; init; }

    public long Samples { get; private set; }

    /// <summary>Each batch's mean likelihood ratio, whose expectation is 1.</summary>
    public Moments MeanRatios { get; private set; }

    /// <summary>The number of equally weighted scenarios that the weights are worth, after Kong (1992).</summary>
    public double EffectiveSamples => squaredWeights > 0 ? costs.Weight * costs.Weight / squaredWeights : 0;

    /// <summary>The independent observations that the estimate would have had without its control variates.</summary>
    public Moments Uncontrolled => experiment.Sampler.Design.IsIndependent ? uncontrolledPoints : uncontrolledMeans;

    /// <summary>Takes in one more batch, and gives the estimate from it alone.</summary>
    public double Add(BatchSummary batch)
    {
        Samples = Samples + batch.Size;
        costs = costs + batch.Costs;
        squaredWeights += batch.SquaredWeights;
        means = means.With(batch.Adjusted.Mean);
        points = points + Counted(batch.Adjusted, batch.Size);
        uncontrolledMeans += Moments.Of(batch.Uncontrolled.Mean);
        uncontrolledPoints += Counted(batch.Uncontrolled, batch.Size);
        MeanRatios += Moments.Of(batch.Costs.Weight);
        foreach (var block in batch.Blocks)
        {
            Quantiles!.Add(block.Costs, block.Weights);
        }

        Quantiles?.EndBatch();
        return batch.Adjusted.Mean;
    }

    /// <summary>The estimate from the support, or from two or more batches.</summary>
    public ObjectiveEstimate Current()
    {
        if (exact)
        {
            return new(Estimate.Exactly(costs.Mean), Math.Sqrt(costs.Variance), Samples);
        }

        // Deviations are from the estimate: the weighted mean is much noisier when the ratios vary widely.
        var deviations = costs.SquaredDeviations + (costs.Weight * Math.Pow(costs.Mean - points.Mean, 2));
        var variance = deviations / means.Count * Samples / (Samples - 1);
        return ObjectiveEstimate.Of(experiment, points, means, Math.Sqrt(variance));
    }

    private static Moments Counted(Moments batch, int size) => new(size, batch.Mean, batch.Variance * size);
}
