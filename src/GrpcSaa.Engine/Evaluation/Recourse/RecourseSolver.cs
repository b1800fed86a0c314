using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>Solves the recourse of one scenario after another with HiGHS, each from the last one's basis.</summary>
internal sealed class RecourseSolver(RecourseProgram program) : IDisposable
{
    private readonly LinearProgram second = program.Second.Program;
    private readonly double[] lower = new double[program.Second.Program.Variables];
    private readonly double[] upper = new double[program.Second.Program.Variables];
    private readonly LpSolver solver = new();

    /// <summary>
    /// The violation that counts as none. A decision on a feasibility cut meets it only to the master's tolerance,
    /// and cutting it off again would change nothing.
    /// </summary>
    public static double NearlyFeasible(double magnitude) => (10 * LpSolver.FeasibilityTolerance) + (1e-12 * magnitude);

    /// <summary>Forgets earlier solves, so that what follows depends only on this basis.</summary>
    public void Restart(BasisStatus[]? basis)
    {
        solver.Load(second);
        if (basis is not null)
        {
            solver.SetBasis(basis);
        }
    }

    /// <summary>Sets a plane to the one that touches the cost, or the violation, in a scenario.</summary>
    /// <returns>False if the cost has no lower limit.</returns>
    public bool Solve(RecourseLimits limits, double[] factors, DualSolution plane, CancellationToken cancellation)
    {
        Load(limits, factors);
        var status = solver.Solve(cancellation);
        if (status == LpStatus.Infeasible)
        {
            var conflict = Conflict.Find(limits.Realize(program, factors), cancellation);
            var tolerance =
                NearlyFeasible(lower.Concat(upper).Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max());
            if (conflict.Violation > tolerance)
            {
                plane.SetViolation(conflict);
                return true;
            }

            status = SolveLoosely(2 * tolerance, cancellation);
        }

        if (status == LpStatus.Optimal)
        {
            plane.SetCost(solver.Duals);
        }

        return status == LpStatus.Optimal;
    }

    /// <summary>The last optimal basis.</summary>
    public BasisStatus[] Basis() => solver.GetBasis();

    public void Dispose() => solver.Dispose();

    private void Load(RecourseLimits limits, double[] factors)
    {
        limits.Lower.Realize(factors, lower);
        limits.Upper.Realize(factors, upper);
        SolvableRange.RequireLimits(program, lower, upper);
        solver.SetColumnLimits(lower.AsSpan(..second.Columns), upper.AsSpan(..second.Columns));
        solver.SetRowLimits(lower.AsSpan(second.Columns..), upper.AsSpan(second.Columns..));
        if (!program.HasFixedRecourse)
        {
            var realization = program.Realize(factors);
            SolvableRange.RequireCoefficients(program, realization);
            var realized = realization.Second;
            solver.SetCosts(realized.Cost);
            foreach (var (row, column, _, _) in program.Terms.Recourse)
            {
                solver.SetCoefficient(row, column, realized.Matrix.Values[realized.Matrix.PositionOf(row, column)]);
            }
        }
    }

    /// <summary>Solves with the rows widened a little. The duals are still feasible, so their plane is valid.</summary>
    private LpStatus SolveLoosely(double slack, CancellationToken cancellation)
    {
        var (low, high) =
            (Array.ConvertAll(lower, limit => limit - slack), Array.ConvertAll(upper, limit => limit + slack));
        solver.SetColumnLimits(low.AsSpan(..second.Columns), high.AsSpan(..second.Columns));
        solver.SetRowLimits(low.AsSpan(second.Columns..), high.AsSpan(second.Columns..));
        var status = solver.Solve(cancellation);
        return status != LpStatus.Infeasible
            ? status
            : throw new Failure(
                FailureKind.Numerical, "HiGHS could not tell whether a scenario has a feasible recourse.");
    }
}
