using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Sddp;

/// <summary>
/// A stage's linear program as SDDP solves it: its own columns and one for the later stages' cost; its own rows, the
/// anchors, and then any further cuts.
/// </summary>
internal sealed class StageProgram(Period period, FutureCost? future, double unit, bool isPrecise)
{
    private readonly Lock gate = new();
    private BasisStatus[]? root;

    public Period Period => period;

    /// <summary>The cuts on the later stages, or null in the last stage.</summary>
    public FutureCost? Future => future;

    /// <summary>What the later stages' cost, and each cut on it, is measured in.</summary>
    public double Unit => unit;

    /// <summary>Whether the model's costs are so far apart that only precise solves give true cuts.</summary>
    public bool IsPrecise => isPrecise;

    /// <summary>The share of a cut's terms that is rounding error.</summary>
    public double CutRounding => isPrecise ? Tolerances.PreciseRounding : Tolerances.CutRounding;

    public LinearProgram Own => period.Program.Second.Program;

    /// <summary>The variables whose limits depend on the incoming states or on the outcome.</summary>
    public int[] Moving { get; } =
    [
        .. period.Program.Terms.Lower.Concat(period.Program.Terms.Upper).Select(term => term.Column)
            .Concat(Enumerable.Range(0, period.Program.Technology.Rows)
                .Where(row => !period.Program.Technology.IndicesOf(row).IsEmpty)
                .Select(row => period.Program.Second.Program.Columns + row))
            .Distinct(),
    ];

    /// <summary>What a cut's row is divided by.</summary>
    public double UnitOf(Cut cut) => cut.IsCost ? unit : 1;

    public LinearProgram Build(LinearProgram own, IEnumerable<Cut> cuts)
    {
        var builder = new LinearProgram.Builder();
        builder.AddColumnsOf(own, 1);
        builder.AddColumn(
            unit, future is null ? 0 : double.NegativeInfinity, future is null ? 0 : double.PositiveInfinity);
        builder.AddRowsOf(own);
        foreach (var cut in (future?.Anchors ?? []).Concat(cuts))
        {
            AddRow(builder.Matrix, cut);
            builder.EndRow(cut.Intercept / UnitOf(cut), double.PositiveInfinity);
        }

        return builder.Build();
    }

    /// <summary>
    /// Writes the entries of cost − slope · states ≥ intercept, without the cost in a feasibility cut.
    /// </summary>
    public void AddRow(SparseMatrix.Builder matrix, Cut cut)
    {
        matrix.AddNonzeros(period.Outgoing, cut.Slope, -1 / UnitOf(cut));
        matrix.AddNonzeros([Own.Columns], [cut.IsCost ? 1 : 0], 1);
    }

    /// <summary>
    /// A basis that is dual feasible whatever the limits, and depends on the anchors alone. Every solve descends from
    /// it, so all break ties alike. Null if HiGHS finds none. Under random costs any basis will do.
    /// </summary>
    public BasisStatus[]? Root(CancellationToken cancellation)
    {
        lock (gate)
        {
            if (root is null)
            {
                var program = Build(Own, []).Recession(double.PositiveInfinity);
                using var solver = new LpSolver(
                    period.Program.HasFixedRecourse ? program : program with { Cost = new double[program.Columns] });
                root = solver.TrySolve(cancellation) == LpStatus.Optimal ? solver.GetBasis() : [];
            }

            return root is [] ? null : root;
        }
    }

