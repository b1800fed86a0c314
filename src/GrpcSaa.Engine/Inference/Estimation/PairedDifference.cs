namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>One expected cost less another, estimated on the same scenarios.</summary>
/// <param name="Cost">The difference.</param>
/// <param name="Sign">The difference's sign, or 0 if the evidence does not show it.</param>
internal sealed record PairedDifference(Estimate Cost, int Sign)
{
    /// <summary>Two-sided, against equal expectations. Null if there is no sampling error to test with.</summary>
    public double? PValue { get; init; }

    /// <summary>Whether every batch of a sample gave the same difference.</summary>
    public bool LacksVariation { get; init; }

    /// <param name="batches">The difference in each independent batch, or the one over the whole support.</param>
    /// <param name="first">The estimate of the first cost, which sets the scale of rounding errors.</param>
    /// <param name="confidence">Of the interval.</param>
    public static PairedDifference Of(BatchMeans batches, ObjectiveEstimate first, double confidence)
    {
        var noise = first.RoundingError;
        var exact = batches.Count == 1;
        var cost = exact ? Estimate.Exactly(batches.Moments.Mean) : batches.Estimate(confidence);
        var (lower, upper) = cost.Interval!.Value;
        var error = exact ? 0 : batches.StandardError;
        return new PairedDifference(cost, lower > noise ? 1 : upper < -noise ? -1 : 0)
        {
            PValue = error > noise ? batches.PValue() : null,
            LacksVariation = !exact && error <= noise,
        };
    }
}
