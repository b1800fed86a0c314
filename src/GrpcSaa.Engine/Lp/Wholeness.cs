using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp;

/// <summary>
/// Tells whether a point that is whole to a solver's tolerance may be rounded: only if its rows still hold then, and
/// its cost stays what it was.
/// </summary>
internal static class Wholeness
{
    /// <summary>A value this near a whole one is taken for a switch that has barely moved.</summary>
    private const double BarelyMoved = 1e-2;

    /// <summary>Whether a point is whole, and meets the rows as nearly as a solver's answer does.</summary>
    public static bool Admits(LinearProgram program, double[] point) =>
        Array.TrueForAll(program.Integers, column => LinearProgram.Fraction(point[column]) == 0)
        && program.Allows(point, Tolerances.NearlyFeasible(0));

    /// <summary>The integer column whose rounding does the most harm, or -1 if rounding them all does none.</summary>
    public static int Leak(LinearProgram program, ReadOnlySpan<double> values)
    {
        var moves = new double[program.Columns];
        foreach (var column in program.Integers)
        {
            moves[column] = Math.Round(values[column]) - values[column];
        }

        if (!moves.AsSpan().ContainsAnyExcept(0))
        {
            return -1;
        }

        var matrix = program.Matrix;
        var worst = -1;
        var most = Tolerances.PrimalFeasibility;
        for (var row = 0; row < program.Rows; row++)
        {
            var shift = matrix.Dot(row, moves);
            var after = shift == 0 ? 0 : matrix.Dot(row, values) + shift;
            var harm = Math.Min(
                Math.Abs(shift), shift > 0 ? after - program.RowUpper[row] : program.RowLower[row] - after);
            if (harm > most)
            {
                most = harm;
                worst = matrix.Indices[Enumerable.Range(matrix.Starts[row], matrix.IndicesOf(row).Length)
                    .MaxBy(p => Math.Sign(shift) * matrix.Values[p] * moves[matrix.Indices[p]])];
            }
        }

        var size = 0.0;
        for (var column = 0; column < program.Columns; column++)
        {
            size += Math.Abs(program.Cost[column] * values[column]);
        }

        return worst < 0 && Math.Abs(Kernels.Dot(program.Cost, moves)) > Tolerances.RelativeOptimality * size
            ? program.Integers.MaxBy(column => Math.Abs(program.Cost[column] * moves[column]))
            : worst;
    }

    /// <summary>
    /// A point with each integer variable at the next whole value away from the one that it is nearly at. A switch that
    /// a relaxation has barely opened is then open.
    /// </summary>
    public static double[] RoundedAway(LinearProgram program, double[] values)
    {
        var point = program.Clamp(values);
        foreach (var column in program.Integers)
        {
            var nearest = Math.Round(point[column]);
            var away = nearest + Math.Sign(point[column] - nearest);
            point[column] = Math.Abs(point[column] - nearest) < BarelyMoved ? away : Math.Ceiling(point[column]);
        }

        return program.Round(point);
    }

    /// <summary>The last whole value of the lower half, in a split of a range at a value that may be whole.</summary>
    public static double SplitPoint(double value, double lower, double upper) =>
        Math.Max(Math.Ceiling(lower), Math.Min(Math.Floor(value), Math.Floor(upper) - 1));
}
