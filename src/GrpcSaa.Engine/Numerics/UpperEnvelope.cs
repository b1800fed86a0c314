using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GrpcSaa.Engine.Numerics;

/// <summary>The maximum of many affine functions: a matrix product and an arg-max in one pass.</summary>
internal sealed class UpperEnvelope
{
    /// <summary>Four functions by two vectors of points keep eight sums in registers.</summary>
    private const int Tile = 4;

    private readonly int dimension;
    private readonly double[] slopes;

    public UpperEnvelope(int functions, int dimension)
    {
        this.dimension = dimension;
        Constants = new double[(functions + Tile - 1) / Tile * Tile];
        Constants.AsSpan(functions).Fill(double.NegativeInfinity);
        slopes = new double[Constants.Length * dimension];
    }

    public double[] Constants { get; }

    public Span<double> Slopes(int function) => slopes.AsSpan(function * dimension, dimension);

    /// <summary>For each point, writes the highest value and the first function that has it.</summary>
    public void Evaluate(Block points, Span<double> values, Span<int> functions)
    {
        var width = Vector<double>.Count;
        for (var start = 0; start < points.Count; start += 2 * width)
        {
            var (first, second) = Highest(points, start);
            for (var lane = 0; lane < Math.Min(2 * width, points.Count - start); lane++)
            {
                var best = lane < width ? first : second;
                values[start + lane] = best.Value[lane % width];
                functions[start + lane] = (int)best.Function[lane % width];
            }
        }
    }

    private (Best, Best) Highest(Block points, int start)
    {
        Best first = new(), second = new();
        for (var function = 0; function < Constants.Length; function += Tile)
        {
            Vector<double> a0 = new(Constants[function]), b0 = new(Constants[function + 1]);
            Vector<double> c0 = new(Constants[function + 2]), d0 = new(Constants[function + 3]);
            var a1 = a0;
            var b1 = b0;
            var c1 = c0;
            var d1 = d0;
            ref var slope = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(slopes), function * dimension);
            ref var point = ref Unsafe.Add(ref MemoryMarshal.GetReference(points.Storage), start);
            for (nint k = 0, row = 0, step = dimension; k < step; k++, row += points.Stride)
            {
                var x0 = Vector.LoadUnsafe(ref point, (nuint)row);
                var x1 = Vector.LoadUnsafe(ref point, (nuint)(row + Vector<double>.Count));
                Add(Unsafe.Add(ref slope, k), x0, x1, ref a0, ref a1);
                Add(Unsafe.Add(ref slope, k + step), x0, x1, ref b0, ref b1);
                Add(Unsafe.Add(ref slope, k + (2 * step)), x0, x1, ref c0, ref c1);
                Add(Unsafe.Add(ref slope, k + (3 * step)), x0, x1, ref d0, ref d1);
            }

            first = first.Or(a0, function).Or(b0, function + 1).Or(c0, function + 2).Or(d0, function + 3);
            second = second.Or(a1, function).Or(b1, function + 1).Or(c1, function + 2).Or(d1, function + 3);
        }

        return (first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(
        double slope, Vector<double> x0, Vector<double> x1, ref Vector<double> sum0, ref Vector<double> sum1)
    {
        var slopes = new Vector<double>(slope);
        sum0 = Vector.MultiplyAddEstimate(slopes, x0, sum0);
        sum1 = Vector.MultiplyAddEstimate(slopes, x1, sum1);
    }

    private readonly record struct Best(Vector<double> Value, Vector<long> Function)
    {
        public Best()
            : this(new Vector<double>(double.NegativeInfinity), default)
        {
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Best Or(Vector<double> value, int function)
        {
            var higher = Vector.GreaterThan(value, Value);
            return new(Vector.ConditionalSelect(higher, value, Value),
                Vector.ConditionalSelect(higher, new(function), Function));
        }
    }
}
