using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GrpcSaa.Engine.Inference.Kkt;

/// <summary>The laws of quadratic forms in a normal mean whose covariance is estimated.</summary>
internal static class NullLaws
{
    /// <summary>Past this many degrees of freedom, a covariance is as good as known.</summary>
    private const double ManyDegrees = 1e6;

    /// <summary>A sum of squares below this share of its mean counts as zero.</summary>
    private const double NoSum = 1e-12;

    /// <summary>How far below the mean the saddlepoint formula is taken, at the least.</summary>
    private const double ShortOfMean = 1e-4;

    /// <summary>The relative width of the bracket at which a bisection ends.</summary>
    private const double BisectionTolerance = 1e-14;

    /// <summary>The chance that the T² of Hotelling (1931) in so many dimensions is at least the statistic.</summary>
    public static double Hotelling(double statistic, int dimensions, double degrees) => dimensions == 0
        ? statistic > 0 ? 0 : 1
        : RatioTail(statistic * (degrees - dimensions + 1) / degrees, dimensions, degrees - dimensions + 1);

    /// <summary>The value that T² stays below with the given confidence.</summary>
    public static double HotellingLimit(double confidence, int dimensions, double degrees) =>
        Crossing(dimensions, limit => Hotelling(limit, dimensions, degrees) > 1 - confidence);

    /// <summary>
    /// The chance that a weighted sum of squared normals is at least the statistic, by Pearson's fit of c χ² + b to
    /// three moments.
    /// </summary>
    /// <param name="statistic">The observed sum.</param>
    /// <param name="weights">The eigenvalues of an estimated covariance, at least one of them above 0.</param>
    /// <param name="degrees">The estimated covariance's degrees of freedom, at least 3.</param>
    public static double Pearson(double statistic, double[] weights, double degrees)
    {
        // Sampling spreads eigenvalues apart. These are the unbiased sums of their powers for a Wishart matrix, with
        // the weights scaled to sum to 1.
        var total = weights.Sum();
        var n = degrees;
        var squares = weights.Sum(w => Math.Pow(w / total, 2));
        var cubes = weights.Sum(w => Math.Pow(w / total, 3));
        var second = Math.Clamp(n * n / (n - 1) / (n + 2) * (squares - (1 / n)), 1.0 / weights.Length, 1);
        var third = Math.Pow(n, 4) / ((n - 1) * (n - 2) * (n + 2) * (n + 4))
            * (cubes - (3 * squares / n) + (2 / n / n));
        var scale = Math.Max(second, Math.Min(third / second, Math.Sqrt(second)));
        var sum = statistic / total;
        var freedom = second / scale / scale;
        var tail = RatioTail((Math.Max(0, sum - 1) / scale) + freedom, freedom, n / second);
        if (sum >= 1 || weights.Length == 1)
        {
            return sum >= 1 ? tail : RatioTail(sum, 1, n);
        }

        // The fit has no mass below b, and would give many sums a p-value of 1. So its mass below
        // the mean is spread as the saddlepoint approximation has it, with the weights drawn together to fit.
        var even = 1.0 / weights.Length;
        var kept = squares > second ? Math.Sqrt((second - even) / (squares - even)) : 1;
        var shares = Array.ConvertAll(weights, weight => even + (kept * ((weight / total) - even)));
        return 1 - ((1 - tail) * Math.Min(1, Below(sum, shares) / Below(1, shares)));
    }

    /// <summary>The chance that a weighted sum of squared normals, whose mean is 1, is below a smaller value.</summary>
    private static double Below(double value, double[] weights)
    {
        if (value < NoSum)
        {
            return 0;
        }

        // The formula is 0/0 at the mean, so it is taken just short of it.
        value = Math.Min(value, 1 - ShortOfMean);
        var saddle = -Crossing(1, t => weights.Sum(w => w / (1 + (2 * w * t))) > value);
        var root = -Math.Sqrt((2 * saddle * value) + weights.Sum(w => Math.Log(1 - (2 * w * saddle))));
        var scaled = saddle * Math.Sqrt(2 * weights.Sum(w => Math.Pow(w / (1 - (2 * w * saddle)), 2)));
        return Normal.CDF(0, 1, root + (Math.Log(scaled / root) / root));
    }

    /// <summary>Where a condition that holds from 0 on stops holding, to nearly every digit.</summary>
    private static double Crossing(double guess, Func<double, bool> holds)
    {
        var (low, high) = (0.0, guess);
        while (high > 0 && holds(high))
        {
            high *= 2;
        }

        while (high - low > BisectionTolerance * high)
        {
            var middle = (low + high) / 2;
            (low, high) = holds(middle) ? (middle, high) : (low, middle);
        }

        return high;
    }

    /// <summary>The upper tail of a chi-square that is divided by an independent one over its degrees.</summary>
    private static double RatioTail(double value, double freedom, double degrees) => value <= 0 ? 1
        : degrees > ManyDegrees ? SpecialFunctions.GammaUpperRegularized(freedom / 2, value / 2)
        : SpecialFunctions.BetaRegularized(degrees / 2, freedom / 2, degrees / (degrees + value));
}
