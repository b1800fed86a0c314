using MathNet.Numerics.LinearAlgebra;

namespace GrpcSaa.Engine.Numerics;

/// <summary>The nearest point of a cone, by the active-set method of Lawson and Hanson (1974), chapter 23.</summary>
internal static class NonNegativeLeastSquares
{
    /// <summary>A column's pull on the residual is rounding error below this share of the target's length.</summary>
    private const double Rounding = 1e-11;

    /// <summary>The weights, none negative, with which the columns come nearest to the target.</summary>
    public static double[] Solve(IReadOnlyList<double[]> columns, double[] target, CancellationToken cancellation)
    {
        var weights = new double[columns.Count];
        var used = new List<int>();
        var lengths = columns.Select(column => Math.Sqrt(Kernels.Dot(column, column))).ToArray();
        var negligible = Rounding * Math.Sqrt(Kernels.Dot(target, target));
        for (var step = 0; step < 10 * (columns.Count + 1) && used.Count < target.Length; step++)
        {
            // Take in the column that points most nearly along the residual.
            var residual = Residual(columns, weights, target);
            var (gain, best) = Enumerable.Range(0, columns.Count)
                .Where(column => lengths[column] > 0 && !used.Contains(column))
                .Select(column => (Kernels.Dot(columns[column], residual) / lengths[column], column))
                .DefaultIfEmpty()
                .Max();
            if (gain <= negligible)
            {
                break;
            }

            used.Add(best);
            Refit(columns, target, weights, used, cancellation);
            if (!used.Contains(best))
            {
                break;
            }
        }

        return weights;
    }

    /// <summary>The target less the weighted columns.</summary>
    public static double[] Residual(IReadOnlyList<double[]> columns, double[] weights, double[] target)
    {
        double[] residual = [.. target];
        for (var column = 0; column < weights.Length; column++)
        {
            if (weights[column] != 0)
            {
                Kernels.AddScaled(columns[column], -weights[column], residual);
            }
        }

        return residual;
    }

    /// <summary>
    /// Moves toward the least-squares fit of the columns in use, dropping each whose weight reaches 0.
    /// </summary>
    private static void Refit(
        IReadOnlyList<double[]> columns, double[] target, double[] weights, List<int> used,
        CancellationToken cancellation)
    {
        while (used.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var fit = Matrix<double>.Build.DenseOfColumnArrays(used.Select(column => columns[column]))
                .QR().Solve(Vector<double>.Build.Dense(target));
            var (share, blocking) = used
                .Select((column, i) =>
                    (fit[i] > 0 ? 1 : fit[i] < 0 ? weights[column] / (weights[column] - fit[i]) : 0,
                        fit[i] > 0 ? -1 : column))
                .Min();
            for (var i = 0; i < used.Count && share > 0; i++)
            {
                weights[used[i]] = Math.Max(0, weights[used[i]] + (share * (fit[i] - weights[used[i]])));
            }

            if (blocking < 0)
            {
                return;
            }

            weights[blocking] = 0;
            used.Remove(blocking);
        }
    }
}
