using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Evaluation.Subproblems;

/// <summary>
/// Re-solves a recourse or a stage for one scenario after another, on one thread: by the in-process simplex method
/// where that reaches an optimum, and otherwise by HiGHS, from the basis of its last solve.
/// </summary>
/// <remarks>
/// The objective, the values and the duals of an optimum are worked out only when they are asked for. Their variables
/// count the program's own columns, then the extension's columns, and then the program's own rows.
/// </remarks>
/// <param name="program">The model whose second stage is the subproblem.</param>
/// <param name="policy">The in-process method, or null to leave every solve to HiGHS.</param>
/// <param name="extension">Further columns and rows, which the policy must have too.</param>
internal sealed class SubproblemSolver<TWarmStart>(
    RecourseProgram program, TWarmStart? policy, ISubproblemExtension? extension = null) : IDisposable
    where TWarmStart : struct, IWarmStart
{
    private readonly LinearProgram own = program.Second.Program;
    private readonly int columns = program.Second.Program.Columns + (extension?.Costs.Length ?? 0);
    private readonly bool hasWarmStart = policy.HasValue;
    private TWarmStart warmStart = policy.GetValueOrDefault();
    private LpSolver? highs;
    private bool isLoaded;
    private BasisStatus[]? firstBasis;

    /// <summary>The in-process method, which is the type's default if there is none.</summary>
    public ref TWarmStart WarmStart => ref warmStart;

    /// <inheritdoc cref="LpSolver.IsPrecise"/>
    public bool IsPrecise { get; init; } = CostRange.Of(program).IsWide;

    /// <summary>Whether the last solve did without HiGHS.</summary>
    public bool IsInProcess { get; private set; }

    /// <summary>The last optimum's cost q · y, with that of the extension's columns.</summary>
    public double Objective => IsInProcess ? warmStart.Objective : highs!.Objective;

    /// <summary>Why the last infeasible scenario is so, and the program whose limits the conflict counts.</summary>
    public (Conflict Conflict, LinearProgram Constraints)? Infeasibility { get; private set; }

    /// <summary>Forgets earlier solves, so that what follows does not depend on them.</summary>
    /// <param name="basis">The basis that HiGHS starts from when it is next needed, or null for its own.</param>
    public void Restart(BasisStatus[]? basis)
    {
        isLoaded = false;
        firstBasis = basis;
        if (hasWarmStart)
        {
            warmStart.Forget();
        }
    }

    /// <param name="lower">The lower limits of the program's own columns, and then of its own rows.</param>
    /// <param name="upper">The upper limits, in the same order.</param>
    /// <param name="factors">The scenario's factors, which give the random costs and entries.</param>
    /// <param name="cancellation">Stops HiGHS.</param>
    public SubproblemStatus Solve(double[] lower, double[] upper, double[] factors, CancellationToken cancellation)
    {
        IsInProcess = hasWarmStart && warmStart.TrySolve(lower, upper, factors);
        return IsInProcess ? SubproblemStatus.Optimal : SolveWithHighs(lower, upper, factors, cancellation);
    }

    /// <summary>Writes the last optimum's values of the first variables, as many as there is room for.</summary>
    public void ReadValues(Span<double> values)
    {
        if (!IsInProcess)
        {
            highs!.Values[..values.Length].CopyTo(values);
            return;
        }

        for (var variable = 0; variable < values.Length; variable++)
        {
            values[variable] = warmStart.Value(variable);
        }
    }

    /// <summary>
    /// The rate at which the last optimum changes with each variable's binding limit: positive at a lower limit, and
    /// negative at an upper one. The next solve overwrites the span.
    /// </summary>
    public ReadOnlySpan<double> Duals() => (IsInProcess ? warmStart.Duals() : highs!.Duals)[..(columns + own.Rows)];

    /// <summary>The <see cref="Duals"/> of the program's own rows.</summary>
    public ReadOnlySpan<double> RowDuals() => Duals()[columns..];

    /// <summary>The basis of HiGHS's last optimum.</summary>
    public BasisStatus[] HighsBasis() => highs!.GetBasis();

    /// <summary>The program of HiGHS's last solve.</summary>
    public LinearProgram HighsProgram() => highs!.Export();

    public void Dispose() => highs?.Dispose();

    private SubproblemStatus SolveWithHighs(
        double[] lower, double[] upper, double[] factors, CancellationToken cancellation)
    {
        var solver = LoadedHighs();
        SolvableRange.RequireLimits(program, lower, upper);

        // HiGHS adjusts its basis after each change, so another order could end at another of several optima.
        if (extension is null)
        {
            SetLimits(solver, lower, upper);
            SetCoefficients(solver, factors);
        }
        else
        {
            extension.Update(solver);
            SetCoefficients(solver, factors);
            SetLimits(solver, lower, upper);
        }

        var status = solver.Solve(cancellation);
        if (status == LpStatus.Infeasible)
        {
            var constraints = Constraints(lower, upper, factors);
            var conflict = Conflict.Find(constraints, cancellation);
            var tolerance = Tolerances.NearlyFeasible(lower.Concat(upper));
            if (conflict.Violation > tolerance)
            {
                Infeasibility = (conflict, constraints);
                return SubproblemStatus.Infeasible;
            }

            // The duals of widened limits are feasible all the same, so they give a valid cut.
            SetLimits(solver, Shifted(lower, -2 * tolerance), Shifted(upper, 2 * tolerance));
            status = solver.Solve(cancellation);
        }

        return status switch
        {
            LpStatus.Optimal => SubproblemStatus.Optimal,
            LpStatus.Unbounded => SubproblemStatus.Unbounded,
            _ => SubproblemStatus.Undecided,
        };

        static double[] Shifted(double[] limits, double shift) => Array.ConvertAll(limits, limit => limit + shift);
    }

    private LpSolver LoadedHighs()
    {
        highs ??= new LpSolver { IsPrecise = IsPrecise };
        if (isLoaded)
        {
            return highs;
        }

        if (extension is null)
        {
            highs.Load(own);
        }
        else
        {
            extension.Load(highs);
        }

        if (firstBasis is not null)
        {
            highs.SetBasis(firstBasis);
        }

        isLoaded = true;
        return highs;
    }

    private void SetLimits(LpSolver solver, double[] lower, double[] upper)
    {
        solver.SetColumnLimits(lower.AsSpan(..own.Columns), upper.AsSpan(..own.Columns));
        solver.SetRowLimits(lower.AsSpan(own.Columns..), upper.AsSpan(own.Columns..));
    }

    private void SetCoefficients(LpSolver solver, double[] factors)
    {
        if (program.HasFixedRecourse)
        {
            return;
        }

        var realized = program.Realize(factors);
        SolvableRange.RequireCoefficients(program, realized);
        solver.SetCosts(extension is null ? realized.Second.Cost : [.. realized.Second.Cost, .. extension.Costs]);
        var matrix = realized.Second.Matrix;
        foreach (var (row, column, _, _) in program.Terms.Recourse)
        {
            solver.SetCoefficient(row, column, matrix.Values[matrix.PositionOf(row, column)]);
        }
    }

    private LinearProgram Constraints(double[] lower, double[] upper, double[] factors)
    {
        var realized = program.Realize(factors).Second with
        {
            Lower = lower[..own.Columns],
            Upper = upper[..own.Columns],
            RowLower = lower[own.Columns..],
            RowUpper = upper[own.Columns..],
        };
        return extension?.Constrain(realized) ?? realized;
    }
}
