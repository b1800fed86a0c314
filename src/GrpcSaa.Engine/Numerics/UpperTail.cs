using System.Buffers;

namespace GrpcSaa.Engine.Numerics;

/// <summary>Finds the largest of some weighted numbers without sorting them.</summary>
internal static class UpperTail
{
    /// <summary>Weights that add up to a share up to this relative error count as fitting in it.</summary>
    public const double Rounding = 1e-9;

    private const int Probes = 31;

    /// <summary>The least of the numbers such that those above it weigh no more than a share.</summary>
    public static double Threshold(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double share)
    {
        var buffer = ArrayPool<double>.Shared.Rent(2 * values.Length);
        Span<double> keptValues = buffer.AsSpan(0, values.Length), keptWeights = buffer.AsSpan(values.Length);
        var left = share * (1 + Rounding);
        var total = 1.0;
        while (true)
        {
            var pivot = Pivot(values, left / total);
            var above = 0.0;
            var equal = 0.0;
            var lower = 0;
            for (var j = 0; j < values.Length; j++)
            {
                if (values[j] < pivot)
                {
                    lower++;
                }
                else
                {
                    (above, equal) = values[j] > pivot ? (above + weights[j], equal) : (above, equal + weights[j]);
                }
            }

            var goesUp = above > left;
            if (!goesUp && (above + equal > left || lower == 0))
            {
                ArrayPool<double>.Shared.Return(buffer);
                return pivot;
            }

            var count = 0;
            left = goesUp ? left : left - above - equal;
            total = 0;
            for (var j = 0; j < values.Length; j++)
            {
                if (goesUp ? values[j] > pivot : values[j] < pivot)
                {
                    total += keptWeights[count] = weights[j];
                    keptValues[count++] = values[j];
                }
            }

            values = keptValues[..count];
            weights = keptWeights[..count];
        }
    }

    /// <summary>Writes the part of each weight that is in the largest share of the numbers, and returns that.</summary>
    public static double[] Take(double[] values, double[] weights, double share, double[] taken)
    {
        var threshold = Threshold(values, weights, share);
        var left = share;
        for (var j = 0; j < values.Length; j++)
        {
            taken[j] = values[j] > threshold ? weights[j] : 0;
            left -= taken[j];
        }

        for (var from = 0; left > 0 && Array.IndexOf(values, threshold, from) is >= 0 and var j; from = j + 1)
        {
            taken[j] = Math.Min(left, weights[j]);
            left -= taken[j];
        }

        return taken;
    }

    /// <summary>A number that has a little more than a share of the others above it.</summary>
    private static double Pivot(ReadOnlySpan<double> values, double share)
    {
        Span<double> probes = stackalloc double[Math.Min(Probes, values.Length)];
        for (var i = 0; i < probes.Length; i++)
        {
            probes[i] = values[(int)((long)i * values.Length / probes.Length)];
        }

        probes.Sort();
        var rank = (int)(double.MinNumber(share, 1) * probes.Length) + (share < 0.5 ? 2 : -2);
        return probes[Math.Clamp(probes.Length - 1 - rank, 0, probes.Length - 1)];
    }
}
