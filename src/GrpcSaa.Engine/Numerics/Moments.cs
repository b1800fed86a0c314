using System.Numerics;

namespace GrpcSaa.Engine.Numerics;

/// <summary>
/// The mean and spread of weighted numbers, kept as deviations from the mean so that a large mean costs no accuracy.
/// </summary>
/// <param name="Weight">The total weight, which is the count if each number has weight 1.</param>
/// <param name="Mean">The weighted mean.</param>
/// <param name="SquaredDeviations">The weighted sum of squared deviations from the mean.</param>
internal readonly record struct Moments(double Weight, double Mean, double SquaredDeviations)
{
    /// <summary>The unbiased variance of numbers that each have weight 1.</summary>
    public double SampleVariance => SquaredDeviations / (Weight - 1);

    /// <summary>The variance of the distribution that the weights describe.</summary>
    public double Variance => SquaredDeviations / Weight;

    /// <summary>Merges two groups, by the update of Chan, Golub and LeVeque (1979).</summary>
    public static Moments operator +(Moments left, Moments right)
    {
        if (left.Weight == 0 || right.Weight == 0)
        {
            return left.Weight == 0 ? right : left;
        }

        var weight = left.Weight + right.Weight;
        var step = right.Mean - left.Mean;
        var share = right.Weight / weight;
        return new Moments(
            weight,
            left.Mean + (step * share),
            left.SquaredDeviations + right.SquaredDeviations + (step * step * left.Weight * share));
    }

    public static Moments Of(double value) => new(1, value, 0);

    public static Moments Of(IEnumerable<double> values) =>
        values.Aggregate(default(Moments), (sum, value) => sum + Of(value));

    public static Moments Of(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        if (values.IsEmpty)
        {
            return default;
        }

        var (weight, offset, _) = Sums(values, weights, values[0]);
        if (weight == 0)
        {
            return default;
        }

        var mean = values[0] + (offset / weight);
        return new Moments(weight, mean, Sums(values, weights, mean).Second);
    }

    /// <summary>The weighted sums of the powers 0, 1 and 2 of the deviations from a centre.</summary>
    private static (double Zeroth, double First, double Second) Sums(
        ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double centre)
    {
        var zeroth = Vector<double>.Zero;
        var first = Vector<double>.Zero;
        var second = Vector<double>.Zero;
        var centres = new Vector<double>(centre);
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var weight = new Vector<double>(weights[i..]);
            var deviation = new Vector<double>(values[i..]) - centres;
            zeroth += weight;
            first += weight * deviation;
            second += weight * deviation * deviation;
        }

        var sums = (Vector.Sum(zeroth), Vector.Sum(first), Vector.Sum(second));
        for (; i < values.Length; i++)
        {
            var weight = weights[i];
            var deviation = values[i] - centre;
            sums = (sums.Item1 + weight, sums.Item2 + (weight * deviation),
                sums.Item3 + (weight * deviation * deviation));
        }

        return sums;
    }
}
