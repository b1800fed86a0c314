using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Inference.VarianceReduction;

/// <summary>What a design and its techniques achieved, as estimated from the run's own sample.</summary>
/// <param name="Ratio">
/// The variance of plain Monte Carlo at the same sample size over the estimator's, or null if the cost did not vary.
/// </param>
internal sealed record VarianceReport(double? Ratio)
{
    /// <summary>Weights are degenerate if they are worth less than this share of the scenarios.</summary>
    private const double Degenerate = 0.01;

    /// <summary>The error probability of the margin within which the weights should average 1.</summary>
    private const double FalseAlarm = 1e-5;

    /// <summary>The effective sample size, which is set under importance sampling.</summary>
    public double? EffectiveSamples { get; init; }

    /// <summary>The scenarios that went to tuning, which the ratio does not count.</summary>
    public long PilotSamples { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static VarianceReport Of(ObjectiveEstimate estimate)
    {
        if (estimate.StdDev <= estimate.RoundingError)
        {
            return new VarianceReport(Ratio: null);
        }

        var plain = estimate.StdDev * estimate.StdDev / estimate.Samples;
        var ratio = estimate.LacksVariation ? double.PositiveInfinity : plain / Variance(estimate.Observations);
        return new VarianceReport(ratio)
        {
            Warnings = IsHarm(ratio, estimate.Observations.Weight - 1)
                ? [$"This way of sampling did harm: the estimate has about {Times(ratio)} times the variance of plain "
                    + "Monte Carlo. Another design or technique would give a narrower interval."]
                : [],
        };
    }

    /// <summary>Adds what a tally shows of the control variates on their own, and of the weights.</summary>
    public static VarianceReport Of(ObjectiveEstimate estimate, Tally tally, bool weighted)
    {
        var whole = Of(estimate);
        List<string> warnings = [.. whole.Warnings];
        var ratio = Variance(tally.Uncontrolled) / Variance(estimate.Observations);
        if (!estimate.LacksVariation && IsHarm(ratio, (estimate.Observations.Weight - 1) / 2))
        {
            warnings.Add($"The control variates did harm: the estimate has about {Times(ratio)} "
                + "times the variance that it has without them. A stratified design already removes most linear "
                + "effects.");
        }

        if (weighted && tally.EffectiveSamples < Degenerate * tally.Samples)
        {
            warnings.Add($"The importance weights are degenerate: {Phrases.Count(tally.Samples)} scenarios weigh like "
                + $"{Phrases.Count(tally.EffectiveSamples)}. Unless the objective is constant where the proposal "
                + "seldom goes, the intervals may be far too narrow. Check them against a run without importance "
                + "sampling.");
        }
        else if (weighted
            && Math.Abs(tally.MeanRatios.Mean - 1) > Confidence.Margin(tally.MeanRatios, FalseAlarm) + Degenerate)
        {
            warnings.Add($"The importance weights average {Phrases.Number(tally.MeanRatios.Mean)} and should average "
                + "1, so the sample has missed scenarios that matter. The intervals may be wrong; widen the proposal.");
        }

        return whole with { EffectiveSamples = weighted ? tally.EffectiveSamples : null, Warnings = warnings };
    }

    private static string Times(double ratio) => Phrases.Number(Math.Round(1 / ratio, 1));

    private static double Variance(Moments observations) => observations.SampleVariance / observations.Weight;

    /// <summary>
    /// Whether a ratio is below 1 by more than a tenth, and by more than two standard errors of its logarithm.
    /// </summary>
    private static bool IsHarm(double ratio, double degrees) =>
        -Math.Log(ratio) > Math.Max(0.1, 2 * Math.Sqrt(2 / degrees));
}
