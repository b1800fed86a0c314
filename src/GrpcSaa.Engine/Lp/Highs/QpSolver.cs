using GrpcSaa.Engine.Numerics;
using static GrpcSaa.Engine.Lp.Highs.HighsApi;

namespace GrpcSaa.Engine.Lp.Highs;

/// <summary>HiGHS's active-set method. It takes no interrupt, so its iterations are limited.</summary>
internal sealed class QpSolver() : HighsInstance()
{
    private const int Optimal = 7, Triangular = 1;

    /// <summary>Minimises a program's cost plus half the sum of the squares of its first columns.</summary>
    /// <returns>The columns' values and the rows' duals, or null if it found no optimum.</returns>
    public (double[] Values, double[] Duals)? Solve(LinearProgram program, int squared)
    {
        Pass(program);
        int[] starts = [.. Enumerable.Range(0, program.Columns + 1).Select(column => Math.Min(column, squared))];
        Check(Highs_passHessian(
            Handle, program.Columns, squared, Triangular, starts, starts.AsSpan(..squared),
            [.. Enumerable.Repeat(CostScale, squared)]));
        Check(Highs_setIntOptionValue(Handle, "qp_iteration_limit", 100 + (5 * program.Variables)));
        var values = new double[program.Columns];
        var duals = new double[program.Rows];
        var rest = new double[program.Variables];
        return Highs_run(Handle) != Error && Highs_getModelStatus(Handle) == Optimal
            && Highs_getSolution(Handle, values, rest, rest, duals) != Error
            ? (values, duals)
            : null;
    }

    protected override bool Stops(int kind, nint output) => false;
}
