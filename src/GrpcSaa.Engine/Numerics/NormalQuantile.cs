using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GrpcSaa.Engine.Numerics;

/// <summary>
/// The standard normal quantile function over vectors, by the rational approximations of Wichura (1988), algorithm
/// AS 241, which are accurate to about 1e-16.
/// </summary>
internal static class NormalQuantile
{
    private const double CentralReach = 0.425;
    private const int Chunk = 256;

    /// <summary>Replaces probabilities in (0, 1) by their quantiles.</summary>
    [SkipLocalsInit]
    public static void Apply(Span<double> values)
    {
        // The tails hold 15% of the points, and cost a logarithm and a root. Gathering them first keeps that work
        // out of the other lanes.
        Span<double> chunk = stackalloc double[Chunk];
        Span<double> tails = stackalloc double[Chunk + Block.Padding];
        Span<int> positions = stackalloc int[Chunk];
        for (var start = 0; start < values.Length; start += Chunk)
        {
            var part = values[start..Math.Min(values.Length, start + Chunk)];
            var padded = part.Length % Block.Padding == 0 ? part : chunk[..Block.Pad(part.Length)];
            if (padded != part)
            {
                padded.Fill(0.5);
                part.CopyTo(padded);
            }

            var count = FindTails(padded, positions, tails);
            Central(padded);
            padded[..part.Length].CopyTo(part);
            tails[count..Block.Pad(count)].Fill(0.01);
            Tails(tails[..Block.Pad(count)]);
            for (var i = 0; i < count; i++)
            {
                part[positions[i]] = tails[i];
            }
        }
    }

    /// <summary>Lists the points outside the middle, by way of a word with one bit for each of 64 points.</summary>
    private static int FindTails(ReadOnlySpan<double> values, Span<int> positions, Span<double> tails)
    {
        var count = 0;
        var lanes = Vector<long>.Zero;
        for (var lane = 0; lane < Vector<long>.Count; lane++)
        {
            lanes = lanes.WithElement(lane, 1L << lane);
        }

        for (var start = 0; start < values.Length; start += 64)
        {
            var found = Vector<long>.Zero;
            var bits = lanes;
            foreach (var value in MemoryMarshal.Cast<double,
                Vector<double>>(values[start..Math.Min(values.Length, start + 64)]))
            {
                found |= bits & Vector.GreaterThan(
                    Vector.Abs(value - new Vector<double>(0.5)), new Vector<double>(CentralReach));
                bits <<= Vector<long>.Count;
            }

            for (var word = Vector.Sum(found); word != 0; word &= word - 1)
            {
                var position = start + BitOperations.TrailingZeroCount(word);
                positions[count] = position;
                tails[count++] = values[position];
            }
        }

        return count;
    }

    private static void Central(Span<double> values)
    {
        foreach (ref var value in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            var q = value - new Vector<double>(0.5);
            var r = new Vector<double>(CentralReach * CentralReach) - (q * q);
            value = q * Polynomial(
                r, 3.387132872796366608, 133.14166789178437745, 1971.5909503065514427, 13731.693765509461125,
                45921.953931549871457, 67265.770927008700853, 33430.575583588128105, 2509.0809287301226727)
                / Polynomial(
                r, 1, 42.313330701600911252, 687.1870074920579083, 5394.1960214247511077,
                21213.794301586595867, 39307.89580009271061, 28729.085735721942674, 5226.495278852854561);
        }
    }

    private static void Tails(Span<double> values)
    {
        foreach (ref var value in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            var depth = Vector.SquareRoot(-Vector.Log(Vector.MinNative(value, Vector<double>.One - value)));
            var r = depth - new Vector<double>(1.6);
            var size = Polynomial(
                r, 1.42343711074968357734, 4.6303378461565452959, 5.7694972214606914055, 3.64784832476320460504,
                1.27045825245236838258, 0.24178072517745061177, 0.0227238449892691845833, 7.7454501427834140764e-4)
                / Polynomial(
                r, 1, 2.05319162663775882187, 1.6763848301838038494, 0.68976733498510000455,
                0.14810397642748007459, 0.0151986665636164571966, 5.475938084995344946e-4, 1.05075007164441684324e-9);
            if (Vector.GreaterThanAny(depth, new Vector<double>(5)))
            {
                size = Vector.ConditionalSelect(Vector.GreaterThan(depth, new Vector<double>(5)), FarTail(depth), size);
            }

            value = Vector.CopySign(size, value - new Vector<double>(0.5));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector<double> FarTail(Vector<double> depth)
    {
        var r = depth - new Vector<double>(5);
        return Polynomial(
            r, 6.6579046435011037772, 5.4637849111641143699, 1.7848265399172913358, 0.29656057182850489123,
            0.026532189526576123093, 0.0012426609473880784386, 2.71155556874348757815e-5, 2.01033439929228813265e-7)
            / Polynomial(
            r, 1, 0.59983220655588793769, 0.13692988092273580531, 0.0148753612908506148525,
            7.868691311456132591e-4, 1.8463183175100546818e-5, 1.4215117583164458887e-7, 2.04426310338993978564e-15);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Polynomial(
        Vector<double> x, double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7)
    {
        var sum = Vector.MultiplyAddEstimate(new Vector<double>(c7), x, new Vector<double>(c6));
        sum = Vector.MultiplyAddEstimate(sum, x, new Vector<double>(c5));
        sum = Vector.MultiplyAddEstimate(sum, x, new Vector<double>(c4));
        sum = Vector.MultiplyAddEstimate(sum, x, new Vector<double>(c3));
        sum = Vector.MultiplyAddEstimate(sum, x, new Vector<double>(c2));
        sum = Vector.MultiplyAddEstimate(sum, x, new Vector<double>(c1));
        return Vector.MultiplyAddEstimate(sum, x, new Vector<double>(c0));
    }
}
