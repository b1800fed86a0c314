using System.Numerics.Tensors;
using GrpcSaa.Engine.Numerics;
using static GrpcSaa.Engine.Lp.Highs.HighsApi;

namespace GrpcSaa.Engine.Lp.Highs;

/// <summary>How a solve ended, numbered as in HiGHS.</summary>
internal enum LpStatus
{
    Optimal = 7,
    Infeasible = 8,
    Unbounded = 10,
}

/// <summary>Where a variable or a row's value stands in a basis, numbered as in HiGHS.</summary>
internal enum BasisStatus
{
    Lower = 0,
    Basic = 1,
    Upper = 2,

    /// <summary>Free, and held at zero.</summary>
    Zero = 3,
}

/// <summary>
/// Solves linear programs, each from the last one's basis. Of an integer program it solves the relaxation.
/// </summary>
/// <remarks>Arrays that cover a whole program list its columns and then its rows.</remarks>
internal sealed class LpSolver() : HighsInstance(SimplexInterrupt, InteriorPointInterrupt)
{
    /// <summary>The interior point method needs a few dozen iterations, or else it never ends.</summary>
    private const int MostInteriorIterations = 1000;

    private CancellationToken cancellation;
    private double[] values = [];
    private double[] duals = [];
    private bool presolve;

    public LpSolver(LinearProgram program, bool presolve = false)
        : this() => Load(program, presolve);

    /// <summary>Whether a <see cref="PreciseSimplex"/> finishes each solve, if the program is small enough.</summary>
    public bool IsPrecise { get; init; }

    /// <summary>Whether the solver <see cref="IsPrecise"/>, and the program as it stands is small enough.</summary>
    public bool Polishes => IsPrecise && IsSmall;

    public int Columns { get; private set; }

    public int Rows { get; private set; }

    public int Entries => Highs_getNumNz(Handle);

    public double Objective { get; private set; }

    /// <summary>The optimal values of the columns and then of the rows.</summary>
    public ReadOnlySpan<double> Values => values.AsSpan(0, Columns + Rows);

    /// <summary>
    /// The rate at which the optimum changes with each column's and then each row's binding limit: positive at a
    /// lower limit, and negative at an upper one.
    /// </summary>
    public ReadOnlySpan<double> Duals => duals.AsSpan(0, Columns + Rows);

    private bool IsSmall => (long)Rows * Columns <= PreciseSimplex.MostEntries;

    /// <summary>Replaces the program, which has at least one column, and forgets all earlier solves.</summary>
    public void Load(LinearProgram program, bool presolve = false)
    {
        Columns = program.Columns;
        Rows = program.Rows;
        this.presolve = presolve;
        Pass(program);
        Choose(presolve, "simplex");
    }

    public void SetColumnLimits(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        RequireNumbers(lower, upper);
        Check(lower.IsEmpty ? 0 : Highs_changeColsBoundsByRange(Handle, 0, lower.Length - 1, lower, upper));
    }

    public void SetRowLimits(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        RequireNumbers(lower, upper);
        Check(lower.IsEmpty ? 0 : Highs_changeRowsBoundsByRange(Handle, 0, lower.Length - 1, lower, upper));
    }

    public void SetCosts(double[] cost) => Check(Highs_changeColsCostByRange(Handle, 0, Columns - 1, Scale(cost)));

    public void SetCoefficient(int row, int column, double value)
    {
        RequireFinite([value]);
        Check(Highs_changeCoeff(Handle, row, column, value));
    }

    public void AddRows(SparseMatrix rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        RequireNumbers(lower, upper);
        RequireFinite(rows.Values);
        Check(
            Highs_addRows(Handle, rows.Rows, lower, upper, rows.Values.Length, rows.Starts, rows.Indices, rows.Values));
        Rows += rows.Rows;
    }

    /// <summary>Deletes rows, given in increasing order.</summary>
    public void DeleteRows(ReadOnlySpan<int> rows)
    {
        Check(Highs_deleteRowsBySet(Handle, rows.Length, rows));
        Rows -= rows.Length;
    }

