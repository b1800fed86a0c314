using System.Numerics;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Simplex;

/// <summary>The scans of a dual simplex pivot. Every array is padded to whole vectors.</summary>
/// <remarks>
/// Each scan compares a vector at a time with the best so far, without dividing, and looks at single lanes only when
/// one of them is better. That soon becomes rare.
/// </remarks>
internal static unsafe class Pricing
{
    /// <summary>Smaller entries of the pivot row are never pivots.</summary>
    public const double SmallestPivot = 1e-7;

    /// <summary>The least perturbation of a cost, relative to a typical cost. The most is twice this.</summary>
    private const double LeastPerturbation = 1e-8;

    /// <summary>Stands for a step without limit, and unlike infinity can be multiplied by zero.</summary>
    private const double EndlessStep = 1e100;

    /// <summary>What breaks ties in a variable's cost. The check at the end of a solve uses the true costs.</summary>
    public static double Perturbation(int variable) =>
        LeastPerturbation * (1 + ((Kernels.Mix(Kernels.Mix(0, (ulong)variable), 0) >> 11) / (double)(1L << 53)));

    /// <summary>The row whose violation is largest relative to its weight's root, or -1 if none is violated.</summary>
    public static int Leaving(double[] values, double[] lower, double[] upper, double[] weights, double tolerance)
    {
        var chosen = -1;
        var best = 0.0;
        fixed (double* x = values, low = lower, high = upper, w = weights)
        {
            for (var i = 0; i < values.Length; i += Vector<double>.Count)
            {
                var value = Vector.Load(x + i);
                var excess = Vector.MaxNative(Vector.Load(low + i) - value, value - Vector.Load(high + i));
                var violated = Vector.GreaterThan(excess, new Vector<double>(tolerance));
                if ((violated & Vector.GreaterThan(excess * excess, Vector.Load(w + i) * best)) == Vector<long>.Zero)
                {
                    continue;
                }

                for (var row = i; row < i + Vector<double>.Count; row++)
                {
                    var size = double.MaxNative(low[row] - x[row], x[row] - high[row]);
                    if (size > tolerance && size * size > best * w[row])
                    {
                        chosen = row;
                        best = size * size / w[row];
                    }
                }
            }
        }

        return chosen;
    }

    /// <summary>Adds each row of a matrix, times a vector's entry for it, to a dense sum.</summary>
    public static void Combine(SparseMatrix matrix, PackedVector multiples, double sign, double[] sum)
    {
        fixed (double* target = sum, values = matrix.Values)
        fixed (int* indices = matrix.Indices, starts = matrix.Starts)
        {
            foreach (var row in multiples.Indices)
            {
                var scale = sign * multiples.Values[row];
                for (nint p = starts[row], end = starts[row + 1]; p < end; p++)
                {
                    target[indices[p]] += scale * values[p];
                }
            }
        }
    }

    /// <summary>
    /// The ratio test of Harris (1973): of the variables whose duals reach zero first, give or take a tolerance, the
    /// one with the largest pivot; or -1 if no dual falls.
    /// </summary>
    /// <param name="row">The pivot row, signed so that duals move against it.</param>
    /// <param name="duals">The reduced costs.</param>
    /// <param name="moves">1 where a variable can rise, -1 where it can fall, and otherwise 0.</param>
    /// <param name="tolerance">How far past zero a dual may go.</param>
    public static int Entering(double[] row, double[] duals, double[] moves, double tolerance)
    {
        var step = EndlessStep;
        var chosen = -1;
        var largest = SmallestPivot;
        fixed (double* a = row, d = duals, m = moves)
        {
            for (var i = 0; i < row.Length; i += Vector<double>.Count)
            {
                var pivot = Vector.Load(a + i) * Vector.Load(m + i);
                var room = Vector.Load(d + i) * Vector.Load(m + i);
                var tighter = Vector.LessThan(room + new Vector<double>(tolerance), pivot * step);
                if ((tighter & Vector.GreaterThan(pivot, new Vector<double>(SmallestPivot))) == Vector<long>.Zero)
                {
                    continue;
                }

                for (var j = i; j < i + Vector<double>.Count; j++)
                {
                    step = a[j] * m[j] > SmallestPivot
                        ? double.MinNative(step, ((d[j] * m[j]) + tolerance) / (a[j] * m[j]))
                        : step;
                }
            }

            step = Math.Max(0, step);
            for (var i = 0; i < row.Length; i += Vector<double>.Count)
            {
                var pivot = Vector.Load(a + i) * Vector.Load(m + i);
                var room = Vector.Load(d + i) * Vector.Load(m + i);
                if ((Vector.LessThanOrEqual(
                    room, pivot * step) & Vector.GreaterThan(pivot, new Vector<double>(largest))) == Vector<long>.Zero)
                {
                    continue;
                }

                for (var j = i; j < i + Vector<double>.Count; j++)
                {
                    if (a[j] * m[j] > largest && d[j] * m[j] <= a[j] * m[j] * step)
                    {
                        chosen = j;
                        largest = a[j] * m[j];
                    }
                }
            }
        }

        return chosen;
    }

    /// <summary>Moves two sets of duals against the pivot row, each by its own step, and clears the row.</summary>
    public static void Advance(double[] row, double[] first, double firstStep, double[] second, double secondStep)
    {
        var one = new Vector<double>(-firstStep);
        var other = new Vector<double>(-secondStep);
        fixed (double* a = row, d = first, e = second)
        {
            for (nint i = 0; i < row.Length; i += Vector<double>.Count)
            {
                var entry = Vector.Load(a + i);
                Vector.MultiplyAddEstimate(one, entry, Vector.Load(d + i)).Store(d + i);
                Vector.MultiplyAddEstimate(other, entry, Vector.Load(e + i)).Store(e + i);
                Vector<double>.Zero.Store(a + i);
            }
        }
    }
}
