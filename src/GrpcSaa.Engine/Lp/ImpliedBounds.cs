using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp;

/// <summary>
/// A box that holds an optimum of an integer program: the bounds that its rows imply, and those beyond which a
/// variable only costs and helps no row.
/// </summary>
/// <remarks>A cost of NaN stands for one of unknown sign. Only the rows then bound that variable.</remarks>
internal sealed class ImpliedBounds
{
    /// <summary>The share of a sum's terms by which a bound is widened against rounding.</summary>
    private const double Margin = 1e-14;

    /// <summary>Bounds can creep for ever, so a round counts as progress only if one moves by this share.</summary>
    private const double Progress = 0.01;

    private const int MostRounds = 20;

    private readonly LinearProgram program;
    private readonly int given;
    private readonly bool[] isInteger;
    private bool hasMoved = true;

    /// <param name="program">The program.</param>
    /// <param name="cutoff">Points that cost more than this are of no interest.</param>
    /// <param name="given">This many of the first columns are data, which may be anywhere within their bounds.</param>
    public ImpliedBounds(LinearProgram program, double cutoff = double.PositiveInfinity, int given = 0)
    {
        this.program = program;
        this.given = given;
        isInteger = program.IntegerFlags();
        Lower = [.. program.Lower];
        Upper = [.. program.Upper];
        foreach (var column in program.Integers)
        {
            Lower[column] = Math.Ceiling(Lower[column] - LinearProgram.NearlyWhole);
            Upper[column] = Math.Floor(Upper[column] + LinearProgram.NearlyWhole);
        }

        var objective = new SparseMatrix.Builder();
        objective.AddNonzeros(double.IsFinite(cutoff) ? program.Cost : []);
        objective.EndRow();
        var costs = objective.Build(program.Columns);
        var columns = program.Matrix.Transpose();
        for (var round = 0; round < MostRounds && hasMoved; round++)
        {
            hasMoved = false;
            Propagate(costs, 0, 1, cutoff);
            for (var row = 0; row < program.Rows; row++)
            {
                Propagate(program.Matrix, row, 1, program.RowUpper[row]);
                Propagate(program.Matrix, row, -1, -program.RowLower[row]);
            }

            Dominate(columns);
        }
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>The most by which sign × a row can pass a limit within the box.</summary>
    public double Excess(int row, int sign, double limit) => Most(program.Matrix, row, sign).Without(0, limit);

    private double Term(int column, double coefficient) =>
        coefficient == 0 ? 0 : coefficient * (coefficient > 0 ? Upper[column] : Lower[column]);

    private Activity Most(SparseMatrix matrix, int row, int sign)
    {
        var most = default(Activity);
        for (var p = matrix.Starts[row]; p < matrix.Starts[row + 1]; p++)
        {
            var term = Term(matrix.Indices[p], sign * matrix.Values[p]);
            most = double.IsFinite(term)
                ? new(most.Sum + term, most.Size + Math.Abs(term), most.Infinite)
                : most with { Infinite = most.Infinite + 1 };
        }

        return most;
    }

    /// <summary>Narrows the box to where sign × a row can be at most a limit.</summary>
    private void Propagate(SparseMatrix matrix, int row, int sign, double limit)
    {
        if (double.IsInfinity(limit))
        {
            return;
        }

        var room = Most(matrix, row, -sign);
        for (var p = matrix.Starts[row]; p < matrix.Starts[row + 1] && room.Infinite <= 1; p++)
        {
            var column = matrix.Indices[p];
            var coefficient = sign * matrix.Values[p];
            if (coefficient != 0)
            {
                var most = room.Without(Term(column, -coefficient), -limit) / Math.Abs(coefficient);
                Narrow(column, Math.Sign(coefficient),
                    isInteger[column] ? Math.Floor(most + LinearProgram.NearlyWhole) : most);
            }
        }
    }

    /// <summary>Stops each variable where the rows that it helps hold whatever the others are.</summary>
    private void Dominate(SparseMatrix columns)
    {
        // An activity from before a bound moved is of a wider box, so it stays valid. Its terms must be as old.
        var rows = Enumerable.Range(0, program.Rows);
        Activity[] highest = [.. rows.Select(row => Most(program.Matrix, row, 1))];
        Activity[] lowest = [.. rows.Select(row => Most(program.Matrix, row, -1))];
        for (var column = given; column < program.Columns; column++)
        {
            var above = program.Cost[column] >= 0 ? Enough(column, 1) : double.PositiveInfinity;
            var below = program.Cost[column] <= 0 ? Enough(column, -1) : double.PositiveInfinity;
            Narrow(column, 1, above);
            Narrow(column, -1, below);
        }

        double Enough(int column, int direction)
        {
            var enough = double.NegativeInfinity;
            for (var p = columns.Starts[column]; p < columns.Starts[column + 1]; p++)
            {
                var row = columns.Indices[p];
                var rate = direction * columns.Values[p];
                var (activity, limit) = rate > 0
                    ? (lowest[row], -program.RowLower[row])
                    : (highest[row], program.RowUpper[row]);
                if (rate != 0 && double.IsFinite(limit))
                {
                    var lack = activity.Without(Term(column, -Math.Sign(rate) * columns.Values[p]), limit);
                    enough = Math.Max(enough, lack / Math.Abs(rate));
                }
            }

            return isInteger[column] ? Math.Ceiling(enough) : enough;
        }
    }

    /// <summary>Holds direction × a variable to at most a value, but never beyond its other bound.</summary>
    private void Narrow(int column, int direction, double most)
    {
        var (near, far) = direction > 0 ? (Upper, Lower) : (Lower, Upper);
        most = Math.Max(most, direction * far[column]);
        if (column >= given && double.IsFinite(most) && most < direction * near[column])
        {
            hasMoved |= (direction * near[column]) - most > Progress * Math.Abs(most);
            near[column] = direction * most;
        }
    }

    /// <summary>The most of a sum: its finite terms, their sizes, and the number of infinite ones.</summary>
    private readonly record struct Activity(double Sum, double Size, int Infinite)
    {
        /// <summary>The most by which the other terms than one can pass a limit.</summary>
        public double Without(double term, double limit) => Infinite > (double.IsFinite(term) ? 0 : 1)
            ? double.PositiveInfinity
            : Sum - (double.IsFinite(term) ? term : 0) - limit + (Margin * (Size + Math.Abs(limit)));
    }
}
