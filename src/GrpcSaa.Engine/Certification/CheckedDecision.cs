using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Certification;

/// <summary>A decision from outside that meets the first stage's constraints.</summary>
/// <param name="Values">In the model's order. Hidden variables are 0 until they are fitted.</param>
/// <param name="Warnings">Says so if it had to be moved.</param>
internal sealed record CheckedDecision(double[] Values, IReadOnlyList<string> Warnings)
{
    /// <summary>
    /// Violations, relative to the size of a constraint's terms, of a solver and of printing to 3 digits.
    /// </summary>
    private const double SolverError = 1e-7, RoundingError = 1e-3;

    /// <summary>A violation in a constraint's own units that is well above the solver's tolerance.</summary>
    private const double Negligible = 1e-5;

    /// <summary>The share of an integer variable's term that the arithmetic may lose.</summary>
    private const double ExactRounding = 1e-15;

    /// <param name="first">The first stage.</param>
    /// <param name="names">The decision's names, in any order.</param>
    /// <param name="values">The decision's values.</param>
    /// <param name="field">The request's field that holds it.</param>
    /// <param name="cancellation">Stops the projection.</param>
    public static CheckedDecision Of(
        Stage first, IReadOnlyList<string> names, IReadOnlyList<double> values, string field,
        CancellationToken cancellation)
    {
        var point = Point(first, names, values, field);
        if (first.Program.Fractional(point).ToList() is [_, ..] fractional)
        {
            var given = Phrases.Assignments(
                fractional.Select(column => first.VariableNames[column]), fractional.Select(column => point[column]));
            throw Refusal($"The decision is infeasible: these must be whole numbers: {given}.", field);
        }

        Array.ForEach(first.Program.Integers, column => point[column] = Math.Round(point[column]));
        var violations = Violations(first, point).OrderByDescending(violation => violation.Size).ToList();
        if (violations.Count == 0)
        {
            return new CheckedDecision(first.Program.Round(point), []);
        }

        var details = Phrases.List(violations.Select(violation => violation.Text));
        if (violations[0].Size > RoundingError
            || Projection.Nearest(
                first.Program.Fixing(first.Program.Clamp(point)), [], point, cancellation) is not { } moved)
        {
            throw Refusal($"The decision is infeasible: {details}.", field);
        }

        var distance = moved.Zip(point, (to, from) => Math.Abs(to - from)).Max();
        return new CheckedDecision(
            moved,
            [$"The decision is infeasible by a rounding error ({details}), so the nearest feasible one was used. No "
                + $"value moved by more than {Phrases.Number(distance)}."]);
    }

    /// <summary>Keeps a decision that a solver has lost to rounding from being reported.</summary>
    public static SolveReport Verify(Stage first, SolveReport report) => Breach(first, report) is { } violation
        ? throw new Failure(
            FailureKind.Numerical,
            $"The solver's decision is infeasible: {violation}. The model's numbers may span too many orders of "
            + "magnitude; rescale its units.")
        : report;

    /// <summary>Drops the interim results that <see cref="Verify"/> refuses, so the last good one stands.</summary>
    public static Action<SolveReport> Screen(Stage first, Action<SolveReport> interim) => report =>
    {
        if (Breach(first, report) is null)
        {
            interim(report);
        }
    };

    /// <summary>Some named values in the model's order, whether or not they are feasible.</summary>
    public static double[] Point(
        Stage first, IReadOnlyList<string> names, IReadOnlyList<double> values, string field) =>
        first.Layout.Padded(Arrange(first.Layout.Names, names, values, field));

    private static double[] Arrange(
        string[] variables, IReadOnlyList<string> names, IReadOnlyList<double> values, string field)
    {
        if (names.Count != values.Count)
        {
            throw Refusal($"The decision has {names.Count} names but {values.Count} values.", field);
        }

        var given = new Dictionary<string, double>();
        foreach (var (name, value) in names.Zip(values))
        {
            if (!(Math.Abs(value) < LinearProgram.InfiniteLimit) || !given.TryAdd(name, value))
            {
                throw Refusal(
                    $"The decision gives '{name}' "
                    + $"{(given.ContainsKey(name) ? "twice" : "a value that is not a finite number")}.",
                    field);
            }
        }

        var faults = new List<string>();
        if (names.Except(variables).ToList() is [var stranger, ..] unknown)
        {
            var suggestion = NearestName.Suggestion(stranger, variables);
            faults.Add($"These are not first-stage variables: {Phrases.Quoted(unknown)}.{suggestion}");
        }

        if (variables.Except(names).ToList() is [_, ..] missing)
        {
            faults.Add($"These have no value: {Phrases.Quoted(missing)}.");
        }

        return faults.Count == 0
            ? Array.ConvertAll(variables, variable => given[variable])
            : throw Refusal($"The decision does not match the model. {string.Join(' ', faults)}", field);
    }

    private static string? Breach(Stage first, SolveReport report) => report.Decision is { } point
        ? Violations(first, point).FirstOrDefault(each => each.Excess > Negligible).Text
        : null;

    /// <remarks>A multistage decision has no auxiliary columns, so their rows are not checked.</remarks>
    private static IEnumerable<(double Size, double Excess, string Text)> Violations(Stage first, double[] point)
    {
        var program = first.Program;
        var floor = Kernels.Magnitude(point) is var largest and > 0 ? Math.Min(1, largest) : 1;
        double[] padded = [.. point, .. Enumerable.Repeat(double.NaN, Math.Max(0, program.Columns - point.Length))];
        var isInteger = program.IntegerFlags();
        var matrix = program.Matrix;
        for (var variable = 0; variable < program.Variables; variable++)
        {
            var row = variable - program.Columns;
            var value = row < 0 ? padded[variable] : matrix.Dot(row, padded);
            var excess = Math.Max(program.LowerAt(variable) - value, value - program.UpperAt(variable));
            if (!(excess > 0))
            {
                continue;
            }

            var size = row < 0
                ? Size(variable, 1)
                : Enumerable.Range(matrix.Starts[row], matrix.IndicesOf(row).Length)
                    .Sum(p => Size(matrix.Indices[p], Math.Abs(matrix.Values[p])));
            if (excess > SolverError * size)
            {
                var subject = row < 0
                    ? $"'{first.VariableNames[variable]}' passes its bound"
                    : $"it breaks '{first.RowNames[row]}'";
                yield return (excess / size, excess, $"{subject} by {Phrases.Number(excess)}");
            }
        }

        // A whole value is exact, so a big-M coefficient earns its row no tolerance.
        double Size(int column, double coefficient) => isInteger[column]
            ? (floor * Math.Min(1, coefficient))
                + (ExactRounding / SolverError * coefficient * Math.Abs(padded[column]))
            : coefficient * Math.Max(floor, Math.Abs(padded[column]));
    }

    private static Failure Refusal(string message, string field) => new(FailureKind.InvalidDecision, message, field);
}
