using GrpcSaa.Engine.Numerics;
using MathNet.Numerics.Distributions;

namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>The means of independent batches, and what they say about their expectation.</summary>
/// <remarks>
/// Stratifying a cost with a long tail leaves nearly all of a batch's error in its outermost point, so the means stay
/// skewed however large the batches are, and Student's interval falls short on that side. That side is widened by the
/// skewness term of the Cornish-Fisher expansion of t. The other is never narrowed.
/// </remarks>
/// <param name="Moments">The count, mean and spread of the batch means.</param>
/// <param name="CubedDeviations">The sum of their cubed deviations from the mean.</param>
internal readonly record struct BatchMeans(Moments Moments, double CubedDeviations)
{
    /// <summary>
    /// The samples whose intervals miss are those that lack the tail, and they show only about half of the skewness.
    /// </summary>
    private const double HiddenSkew = 2;

    public double Count => Moments.Weight;

    public double StandardError => Math.Sqrt(Moments.SampleVariance / Count);

    /// <summary>The coefficient of 2t² + 1 in the expansion.</summary>
    private double Skew => CubedDeviations / Count / Math.Pow(Moments.Variance, 1.5) is var skewness
        && double.IsFinite(skewness) ? HiddenSkew * skewness / (6 * Math.Sqrt(Count)) : 0;

    public static BatchMeans Of(IEnumerable<double> means) =>
        means.Aggregate(default(BatchMeans), (sum, mean) => sum.With(mean));

    public BatchMeans With(double mean)
    {
        var step = (mean - Moments.Mean) / (Count + 1);
        var cubes = (step * step * step * (Count + 1) * Count * (Count - 1)) - (3 * step * Moments.SquaredDeviations);
        return new BatchMeans(Moments + Moments.Of(mean), Count == 0 ? 0 : CubedDeviations + cubes);
    }

    /// <summary>The mean of two or more batches, with a two-sided interval.</summary>
    public Estimate Estimate(double confidence) => Estimate(confidence, Moments);

    /// <summary>The interval of other independent observations of the same mean, with the batches' skew.</summary>
    public Estimate Estimate(double confidence, Moments observations)
    {
        var student = Confidence.Student(observations.Weight - 1, (1 - confidence) / 2);
        var mean = observations.Mean;
        var error = Math.Sqrt(observations.SampleVariance / observations.Weight);
        var extra = Skew * ((2 * student * student) + 1);
        return new Estimate(mean, new Interval(
            mean - (error * (student + Math.Max(0, -extra))),
            mean + (error * (student + Math.Max(0, extra)))));
    }

    /// <summary>The error rate at which the interval just reaches zero. The batches must vary.</summary>
    public double PValue()
    {
        var skew = Math.Max(0, Moments.Mean > 0 ? -Skew : Skew);
        var distance = Math.Max(0, (Math.Abs(Moments.Mean) / StandardError) - skew);
        return 2 * StudentT.CDF(0, 1, Count - 1, -2 * distance / (1 + Math.Sqrt(1 + (8 * skew * distance))));
    }
}