    public BasisStatus[] GetBasis()
    {
        var basis = new BasisStatus[Columns + Rows];
        Check(Highs_getBasis(Handle, basis, basis.AsSpan(Columns)));
        return basis;
    }

    public void SetBasis(BasisStatus[] basis) => Check(Highs_setBasis(Handle, basis, basis.AsSpan(Columns)));

    /// <summary>The program as it now stands.</summary>
    public LinearProgram Export()
    {
        var starts = new int[Rows + 1];
        var indices = new int[Entries];
        var entries = new double[Entries];
        var program = new LinearProgram(
            new double[Columns], new double[Columns], new double[Columns], new(Columns, starts, indices, entries),
            new double[Rows], new double[Rows]);
        Check(Highs_getLp(
            Handle, RowWise, out _, out _, out starts[Rows], out _, out _, program.Cost, program.Lower, program.Upper,
            program.RowLower, program.RowUpper, starts, indices, entries, new int[Columns]));
        Kernels.Rescale(program.Cost, 1 / CostScale, 0);
        return program;
    }

    /// <summary>Reaches a verdict, for a small program by the precise method if HiGHS has none.</summary>
    public LpStatus Solve(CancellationToken token) =>
        TrySolve(token) ?? (IsSmall ? Polish() : null) ?? throw Unsolved();

    /// <returns>Null if no method reaches a verdict.</returns>
    public LpStatus? TrySolve(CancellationToken token)
    {
        cancellation = token;
        var status = Run();

        // Presolve's verdicts other than "optimal" have been wrong, and a warm start can end without one.
        if (status is null || (presolve && status != LpStatus.Optimal))
        {
            status = Restart(false, "simplex") ?? Restart(true, "simplex") ?? Restart(false, "ipm");
            Choose(presolve, "simplex");
        }

        if (status == LpStatus.Optimal)
        {
            ReadSolution();
        }

        if (!Polishes)
        {
            return status;
        }

        // What is feasible within HiGHS's tolerance stays so.
        var precise = Polish();
        return precise == LpStatus.Infeasible ? status ?? precise : precise ?? status;
    }

    protected override bool Stops(int kind, nint output) => cancellation.IsCancellationRequested;

    private void Choose(bool usePresolve, string method)
    {
        Check(Highs_setStringOptionValue(Handle, "presolve", usePresolve ? "on" : "off"));
        Check(Highs_setStringOptionValue(Handle, "solver", method));
    }

    private LpStatus? Restart(bool usePresolve, string method)
    {
        Check(Highs_clearSolver(Handle));
        Check(Highs_setIntOptionValue(Handle, "ipm_iteration_limit", MostInteriorIterations));
        Choose(usePresolve, method);
        return Run();
    }

    private LpStatus? Run()
    {
        cancellation.ThrowIfCancellationRequested();
        var failed = Highs_run(Handle) == Error;
        cancellation.ThrowIfCancellationRequested();
        var status = (LpStatus)Highs_getModelStatus(Handle);
        return !failed && status is LpStatus.Optimal or LpStatus.Infeasible or LpStatus.Unbounded ? status : null;
    }

    private LpStatus? Polish()
    {
        var simplex = new PreciseSimplex(Export(), GetBasis());
        var status = simplex.Solve(cancellation);
        if (status == LpStatus.Optimal)
        {
            MakeRoom();
            simplex.Read(values, duals);
            Objective = simplex.Objective;
        }

        return status;
    }

    private void MakeRoom()
    {
        if (values.Length < Columns + Rows)
        {
            (values, duals) = (new double[2 * (Columns + Rows)], new double[2 * (Columns + Rows)]);
        }
    }

    private void ReadSolution()
    {
        MakeRoom();
        Check(Highs_getSolution(Handle, values, duals, values.AsSpan(Columns), duals.AsSpan(Columns)));
        TensorPrimitives.Multiply(Duals, 1 / CostScale, duals);
        Objective = Highs_getObjectiveValue(Handle) / CostScale;
    }
}