    /// <summary>Writes the limits of the stage's own columns and rows.</summary>
    public void Limits(ReadOnlySpan<double> state, ReadOnlySpan<double> factors, Span<double> lower, Span<double> upper)
    {
        var program = period.Program;
        var columns = Own.Columns;
        foreach (var variable in Moving)
        {
            var shift = variable < columns ? 0 : program.Technology.Dot(variable - columns, state);
            (lower[variable], upper[variable]) = (Own.LowerAt(variable) - shift, Own.UpperAt(variable) - shift);
        }

        foreach (var term in program.Terms.Lower)
        {
            lower[term.Column] += term.Scale * factors[term.Factor];
        }

        foreach (var term in program.Terms.Upper)
        {
            upper[term.Column] += term.Scale * factors[term.Factor];
        }

        foreach (var (row, column, factor, scale) in program.Terms.Technology)
        {
            var shift = scale * factors[factor] * state[column];
            (lower[columns + row], upper[columns + row]) = (lower[columns + row] - shift, upper[columns + row] - shift);
        }
    }

    /// <summary>The stage's own cost.</summary>
    public double Cost(ReadOnlySpan<double> state, ReadOnlySpan<double> factors, ReadOnlySpan<double> values)
    {
        var program = period.Program;
        return program.Constant + Kernels.Dot(program.First.Program.Cost, state)
            + Kernels.Dot(Own.Cost, values[..Own.Columns]) + Sum(program.Terms.Constant, factors, [1])
            + Sum(program.Terms.FirstCost, factors, state) + Sum(program.Terms.Cost, factors, values);
    }

    /// <summary>Writes the slope along the incoming states that some duals of the stage's own rows give.</summary>
    public void Slope(ReadOnlySpan<double> rowDuals, ReadOnlySpan<double> factors, bool isCost, Span<double> slope)
    {
        var program = period.Program;
        Kernels.Rescale(program.First.Program.Cost, isCost ? 1 : 0, 0, slope);
        foreach (var term in program.Terms.FirstCost)
        {
            slope[term.Column] += isCost ? term.Scale * factors[term.Factor] : 0;
        }

        for (var row = 0; row < Own.Rows; row++)
        {
            program.Technology.AddRow(row, -rowDuals[row], slope);
        }

        foreach (var (row, column, factor, scale) in program.Terms.Technology)
        {
            slope[column] -= rowDuals[row] * scale * factors[factor];
        }
    }

    /// <summary>The slope along the incoming states of a conflict in one of the stage's programs.</summary>
    public double[] Slope(Conflict conflict, ReadOnlySpan<double> factors)
    {
        var duals = new double[Own.Rows];
        var slope = new double[period.Program.Decisions];
        foreach (var (variable, weight) in conflict.Limits.Where(
            limit => limit.Variable > Own.Columns && limit.Variable <= Own.Variables))
        {
            duals[variable - Own.Columns - 1] += weight;
        }

        Slope(duals, factors, isCost: false, slope);
        return slope;
    }

    /// <summary>Explains one of the stage's programs whose cost falls without limit.</summary>
    public Failure Unbounded(LinearProgram program, CancellationToken cancellation) => new(
        FailureKind.Unbounded,
        $"The model is unbounded, if it is feasible. From stage {period.Number} on, the objective improves without "
        + "limit as "
        + Phrases.Direction(period.Program.Second.VariableNames, Steepest(program, cancellation).Direction)
        + ", over the outcomes that were tried. Add the bound or constraint that should stop this.");

    /// <summary>
    /// The direction, at most 1 in each of the stage's own columns, in which a program's cost falls fastest.
    /// </summary>
    public (double[] Direction, double Rate) Steepest(LinearProgram program, CancellationToken cancellation)
    {
        var directions = program.Recession(1);
        (directions.Lower[^1], directions.Upper[^1]) = (program.Lower[^1], program.Upper[^1]);
        using var solver = new LpSolver(directions) { IsPrecise = isPrecise };
        return solver.Solve(cancellation) == LpStatus.Optimal
            ? ([.. solver.Values[..program.Columns]], solver.Objective)
            : throw HighsInstance.Unsolved();
    }

    private static double Sum(List<RandomTerm> terms, ReadOnlySpan<double> factors, ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var term in terms)
        {
            sum += term.Scale * factors[term.Factor] * values[term.Column];
        }

        return sum;
    }
}
