using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Models.Compilation;

/// <summary>
/// Shrinks a two-stage program's big-M coefficients, so that every whole decision keeps its feasibility and its cost in
/// every scenario whose factors are within some ranges.
/// </summary>
/// <remarks>
/// All those scenarios are written as one linear program, the hull, in which the decisions and the random parts of each
/// row are columns of data.
/// </remarks>
internal sealed class RecourseTightener
{
    private readonly RecourseProgram program;
    private readonly Interval[] factors;
    private readonly LinearProgram second;
    private readonly LinearProgram.Builder hull = new();
    private readonly ILookup<int, RandomTerm> lowerTerms, upperTerms, technologyTerms, recourseTerms;
    private readonly int decisions, given;

    private RecourseTightener(RecourseProgram program, Interval[] factors)
    {
        this.program = program;
        this.factors = factors;
        second = program.Second.Program;
        lowerTerms = program.Terms.Lower.ToLookup(term => term.Column);
        upperTerms = program.Terms.Upper.ToLookup(term => term.Column);
        technologyTerms = program.Terms.Technology.ToLookup(term => term.Row);
        recourseTerms = program.Terms.Recourse.ToLookup(term => term.Row);
        decisions = program.First.Program.Columns;
        given = decisions + (2 * second.Rows);
    }

    /// <summary>A first stage with the same whole points.</summary>
    public static Stage Tighten(Stage first) =>
        first with { Program = BigCoefficients.Tighten(first.Program, Feasible(first.Program)) };

    /// <summary>The program with its second stage's rows tightened.</summary>
    /// <param name="program">The program.</param>
    /// <param name="factors">A range for each of its factors.</param>
    /// <param name="passedOn">The columns that later stages use, so that their costs here are not all.</param>
    public static RecourseProgram Tighten(RecourseProgram program, Interval[] factors, params int[] passedOn) =>
        new RecourseTightener(program, factors).Tighten(passedOn);

    /// <summary>A box that holds every feasible point, whatever it costs.</summary>
    private static ImpliedBounds Feasible(LinearProgram first) =>
        new(first with { Cost = Array.ConvertAll(first.Cost, _ => double.NaN) });

    private RecourseProgram Tighten(int[] passedOn)
    {
        var whole = Hull(passedOn);
        var tight = BigCoefficients.Tighten(whole, new ImpliedBounds(whole, given: given));
        var technology = program.Technology.With([.. program.Technology.Values]);
        var own = second with
        {
            Matrix = second.Matrix.With([.. second.Matrix.Values]),
            RowLower = [.. second.RowLower],
            RowUpper = [.. second.RowUpper],
        };
        for (var row = 0; row < second.Rows; row++)
        {
            var hasLower = double.IsFinite(second.RowLower[row]);
            if (hasLower == double.IsFinite(second.RowUpper[row])
                || technologyTerms[row].Any(term => whole.IsInteger(term.Column))
                || recourseTerms[row].Any(term => second.IsInteger(term.Column)))
            {
                continue;
            }

            var side = (2 * row) + (hasLower ? 0 : 1);
            own.RowLower[row] = tight.RowLower[side];
            own.RowUpper[row] = tight.RowUpper[side];
            var entry = tight.Matrix.Starts[side];
            foreach (var matrix in (SparseMatrix[])[technology, own.Matrix])
            {
                for (var p = matrix.Starts[row]; p < matrix.Starts[row + 1]; p++, entry++)
                {
                    matrix.Values[p] = whole.IsInteger(tight.Matrix.Indices[entry])
                        ? tight.Matrix.Values[entry]
                        : matrix.Values[p];
                }
            }
        }

        return program with { Technology = technology, Second = program.Second with { Program = own } };
    }

    /// <summary>Its columns are the decisions, a random part for each side of each row, and the recourse.</summary>
    private LinearProgram Hull(int[] passedOn)
    {
        var first = program.First.Program;
        var box = Feasible(first);
        Interval[] ranges =
        [
            .. box.Lower.Zip(box.Upper, (lower, upper) => new Interval(lower, upper)),
            .. second.Lower.Select((lower, column) => new Interval(
                lower + Range(lowerTerms[column]).Lower, second.Upper[column] + Range(upperTerms[column]).Upper)),
        ];
        var costs = Costs(passedOn);
        var rests = new List<Interval>();
        for (var row = 0; row < second.Rows; row++)
        {
            foreach (var isLower in (bool[])[true, false])
            {
                var rest = -1 * Range((isLower ? lowerTerms : upperTerms)[second.Columns + row]);
                rest += AddEntries(program.Technology, row, technologyTerms[row], 0, ranges.AsSpan(..decisions), null);
                rest += AddEntries(second.Matrix, row, recourseTerms[row], given, ranges.AsSpan(decisions..), costs);
                hull.Matrix.Add(decisions + rests.Count, 1);
                hull.EndRow(
                    isLower ? second.RowLower[row] : double.NegativeInfinity,
                    isLower ? double.PositiveInfinity : second.RowUpper[row]);
                rests.Add(rest);
            }
        }

        foreach (var (column, range) in ranges[..decisions].Index())
        {
            hull.AddColumn(0, range.Lower, range.Upper, first.IsInteger(column));
        }

        rests.ForEach(rest => hull.AddColumn(0, rest.Lower, rest.Upper));
        foreach (var (column, range) in ranges[decisions..].Index())
        {
            hull.AddColumn(costs[column], range.Lower, range.Upper, second.IsInteger(column));
        }

        return hull.Build();
    }

    /// <summary>Each recourse variable's cost, or NaN where it is not safe to move it toward the cheaper end.</summary>
    private double[] Costs(int[] passedOn)
    {
        var terms = program.Terms.Cost.ToLookup(term => term.Column);
        return
        [
            .. second.Cost.Select((cost, column) => (Interval.Point(cost) + Range(terms[column])) switch
            {
                _ when passedOn.Contains(column) => double.NaN,
                { Lower: >= 0, Upper: > 0 } when !lowerTerms.Contains(column) => 1,
                { Upper: <= 0, Lower: < 0 } when !upperTerms.Contains(column) => -1,
                { Lower: 0, Upper: 0 } when !lowerTerms.Contains(column) && !upperTerms.Contains(column) => 0,
                _ => double.NaN,
            }),
        ];
    }

    /// <summary>Adds a row's entries, each random one at the end of its range that is nearest to zero.</summary>
    /// <returns>The range of what that leaves out.</returns>
    private Interval AddEntries(
        SparseMatrix matrix, int row, IEnumerable<RandomTerm> terms, int shift, ReadOnlySpan<Interval> ranges,
        double[]? costs)
    {
        var rest = Interval.Point(0);
        var random = terms.ToLookup(term => term.Column);
        for (var p = matrix.Starts[row]; p < matrix.Starts[row + 1]; p++)
        {
            var column = matrix.Indices[p];
            var entry = Interval.Point(matrix.Values[p]) + Range(random[column]);
            var least = Math.Min(Math.Max(0, entry.Lower), entry.Upper);
            hull.Matrix.Add(shift + column, least);
            rest += (entry + Interval.Point(-least)) * ranges[column];
            if (costs is not null && least == 0 && entry != Interval.Point(0))
            {
                costs[column] = double.NaN;
            }
        }

        return rest;
    }

    private Interval Range(IEnumerable<RandomTerm> terms) =>
        terms.Aggregate(Interval.Point(0), (sum, term) => sum + (term.Scale * factors[term.Factor]));
}
