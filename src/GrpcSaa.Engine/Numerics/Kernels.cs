using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GrpcSaa.Engine.Numerics;

/// <summary>
/// Small vector routines that <see cref="TensorPrimitives"/> lacks, or does not compute reproducibly.
/// </summary>
/// <remarks>
/// The library's sums start at an aligned address, so their rounding depends on where the garbage collector put an
/// array. The ones here add in a fixed order.
/// </remarks>
internal static class Kernels
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var a = MemoryMarshal.Cast<double, Vector<double>>(left);
        var b = MemoryMarshal.Cast<double, Vector<double>>(right[..left.Length]);
        var even = Vector<double>.Zero;
        var odd = Vector<double>.Zero;
        var i = 0;
        for (; i + 1 < a.Length; i += 2)
        {
            even = Vector.MultiplyAddEstimate(a[i], b[i], even);
            odd = Vector.MultiplyAddEstimate(a[i + 1], b[i + 1], odd);
        }

        var sum = Vector.Sum(even + odd);
        for (i *= Vector<double>.Count; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>destination += scale × source.</summary>
    public static void AddScaled(ReadOnlySpan<double> source, double scale, Span<double> destination) =>
        TensorPrimitives.MultiplyAdd(source, scale, destination, destination);

    /// <summary>values = offset + scale × values.</summary>
    public static void Rescale(Span<double> values, double scale, double offset) =>
        Rescale(values, scale, offset, values);

    /// <summary>destination = offset + scale × source.</summary>
    public static void Rescale(ReadOnlySpan<double> source, double scale, double offset, Span<double> destination)
    {
        var from = MemoryMarshal.Cast<double, Vector<double>>(source);
        var to = MemoryMarshal.Cast<double, Vector<double>>(destination)[..from.Length];
        for (var i = 0; i < from.Length; i++)
        {
            to[i] = (from[i] * scale) + new Vector<double>(offset);
        }

        for (var i = from.Length * Vector<double>.Count; i < source.Length; i++)
        {
            destination[i] = (source[i] * scale) + offset;
        }
    }

    /// <summary>The largest absolute value, or 0 for no values.</summary>
    public static double Magnitude(ReadOnlySpan<double> values) =>
        values.IsEmpty ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude(values));

    /// <summary>The least and the greatest of some numbers, none of which is NaN.</summary>
    public static Interval Range(ReadOnlySpan<double> values)
    {
        Vector<double> least = new(double.PositiveInfinity), most = new(double.NegativeInfinity);
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        for (var i = 0; i + 1 < vectors.Length; i += 2)
        {
            least = Vector.MinNative(least, Vector.MinNative(vectors[i], vectors[i + 1]));
            most = Vector.MaxNative(most, Vector.MaxNative(vectors[i], vectors[i + 1]));
        }

        var (lower, upper) = (least[0], most[0]);
        for (var lane = 1; lane < Vector<double>.Count; lane++)
        {
            (lower, upper) = (double.MinNative(lower, least[lane]), double.MaxNative(upper, most[lane]));
        }

        foreach (var value in values[(vectors.Length / 2 * 2 * Vector<double>.Count)..])
        {
            (lower, upper) = (double.MinNative(lower, value), double.MaxNative(upper, value));
        }

        return new Interval(lower, upper);
    }

    /// <summary>The position of the first NaN or infinity, or -1.</summary>
    public static int FirstNonFinite(ReadOnlySpan<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var clean = 0;
        for (; clean + 3 < vectors.Length; clean += 4)
        {
            // A sum is finite only if its terms are. One that overflows just hands over to the loop below.
            var sum = vectors[clean] + vectors[clean + 1] + (vectors[clean + 2] + vectors[clean + 3]);
            if (!Vector.LessThanAll(Vector.Abs(sum), new(double.PositiveInfinity)))
            {
                break;
            }
        }

        for (var i = clean * Vector<double>.Count; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Adds a word to a hash that, unlike <see cref="HashCode"/>, is the same in every process.</summary>
    public static ulong Mix(ulong hash, ulong word)
    {
        var product = (hash ^ word) * 0x9E3779B97F4A7C15;
        return (product ^ (product >> 32)) + 1;
    }

    /// <summary>A hash of the first few of some numbers, which is the same in every process.</summary>
    public static ulong Hash(ReadOnlySpan<double> values)
    {
        var hash = 0UL;
        foreach (var value in values[..Math.Min(values.Length, 32)])
        {
            hash = Mix(hash, BitConverter.DoubleToUInt64Bits(value));
        }

        return hash;
    }

    /// <summary>Converts integers below 2^52 by placing them in a mantissa, which every instruction set can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ToDouble(Vector<ulong> integers)
    {
        var shift = new Vector<double>(1L << 52);
        return Vector.AsVectorDouble(integers | Vector.AsVectorUInt64(shift)) - shift;
    }
}
