using System.Numerics;
using System.Runtime.CompilerServices;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>For one decision, the polyhedron of factors in which a cached basis holds, and its value there.</summary>
/// <param name="functions">
/// Slopes along the factors: first of the value, then of tests that must not be negative.
/// </param>
/// <param name="constants">The constant of each function.</param>
internal sealed unsafe class Region(SparseMatrix functions, double[] constants)
{
    /// <summary>The owner of a scenario that no region has claimed.</summary>
    public const long Open = -1;

    /// <summary>The scenarios tested at a time: four vectors, whose sums stay in registers.</summary>
    public static int Tile => 4 * Vector<double>.Count;

    /// <summary>Gives the open scenarios inside the region its value and an owner.</summary>
    /// <param name="factors">The scenarios. The block and the arrays have room for a whole last tile.</param>
    /// <param name="ranges">A range for each factor that holds all the scenarios.</param>
    /// <param name="values">The value of each scenario.</param>
    /// <param name="owners">The owner of each scenario. Lanes past the last scenario are not open.</param>
    /// <param name="owner">This region's number.</param>
    /// <returns>How many scenarios it claimed.</returns>
    public int Claim(Block factors, Interval[] ranges, double[] values, long[] owners, long owner)
    {
        // The value, and after it only those tests that can go either way within the ranges.
        var needed = stackalloc int[constants.Length];
        var last = 0;
        for (var test = 1; test < constants.Length; test++)
        {
            var (least, most) = Over(test, ranges);
            if (most < 0)
            {
                return 0;
            }

            if (least < 0)
            {
                last++;
                needed[last] = test;
            }
        }

        var width = Vector<double>.Count;
        var claimed = Vector<long>.Zero;
        var open = new Vector<long>(Open);
        fixed (double* points = factors.Storage, results = values, slopes = functions.Values, offsets = constants)
        fixed (int* starts = functions.Starts, rows = functions.Indices)
        fixed (long* marks = owners)
        {
            for (nint j = 0, stride = factors.Stride; j < factors.Count; j += Tile)
            {
                var in0 = Vector.Equals(Vector.Load(marks + j), open);
                var in1 = Vector.Equals(Vector.Load(marks + j + width), open);
                var in2 = Vector.Equals(Vector.Load(marks + j + (2 * width)), open);
                var in3 = Vector.Equals(Vector.Load(marks + j + (3 * width)), open);

                // The tests come first, and the value, which is function 0, only if some scenario passes them all.
                for (var next = last; (in0 | in1 | in2 | in3) != Vector<long>.Zero; next--)
                {
                    var function = needed[next];
                    Vector<double> sum0 = new(offsets[function]), sum1 = sum0, sum2 = sum0, sum3 = sum0;
                    for (nint p = starts[function], end = starts[function + 1]; p < end; p++)
                    {
                        var slope = new Vector<double>(slopes[p]);
                        var point = points + (rows[p] * stride) + j;
                        sum0 = Vector.MultiplyAddEstimate(slope, Vector.Load(point), sum0);
                        sum1 = Vector.MultiplyAddEstimate(slope, Vector.Load(point + width), sum1);
                        sum2 = Vector.MultiplyAddEstimate(slope, Vector.Load(point + (2 * width)), sum2);
                        sum3 = Vector.MultiplyAddEstimate(slope, Vector.Load(point + (3 * width)), sum3);
                    }

                    if (function == 0)
                    {
                        Write(in0, sum0, results + j, marks + j, owner);
                        Write(in1, sum1, results + j + width, marks + j + width, owner);
                        Write(in2, sum2, results + j + (2 * width), marks + j + (2 * width), owner);
                        Write(in3, sum3, results + j + (3 * width), marks + j + (3 * width), owner);
                        claimed -= in0 + in1 + in2 + in3;
                        break;
                    }

                    in0 &= Vector.GreaterThanOrEqual(sum0, Vector<double>.Zero);
                    in1 &= Vector.GreaterThanOrEqual(sum1, Vector<double>.Zero);
                    in2 &= Vector.GreaterThanOrEqual(sum2, Vector<double>.Zero);
                    in3 &= Vector.GreaterThanOrEqual(sum3, Vector<double>.Zero);
                }
            }
        }

        return (int)Vector.Sum(claimed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write(Vector<long> inside, Vector<double> value, double* values, long* owners, long owner)
    {
        Vector.ConditionalSelect(inside, value, Vector.Load(values)).Store(values);
        Vector.ConditionalSelect(inside, new Vector<long>(owner), Vector.Load(owners)).Store(owners);
    }

    private (double Least, double Most) Over(int function, Interval[] ranges)
    {
        var (least, most) = (constants[function], constants[function]);
        for (var p = functions.Starts[function]; p < functions.Starts[function + 1]; p++)
        {
            var slope = functions.Values[p];
            var range = ranges[functions.Indices[p]];
            least += double.MinNative(slope * range.Lower, slope * range.Upper);
            most += double.MaxNative(slope * range.Lower, slope * range.Upper);
        }

        return (least, most);
    }
}
