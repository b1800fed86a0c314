using System.Numerics;
using System.Runtime.InteropServices;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Simplex;

/// <summary>A dense vector, padded with zeros to whole SIMD vectors, and a list of where it is not zero.</summary>
internal sealed class PackedVector(int length)
{
    /// <summary>Entries this small are what cancellation leaves of a zero.</summary>
    public const double Dust = 1e-13;

    private readonly int[] indices = new int[Block.Pad(length) + 1];
    private int count;

    public double[] Values { get; } = new double[Block.Pad(length)];

    /// <summary>The nonzeros, as of the last <see cref="Pack"/>.</summary>
    public ReadOnlySpan<int> Indices => indices.AsSpan(0, count);

    /// <summary>Clears the dust, and lists the rest.</summary>
    public void Pack()
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(Values.AsSpan());
        var found = 0;
        var values = Values;
        var list = indices;
        for (var i = 0; i < vectors.Length; i++)
        {
            var kept = Vector.GreaterThan(Vector.Abs(vectors[i]), new Vector<double>(Dust));
            vectors[i] &= Vector.AsVectorDouble(kept);
            if (kept != Vector<long>.Zero)
            {
                for (var index = i * Vector<double>.Count; index < (i + 1) * Vector<double>.Count; index++)
                {
                    list[found] = index;
                    found += BitConverter.DoubleToInt64Bits(values[index]) != 0 ? 1 : 0;
                }
            }
        }

        count = found;
    }
}
