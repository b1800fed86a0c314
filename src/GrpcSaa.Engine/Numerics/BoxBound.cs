namespace GrpcSaa.Engine.Numerics;

/// <summary>Upper bounds on a linear function over a box, whose sides may be infinite.</summary>
internal static class BoxBound
{
    /// <summary>The ratios to try in a long row. Any multiplier gives a valid bound.</summary>
    private const int MostRatios = 8;

    /// <summary>What is left of a slope is rounding error if it is below this share of the slope.</summary>
    private const double Cancellation = 1e-14;

    /// <summary>The most of sign × slope · x.</summary>
    public static double Most(
        ReadOnlySpan<double> slope, double sign, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        var sum = 0.0;
        for (var i = 0; i < slope.Length; i++)
        {
            sum += slope[i] == 0 ? 0 : sign * slope[i] * (sign * slope[i] > 0 ? upper[i] : lower[i]);
        }

        return sum;
    }

    /// <summary>
    /// A bound on slope · x where row · x is at most a limit too. For a short row it is the least one.
    /// </summary>
    public static double Most(
        ReadOnlySpan<double> slope, ReadOnlySpan<double> row, double limit, ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper)
    {
        // By duality the bound is the least, over multipliers, of a convex function whose corners are the ratios.
        var least = Most(slope, 1, lower, upper);
        var stride = 1 + ((slope.Length - 1) / MostRatios);
        for (var corner = stride > 1 ? -stride : 0; corner < slope.Length; corner += stride)
        {
            if ((corner < 0 ? 1 : slope[corner] / row[corner]) is var multiplier and > 0 and < double.PositiveInfinity)
            {
                var sum = multiplier * limit;
                for (var i = 0; i < slope.Length; i++)
                {
                    var rest = slope[i] - (multiplier * row[i]);
                    sum += Math.Abs(rest) <= Cancellation * Math.Abs(slope[i])
                        ? 0
                        : rest * (rest > 0 ? upper[i] : lower[i]);
                }

                least = Math.Min(least, sum);
            }
        }

        return least;
    }
}
