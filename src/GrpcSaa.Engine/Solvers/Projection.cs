using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers;

/// <summary>Moves a point into the first stage's feasible set.</summary>
internal static class Projection
{
    /// <summary>The first stage's constraints, and after them the cuts.</summary>
    public static LinearProgram.Builder Restrict(LinearProgram first, IEnumerable<FeasibilityCut> cuts)
    {
        var builder = new LinearProgram.Builder();
        builder.AddColumnsOf(first, 0);
        builder.AddRowsOf(first);
        foreach (var cut in cuts)
        {
            cut.AddTo(builder);
        }

        return builder;
    }

    /// <summary>Charges a cost for each unit by which one of the first columns differs from a point.</summary>
    public static void AddDistance(LinearProgram.Builder builder, double[] point, double cost)
    {
        for (var column = 0; column < point.Length; column++)
        {
            builder.Matrix.Add(column, 1);
            builder.Matrix.Add(builder.AddColumn(cost, 0, double.PositiveInfinity), 1);
            builder.Matrix.Add(builder.AddColumn(cost, 0, double.PositiveInfinity), -1);
            builder.EndRow(point[column], point[column]);
        }
    }

    /// <summary>
    /// The point of the relaxation with the least sum of distances from another, or null if there is none.
    /// </summary>
    public static double[]? Nearest(
        LinearProgram first, IEnumerable<FeasibilityCut> cuts, double[] point, CancellationToken cancellation)
    {
        var builder = Restrict(first, cuts);
        AddDistance(builder, point, 1);
        using var solver = new LpSolver(builder.Build());
        return solver.Solve(cancellation) == LpStatus.Optimal ? first.Clamp(solver.Values) : null;
    }

    /// <summary>A feasible decision near a point, with its integer variables whole; or null if there is none.</summary>
    public static double[]? NearestWhole(LinearProgram first, double[] point, CancellationToken cancellation)
    {
        if (first.Round(point) is var rounded && first.Allows(rounded))
        {
            return rounded;
        }

        var builder = Restrict(first, []);
        AddDistance(builder, point, 1);
        return MipSolver.Solve(builder.Build(), new() { RelativeGap = 0.5 }, cancellation).Values is { } found
            ? Nearest(first.Fixing(found), [], point, cancellation)
            : null;
    }
}
