using GrpcSaa.Engine.Evaluation.Recourse;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Sddp;

/// <summary>Why a stage has no feasible decision.</summary>
/// <param name="Cut">What that requires of the incoming states.</param>
/// <param name="Constraints">The stage's constraints and bounds that cannot all hold.</param>
/// <param name="IsOwn">Whether they fail by themselves, and not by what later stages need.</param>
internal sealed record StageConflict(StageCut Cut, string[] Constraints, bool IsOwn);

/// <summary>
/// Solves one stage again and again, for one thread: in process where it can, and otherwise with HiGHS. Cuts may be
/// added between solves, but not dropped.
/// </summary>
/// <param name="stage">The stage.</param>
/// <param name="usesHighsAlone">Whether to leave the in-process method out, as a baseline.</param>
/// <param name="cancellation">Stops a solve.</param>
internal sealed class StageSolver(StageProgram stage, bool usesHighsAlone, CancellationToken cancellation) : IDisposable
{
    private readonly double[] lower = [.. stage.Own.Lower, .. stage.Own.RowLower];
    private readonly double[] upper = [.. stage.Own.Upper, .. stage.Own.RowUpper];

    private readonly StageSimplex? simplex =
        !usesHighsAlone && stage.Period.Program.HasFixedMatrix
        && stage.Own.Rows + stage.Period.Outgoing.Length <= RecourseLayout.MostRowsInProcess
        && stage.Root(cancellation) is { } root ? new(stage, root) : null;

    private LpSolver? highs;
    private (int Cost, int Feasibility) passed;
    private bool isInProcess;

    /// <summary>The stage's own columns, and last the later stages' cost.</summary>
    public double[] Values { get; } = new double[stage.Own.Columns + 1];

    /// <summary>The stage's own cost.</summary>
    public double Cost { get; private set; }

    /// <summary>That, and the later stages' as far as the cuts know it.</summary>
    public double Value => Cost + Values[^1];

    /// <summary>Set by a solve that fails.</summary>
    public StageConflict? Conflict { get; private set; }

    public double[] Outgoing()
    {
        var state = new double[stage.Period.Outgoing.Length];
        for (var index = 0; index < state.Length; index++)
        {
            state[index] = Values[stage.Period.Outgoing[index]];
        }

        return state;
    }

    /// <returns>Whether the stage has a feasible decision.</returns>
    public bool Solve(double[] state, double[] factors)
    {
        cancellation.ThrowIfCancellationRequested();
        stage.Limits(state, factors, lower, upper);
        SolvableRange.RequireLimits(stage.Period.Program, lower, upper);
        isInProcess = simplex?.Solve(lower, upper, factors, Values) ?? false;
        if (!isInProcess && !SolveWithHighs(state, factors))
        {
            return false;
        }

        for (var column = 0; column < stage.Own.Columns; column++)
        {
            Values[column] = Math.Min(Math.Max(Values[column], lower[column]), upper[column]) + 0.0;
        }

        Values[^1] *= stage.Unit;
        Cost = stage.Cost(state, factors, Values);
        return true;
    }

    /// <summary>Writes the last optimum's slope along the incoming states.</summary>
    public void Slope(double[] factors, Span<double> slope) =>
        stage.Slope(isInProcess ? simplex!.RowDuals() : highs!.Duals[highs.Columns..], factors, isCost: true, slope);

    public void Dispose() => highs?.Dispose();

    private bool SolveWithHighs(double[] state, double[] factors)
    {
        var (program, columns) = (stage.Period.Program, stage.Own.Columns);
        highs ??= new LpSolver(stage.Build(stage.Own, []));
        PassCuts(highs);
        if (!program.HasFixedRecourse)
        {
            var realized = program.Realize(factors);
            SolvableRange.RequireCoefficients(program, realized);
            highs.SetCosts([.. realized.Second.Cost, stage.Unit]);
            foreach (var (row, column, _, _) in program.Terms.Recourse)
            {
                highs.SetCoefficient(
                    row, column, realized.Second.Matrix.Values[realized.Second.Matrix.PositionOf(row, column)]);
            }
        }

        var status = Run(0);
        if (status == LpStatus.Infeasible)
        {
            var own = program.Realize(factors).Second with { RowLower = lower[columns..], RowUpper = upper[columns..] };
            var constraints = stage.Build(own, stage.Future?.FeasibilityCuts ?? []);
            var conflict = Lp.Highs.Conflict.Find(constraints, cancellation);
            var tolerance = RecourseSolver.NearlyFeasible(
                lower.Concat(upper).Where(double.IsFinite).Select(Math.Abs).Append(0).Max());
            if (conflict.Violation > tolerance)
            {
                Conflict = Explain(conflict, constraints, state, factors);
                return false;
            }

            status = Run(2 * tolerance);
        }

        if (status != LpStatus.Optimal)
        {
            throw status == LpStatus.Unbounded
                ? stage.Unbounded(highs.Export(), cancellation)
                : HighsInstance.Unsolved();
        }

        highs.Values[..Values.Length].CopyTo(Values);
        return true;
    }

    /// <summary>Solves with the stage's own limits widened. The duals are feasible all the same.</summary>
    private LpStatus Run(double slack)
    {
        var columns = stage.Own.Columns;
        var (low, high) = slack == 0 ? (lower, upper)
            : (Array.ConvertAll(lower, limit => limit - slack), Array.ConvertAll(upper, limit => limit + slack));
        highs!.SetColumnLimits(low.AsSpan(..columns), high.AsSpan(..columns));
        highs.SetRowLimits(low.AsSpan(columns..), high.AsSpan(columns..));
        return highs.Solve(cancellation);
    }

    private void PassCuts(LpSolver solver)
    {
        if (stage.Future is not { } future || passed == (future.Cuts.Count, future.FeasibilityCuts.Count))
        {
            return;
        }

        var (rows, fresh) = (new SparseMatrix.Builder(),
            future.Cuts.Skip(passed.Cost).Concat(future.FeasibilityCuts.Skip(passed.Feasibility)).ToList());
        foreach (var cut in fresh)
        {
            stage.AddRow(rows, cut);
            rows.EndRow();
        }

        solver.AddRows(rows.Build(solver.Columns), [.. fresh.Select(cut => cut.Intercept / stage.UnitOf(cut))],
            [.. fresh.Select(_ => double.PositiveInfinity)]);
        passed = (future.Cuts.Count, future.FeasibilityCuts.Count);
    }

    private StageConflict Explain(Conflict conflict, LinearProgram constraints, double[] state, double[] factors)
    {
        var (slope, names) = (stage.Slope(conflict, factors), stage.Period.Program.Second);
        return new StageConflict(
            new StageCut(conflict.Violation - Kernels.Dot(slope, state), slope, state, IsCost: false),
            [.. conflict.Describe(
                constraints,
                column => names.VariableNames.ElementAtOrDefault(column) ?? "",
                row => names.RowNames.ElementAtOrDefault(row) ?? "what later stages need")],
            conflict.Limits.All(limit => limit.Place <= stage.Own.Variables));
    }
}
