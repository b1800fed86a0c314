using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>
/// The prox-mapping of a polyhedron (Nemirovski, Juditsky, Lan and Shapiro, 2009): a Euclidean projection, or one by
/// the entropy of each variable's distance from its lower bound.
/// </summary>
/// <remarks>
/// Bounds are kept by clamping, and rows by the dual ascent of Bregman (1967), one at a time and from the last call's
/// multipliers. That takes microseconds, where a call to HiGHS would take longer than the step that it serves.
/// </remarks>
/// <param name="region">The polyhedron. For entropy, every variable has a lower bound.</param>
/// <param name="sizes">What each variable is measured in.</param>
/// <param name="isEntropic">Whether to use entropy.</param>
internal sealed class MirrorSpace(LinearProgram region, double[] sizes, bool isEntropic)
{
    private const int MostSweeps = 300, MostTries = 100;

    /// <summary>Relative to a variable's size: what counts as on its bound, and the furthest that it may be.</summary>
    private const double Nearest = 1e-9, Farthest = 1e12;

    /// <summary>The excess, relative to the size of a row's terms, at which its multiplier is settled.</summary>
    private const double RowTolerance = 1e-11;

    private readonly double[] multipliers = new double[region.Rows];

    public LinearProgram Region => region;

    /// <summary>The gradient of the distance-generating function.</summary>
    public double[] Lift(double[] point) => [.. point.Select((value, i) =>
        (isEntropic ? Math.Log(Height(i, value) / sizes[i]) : value / sizes[i]) / sizes[i])];

    /// <summary>The product of two moves, in the metric near a point.</summary>
    public double Inner(double[] near, double[] one, double[] other) =>
        near.Select((value, i) => one[i] * other[i] / Rate(i, value)).Sum();

    /// <summary>The feasible point that a lifted one stands for, or null if there is none.</summary>
    public double[]? Lower(double[] lifted, CancellationToken cancellation)
    {
        double[] shifted = [.. lifted];
        for (var row = 0; row < region.Rows; row++)
        {
            region.Matrix.AddRow(row, -multipliers[row], shifted);
        }

        for (var (sweep, moved) = (0, true); sweep < MostSweeps && moved; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            moved = false;
            for (var row = 0; row < region.Rows; row++)
            {
                moved |= Settle(row, shifted);
            }
        }

        double[] point = [.. shifted.Select((value, i) => At(i, value))];
        return region.Allows(point) ? point : Projection.Nearest(region, [], point, cancellation);
    }

    private double Height(int column, double value) => Math.Max(value - region.Lower[column], Nearest * sizes[column]);

    /// <summary>How fast a variable moves with its lifted value, away from its bounds.</summary>
    private double Rate(int column, double value) =>
        sizes[column] * (isEntropic ? Height(column, value) : sizes[column]);

    private double At(int column, double lifted) => 0.0 + Math.Clamp(
        isEntropic
            ? region.Lower[column] + (sizes[column] * Math.Min(Math.Exp(sizes[column] * lifted), Farthest))
            : sizes[column] * sizes[column] * lifted,
        region.Lower[column],
        region.Upper[column]);

    /// <summary>Gives one row the multiplier that is best for it, by Newton's method within a bracket.</summary>
    /// <returns>Whether it had to change.</returns>
    private bool Settle(int row, double[] shifted)
    {
        var first = multipliers[row];
        var low = double.NegativeInfinity;
        var high = double.PositiveInfinity;
        for (var attempt = 0; attempt < MostTries; attempt++)
        {
            var value = 0.0;
            var size = 0.0;
            var rate = 0.0;
            var free = 0.0;
            for (var entry = region.Matrix.Starts[row]; entry < region.Matrix.Starts[row + 1]; entry++)
            {
                var column = region.Matrix.Indices[entry];
                var weight = region.Matrix.Values[entry];
                var at = At(column, shifted[column]);
                value = value + (weight * at);
                size = size + Math.Abs(weight * at);
                free += weight * weight * sizes[column] * sizes[column];
                rate += at > region.Lower[column] && at < region.Upper[column] ? weight * weight * Rate(column, at) : 0;
            }

            var now = multipliers[row];
            var excess = value - (now > 0 ? region.RowUpper[row] : now < 0 ? region.RowLower[row]
                : Math.Clamp(value, region.RowLower[row], region.RowUpper[row]));
            if (Math.Abs(excess) <= RowTolerance * Math.Max(1, size) || free == 0)
            {
                break;
            }

            (low, high) = excess > 0 ? (now, high) : (low, now);
            var next = now + (excess / Math.Max(rate, Math.ScaleB(free, -2 * (attempt + 1))));
            next = double.IsFinite(high - low) && (attempt > 20 || next <= low || next >= high)
                ? (low + high) / 2
                : next;
            multipliers[row] = now * next < 0 ? 0 : next;
            region.Matrix.AddRow(row, now - multipliers[row], shifted);
        }

        return multipliers[row] != first;
    }
}
