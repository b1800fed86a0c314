using System.Numerics;
using System.Runtime.CompilerServices;

namespace GrpcSaa.Engine.Sampling;

/// <summary>A random permutation of 0 to n - 1 that is computed, not stored, so that any part of it is cheap.</summary>
/// <remarks>
/// A position is split into two digits, and a Feistel network adds a keyed hash of each digit to the other. The
/// digits' ranges multiply to just over n, and the few results past n are sent through again (Black and Rogaway,
/// 2002). A final random rotation makes each single value exactly uniform, whatever the quality of the hash, and
/// that is all that unbiased estimates need.
/// </remarks>
internal readonly struct Permutation
{
    private readonly uint size;
    private readonly int lowBits;
    private readonly uint highSize;
    private readonly uint rotation;
    private readonly (ulong, ulong, ulong) keys;

    public Permutation(int size, (ulong, ulong, ulong, ulong) words)
    {
        this.size = (uint)size;
        lowBits = Math.Max(2, BitOperations.Log2(this.size) / 2);
        highSize = Math.Max(4, ((this.size - 1) >> lowBits) + 1);
        rotation = (uint)Math.BigMul(words.Item4, this.size, out _);
        keys = (words.Item1, words.Item2, words.Item3);
    }

    /// <summary>The values at the positions from <paramref name="start"/> on. Lanes past n hold any value.</summary>
    public void Fill(int start, Span<Vector<uint>> values)
    {
        var sizes = new Vector<uint>(size);
        var positions = new Vector<uint>((uint)start) + Vector<uint>.Indices;
        foreach (ref var value in values)
        {
            value = Vector.Min(positions, sizes - Vector<uint>.One);
            positions += new Vector<uint>((uint)Vector<uint>.Count);
        }

        Shuffle(values);
        foreach (ref var value in values)
        {
            while (Vector.GreaterThanOrEqualAny(value, sizes))
            {
                var before = value;
                Shuffle(new Span<Vector<uint>>(ref value));
                value = Vector.ConditionalSelect(Vector.LessThan(before, sizes), before, value);
            }

            value = Wrap(value + new Vector<uint>(rotation), sizes);
        }
    }

    /// <summary>Reduces a value below twice the modulus. Subtracting too much wraps round to a huge number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Wrap(Vector<uint> value, Vector<uint> modulus) => Vector.Min(value, value - modulus);

    /// <summary>Sixteen well-mixed bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Hash(Vector<uint> keyed)
    {
        var bits = keyed * new Vector<uint>(0x9E3779B1);
        return ((bits ^ (bits >>> 15)) * new Vector<uint>(0x85EBCA6B)) >>> 16;
    }

    /// <summary>
    /// Each round waits for the one before. Taking two at a time over all the vectors gives the processor other work
    /// meanwhile.
    /// </summary>
    private void Shuffle(Span<Vector<uint>> values)
    {
        Vector<uint> lowMask = new((1u << lowBits) - 1), highSizes = new(highSize);
        foreach (var key in (ReadOnlySpan<ulong>)[keys.Item1, keys.Item2, keys.Item3])
        {
            var bits = lowBits;
            var first = new Vector<uint>((uint)key);
            var second = new Vector<uint>((uint)(key >> 32));
            foreach (ref var value in values)
            {
                var low = value & lowMask;
                var high = Wrap((value >>> bits) + ((Hash(low + first) * highSizes) >>> 16), highSizes);
                value = (high << bits) | ((low + Hash(high + second)) & lowMask);
            }
        }
    }
}
