using System.Numerics.Tensors;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>Works out where a cached basis holds for one decision.</summary>
/// <remarks>An affine function of the factors is held as its slopes followed by its constant.</remarks>
internal sealed class RegionBuilder
{
    /// <summary>How far outside its limits a basic value may lie, besides the rounding of its terms.</summary>
    private const double AbsoluteSlack = 1e-9;

    /// <summary>A slope that is this small a part of a function's largest is rounding error.</summary>
    private const double Noise = 1e-14;

    private readonly Interval[] ranges;
    private readonly SparseMatrix.Builder functions = new();
    private readonly List<double> constants = [];

    private RegionBuilder(Interval[] ranges) => this.ranges = ranges;

    private int Width => ranges.Length + 1;

    /// <param name="cached">The cached basis, or conflict.</param>
    /// <param name="decision">The decision.</param>
    /// <param name="limits">The recourse's limits under that decision.</param>
    /// <param name="columns">The transpose of W.</param>
    /// <param name="ranges">The factors' ranges. A test that holds all over them is left out.</param>
    /// <returns>Null if the basis holds nowhere.</returns>
    public static Region? Build(
        CachedBasis cached, double[] decision, RecourseLimits limits, SparseMatrix columns, Interval[] ranges)
    {
        var builder = new RegionBuilder(ranges);
        var value = new double[builder.Width];
        value[^1] = cached.Dual.Restrict(decision, value);
        builder.Add(value);
        var possible = cached.Dual.IsCost
            ? builder.RequireFeasible(cached, limits, columns)
            : builder.Require(value, -Tolerances.NearlyFeasible(Kernels.Magnitude(value)));
        return possible ? new Region(builder.functions.Build(ranges.Length), [.. builder.constants]) : null;
    }

    private bool RequireFeasible(CachedBasis cached, RecourseLimits limits, SparseMatrix columns)
    {
        var (lower, upper) = limits.Dense;
        var basic = BasicValues(cached, lower, upper, columns);
        var test = new double[Width];
        for (var position = 0; position < cached.Basic.Length; position++)
        {
            var variable = cached.Basic[position] * Width;
            var value = position * Width;
            if (!Ordered(lower.AsSpan(variable, Width), basic.AsSpan(value, Width))
                || !Ordered(basic.AsSpan(value, Width), upper.AsSpan(variable, Width)))
            {
                return false;
            }
        }

        // Limits that are random can also cross each other.
        return Array.TrueForAll(limits.RandomVariables, variable =>
            cached.Statuses[variable] == BasisStatus.Basic
                || Ordered(lower.AsSpan(variable * Width, Width), upper.AsSpan(variable * Width, Width)));

        bool Ordered(ReadOnlySpan<double> smaller, ReadOnlySpan<double> larger)
        {
            if (double.IsInfinity(smaller[^1]) || double.IsInfinity(larger[^1]))
            {
                return true;
            }

            TensorPrimitives.Subtract(larger, smaller, test);
            return Require(test, AbsoluteSlack + (Tolerances.RelativeRounding * Math.Abs(larger[^1])));
        }
    }

    /// <summary>Solves [W, -I] v = 0 for the basic part of v, with the rest at its limits.</summary>
    private double[] BasicValues(CachedBasis cached, double[] lower, double[] upper, SparseMatrix columns)
    {
        var rows = cached.Basic.Length;
        var rightSide = new double[rows * Width];
        foreach (var (variable, status) in cached.Statuses.Index())
        {
            if (status is not (BasisStatus.Lower or BasisStatus.Upper))
            {
                continue;
            }

            var limit = (status == BasisStatus.Lower ? lower : upper).AsSpan(variable * Width, Width);
            if (variable >= columns.Rows)
            {
                Kernels.AddScaled(limit, 1, rightSide.AsSpan((variable - columns.Rows) * Width, Width));
            }
            else if (limit.ContainsAnyExcept(0))
            {
                for (var p = columns.Starts[variable]; p < columns.Starts[variable + 1]; p++)
                {
                    Kernels.AddScaled(limit, -columns.Values[p], rightSide.AsSpan(columns.Indices[p] * Width, Width));
                }
            }
        }

        var values = new double[rows * Width];
        for (var row = 0; row < rows; row++)
        {
            for (var position = 0; position < rows; position++)
            {
                if (cached.Inverse[(row * rows) + position] is var entry and not 0)
                {
                    Kernels.AddScaled(
                        rightSide.AsSpan(row * Width, Width), entry, values.AsSpan(position * Width, Width));
                }
            }
        }

        return values;
    }

    /// <summary>Adds the test function + slack ≥ 0, and tells whether it can hold at all.</summary>
    private bool Require(double[] function, double slack)
    {
        function[^1] += slack;
        var noise = Noise * Kernels.Magnitude(function.AsSpan(..^1));
        var range = Interval.Point(function[^1]);
        for (var factor = 0; factor < ranges.Length; factor++)
        {
            function[factor] = Math.Abs(function[factor]) <= noise ? 0 : function[factor];
            range += function[factor] * ranges[factor];
        }

        if (range.Lower < 0)
        {
            Add(function);
        }

        return range.Upper >= 0;
    }

    private void Add(double[] function)
    {
        functions.AddNonzeros(function.AsSpan(..^1));
        functions.EndRow();
        constants.Add(function[^1]);
    }
}
