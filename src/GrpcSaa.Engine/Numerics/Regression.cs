using System.Numerics.Tensors;

namespace GrpcSaa.Engine.Numerics;

/// <summary>Least squares with an intercept, by forward selection.</summary>
/// <remarks>
/// Columns join one at a time, the most useful first, and the rest are made orthogonal to each. So one that is constant
/// or repeats others is never taken, and hundreds that explain nothing add little noise.
/// </remarks>
internal static class Regression
{
    /// <summary>The observations that each fitted coefficient should have.</summary>
    public const int PointsPerColumn = 10;

    /// <summary>A sum of squares that has shrunk to this share of itself is rounding error.</summary>
    private const double Spent = 1e-12;

    /// <summary>A column must explain this many times what noise would: the criterion of Akaike (1974).</summary>
    private const double Significance = 2;

    /// <summary>Each column's coefficient, which is 0 if it was left out. Both arguments are overwritten.</summary>
    public static double[] Fit(IReadOnlyList<double[]> columns, double[] target)
    {
        var floors = columns.Select(Centre).ToArray();
        var targetFloor = Centre(target);
        var steps = new List<(int Column, double Slope, double[] Overlaps)>();
        var open = columns.Index().ToList();
        while (steps.Count < target.Length / PointsPerColumn && Kernels.Dot(target, target) is var residual
            && residual > Spent * targetFloor)
        {
            open.RemoveAll(column => !(Kernels.Dot(column.Item, column.Item) > floors[column.Index]));
            var (best, pivot) = open.DefaultIfEmpty().MaxBy(column => Gain(column.Item));
            if (!(Gain(pivot) > Significance * residual / (target.Length - steps.Count)))
            {
                break;
            }

            open.Remove((best, pivot));
            var length = Kernels.Dot(pivot, pivot);
            var overlaps = new double[columns.Count];
            open.ForEach(column => overlaps[column.Index] = Remove(pivot, length, column.Item));
            steps.Add((best, Remove(pivot, length, target), overlaps));
        }

        var coefficients = new double[columns.Count];
        foreach (var (column, slope, overlaps) in Enumerable.Reverse(steps))
        {
            coefficients[column] = slope - Kernels.Dot(overlaps, coefficients);
        }

        return coefficients;

        double Gain(double[]? column) =>
            column is null ? 0 : Math.Pow(Kernels.Dot(column, target), 2) / Kernels.Dot(column, column);
    }

    /// <returns>The sum of squares below which nothing is left of the values.</returns>
    private static double Centre(double[] values)
    {
        TensorPrimitives.Subtract(values, Moments.Of(values).Mean, values);
        return Spent * Kernels.Dot(values, values);
    }

    /// <returns>The multiple of the pivot that was taken out of the values.</returns>
    private static double Remove(double[] pivot, double length, double[] values)
    {
        var multiple = Kernels.Dot(pivot, values) / length;
        Kernels.AddScaled(pivot, -multiple, values);
        return multiple;
    }
}
