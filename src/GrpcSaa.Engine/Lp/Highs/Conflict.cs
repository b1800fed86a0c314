using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Highs;

/// <summary>A multiple of one limit of a linear program.</summary>
/// <param name="Variable">A column or, counted on from the columns, a row.</param>
/// <param name="Weight">Positive for the lower limit, and negative for the upper one.</param>
internal readonly record struct WeightedLimit(int Variable, double Weight);

/// <summary>Limits of a linear program that cannot all hold: a Farkas certificate.</summary>
/// <param name="Violation">
/// The least amount by which some row must be broken. It is the weighted sum of the limits, and the program is
/// infeasible with any other limits for which that sum is positive.
/// </param>
/// <param name="Limits">The limits that take part.</param>
internal sealed record Conflict(double Violation, IReadOnlyList<WeightedLimit> Limits)
{
    /// <summary>A limit whose weight is no larger takes no part in the conflict.</summary>
    private const double Negligible = 1e-11;

    /// <summary>
    /// Minimises the largest violation. A vertex of that program's dual uses an irreducible set of rows (Gleeson
    /// and Ryan, 1990), so it makes both a strong cut and a short explanation.
    /// </summary>
    public static Conflict Find(LinearProgram program, CancellationToken cancellation)
    {
        var elastic = new LinearProgram.Builder();
        for (var column = 0; column < program.Columns; column++)
        {
            var (lower, upper) = (program.Lower[column], program.Upper[column]);
            if (lower - upper > Tolerances.PrimalFeasibility)
            {
                return new Conflict(lower - upper, [new(column, 1), new(column, -1)]);
            }

            elastic.AddColumn(0, Math.Min(lower, upper), upper);
        }

        var violation = elastic.AddColumn(1, 0, double.PositiveInfinity);
        var origins = new List<int>();
        for (var row = 0; row < program.Rows; row++)
        {
            AddSide(row, 1, program.RowLower[row], double.PositiveInfinity);
            AddSide(row, -1, double.NegativeInfinity, program.RowUpper[row]);
        }

        using var solver = new LpSolver(elastic.Build());
        if (solver.Solve(cancellation) != LpStatus.Optimal)
        {
            throw new Failure(FailureKind.Numerical, "HiGHS could not tell why a linear program is infeasible.");
        }

        var limits = new List<WeightedLimit>();
        foreach (var (variable, weight) in solver.Duals.ToArray().Index())
        {
            if (Math.Abs(weight) > Negligible && variable != violation
                && (variable > violation || double.IsFinite((weight > 0 ? program.Lower : program.Upper)[variable])))
            {
                var origin = variable < violation ? variable : program.Columns + origins[variable - violation - 1];
                limits.Add(new(origin, weight));
            }
        }

        return new Conflict(solver.Objective, limits);

        void AddSide(int row, double slack, double lower, double upper)
        {
            if (double.IsFinite(lower) || double.IsFinite(upper))
            {
                elastic.Matrix.AddRowOf(program.Matrix, row);
                elastic.Matrix.Add(violation, slack);
                elastic.EndRow(lower, upper);
                origins.Add(row);
            }
        }
    }

    /// <summary>Names the constraints, and then the variables' bounds, that take part.</summary>
    public IEnumerable<string> Describe(LinearProgram program, Func<int, string> variable, Func<int, string> row) =>
        Limits.OrderBy(limit => limit.Variable < program.Columns).Select(limit =>
            limit.Variable >= program.Columns ? row(limit.Variable - program.Columns)
            : limit.Weight > 0 ? $"{variable(limit.Variable)} >= {Phrases.Number(program.Lower[limit.Variable])}"
            : $"{variable(limit.Variable)} <= {Phrases.Number(program.Upper[limit.Variable])}").Distinct();
}
