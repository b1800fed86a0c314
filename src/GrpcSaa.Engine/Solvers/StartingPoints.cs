using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Solvers;

/// <summary>
/// Feasible decisions to start a formula from. They avoid the boundary, where logarithms and roots fail.
/// </summary>
internal static class StartingPoints
{
    /// <summary>Points stay this near the centre, well within what HiGHS can project.</summary>
    private const double Farthest = 1e15;

    /// <summary>The cost of a unit's distance from zero, which only breaks ties beside a clearance's 1.</summary>
    private const double DistanceCost = 1e-4;

    /// <summary>A point well inside, and then an endless, fixed sequence of points spread all over.</summary>
    public static IEnumerable<double[]> Of(
        SampledProblem problem, IReadOnlyList<FeasibilityCut> cuts, CancellationToken cancellation)
    {
        var first = problem.Program.First.Program;
        var centre = Inside(first, cuts, cancellation)
            ?? throw Diagnosis.Infeasible(problem.Program, cuts, cancellation);
        yield return centre;

        // Where a variable has no bound, the data are the only hint of its scale.
        var hint = 10 * Kernels.Magnitude(problem.Sample.Spread(3).ToBlock().Values.Column(0));
        var reach = Math.Log(Math.Clamp(hint, 10, Farthest));
        var draws = new double[first.Columns + 1];
        for (var start = 0; ; start++)
        {
            new RandomStream(0, Purpose.Starts, Replication: start).Uniforms(0, 0, draws);
            var width = Math.Exp(reach * draws[^1]);
            var point = centre.Select((middle, column) => Between(column, middle, width, start % 2 == 0)).ToArray();
            var feasible = first.Rows + cuts.Count == 0
                ? point
                : Projection.Nearest(first, cuts, point, cancellation) ?? centre;
            yield return first.Clamp([.. feasible.Zip(centre, (outer, middle) => middle + (0.99 * (outer - middle)))]);
        }

        // Every other point ranges over the whole of the bounds, which may be far wider than is useful.
        double Between(int column, double middle, double width, bool whole)
        {
            var (lower, upper) = (first.Lower[column], first.Upper[column]);
            lower = whole && double.IsFinite(lower) ? lower : Math.Max(lower, middle - width);
            upper = whole && double.IsFinite(upper) ? upper : Math.Min(upper, middle + width);
            return lower + (draws[column] * (upper - lower));
        }
    }

    /// <summary>
    /// A point near zero that clears each inequality by up to 1: first by as much as all of them allow together, and
    /// then, where some must bind, by as much as the others do.
    /// </summary>
    private static double[]? Inside(
        LinearProgram first, IReadOnlyList<FeasibilityCut> cuts, CancellationToken cancellation)
    {
        var builder = Projection.Restrict(first, cuts);
        var common = builder.AddColumn(-1e3 * first.Variables, 0, 1);
        foreach (var (variable, normal, offset) in first.Sides(new double[first.Columns]))
        {
            if (first.LowerAt(variable) < first.UpperAt(variable))
            {
                var own = builder.AddColumn(-1, 0, 1);
                builder.Matrix.AddNonzeros(normal);
                builder.Matrix.Add(own, -Kernels.Magnitude(normal));
                builder.EndRow(-offset, double.PositiveInfinity);
                builder.Matrix.Add(common, -1);
                builder.Matrix.Add(own, 1);
                builder.EndRow(0, double.PositiveInfinity);
            }
        }

        Projection.AddDistance(builder, new double[first.Columns], DistanceCost);
        using var solver = new LpSolver(builder.Build());
        return solver.Solve(cancellation) == LpStatus.Optimal ? first.Clamp(solver.Values) : null;
    }
}
