using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Chance;

/// <summary>
/// A polyhedron around the decisions of a box that meet the sampled chance constraints and cost less than a cutoff.
/// Quantile cuts narrow the box, and a narrower box gives deeper cuts and smaller big-M values.
/// </summary>
internal sealed class ChanceRegion : IDisposable
{
    private const int MostRounds = 12;

    /// <summary>Limits are tightened for this many decisions, and beyond that only where they are infinite.</summary>
    private const int MostTightened = 64;

    /// <summary>A round that leaves every side longer than this share of what it was is the last.</summary>
    private const double Stall = 0.8;

    /// <summary>The share by which a tightened limit is widened against rounding.</summary>
    private const double Margin = 1e-9;

    /// <summary>A cut excludes a point only by more than this, relative to the cut's numbers.</summary>
    private const double LeastDepth = 1e-6;

    private readonly ExtensiveForm form;
    private readonly LpSolver solver;
    private readonly CancellationToken cancellation;
    private readonly List<QuantileCut> cuts = [];

    /// <param name="form">A relaxation of the problem without its chance constraints.</param>
    /// <param name="box">Limits on its first columns.</param>
    /// <param name="open">What is known of each chance constraint there.</param>
    /// <param name="cutoff">The cost to beat.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ChanceRegion(
        ExtensiveForm form, Box box, OpenScenarios[] open, double cutoff, CancellationToken cancellation)
    {
        this.form = form;
        Box = new([.. box.Lower], [.. box.Upper]);
        Open = open;
        this.cancellation = cancellation;
        solver = new LpSolver(form.Program);
        solver.SetColumnLimits(box.Lower, box.Upper);
        if (double.IsFinite(cutoff))
        {
            AddRow([.. Enumerable.Range(0, form.Program.Columns)], form.Program.Cost, cutoff - form.Constant);
        }
    }

    public Box Box { get; }

    public OpenScenarios[] Open { get; private set; }

    /// <summary>No decision in the region costs less.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The region's cheapest point when that was last found, if it has one.</summary>
    public double[]? Lowest { get; private set; }

    /// <summary>The quantile cuts, oldest first.</summary>
    public IReadOnlyList<QuantileCut> Cuts => cuts;

    /// <param name="hint">A decision near which the first cuts should be tight.</param>
    /// <returns>False if it is empty.</returns>
    public bool Tighten(double[] hint)
    {
        var columns = Open.SelectMany(each => each.Rows).SelectMany(row => row.Columns).Distinct().ToList();
        List<double[]> points = [hint];
        for (var (round, shrank) = (0, true); round < MostRounds && shrank; round++)
        {
            if (!Classify())
            {
                return false;
            }

            AddCuts(points, onlyViolated: round > 0);
            if (Least(form.Program.Cost) is not { } least)
            {
                return false;
            }

            Bound = Math.Max(Bound, least + form.Constant);
            Lowest = double.IsFinite(least) ? Point() : Lowest;
            points = double.IsFinite(least) ? [Lowest!] : [];
            shrank = round == 0;
            foreach (var column in columns.Where(
                each => columns.Count <= MostTightened || double.IsInfinity(Box.Upper[each] - Box.Lower[each])))
            {
                var width = Box.Upper[column] - Box.Lower[column];
                if (!Narrow(column, 1) || !Narrow(column, -1))
                {
                    return false;
                }

                shrank |= Box.Upper[column] - Box.Lower[column] < Stall * width;
            }

            solver.SetColumnLimits(Box.Lower, Box.Upper);
        }

        return Classify();

        bool Narrow(int column, int sign)
        {
            if (Most([column], [sign]) is not { } most)
            {
                return false;
            }

            if (double.IsFinite(most))
            {
                most += Margin * (1 + Math.Abs(most));
                most = form.Program.IsInteger(column) ? Math.Floor(most + LinearProgram.NearlyWhole) : most;
                var side = sign > 0 ? Box.Upper : Box.Lower;
                side[column] = sign * Math.Min(sign * side[column], most);
                points.AddRange(columns.Count <= 3 ? [Point()] : []);
            }

            return Box.Lower[column] <= Box.Upper[column];
        }
    }

    /// <summary>The most of a linear function of some decisions, or null if the region is empty.</summary>
    public double? Most(int[] columns, ReadOnlySpan<double> slope)
    {
        var cost = new double[form.Program.Columns];
        for (var index = 0; index < columns.Length; index++)
        {
            cost[columns[index]] = -slope[index];
        }

        return -Least(cost);
    }

    /// <summary>The relaxation, within the box and with the quantile cuts.</summary>
    public LinearProgram.Builder Describe()
    {
        var builder = new LinearProgram.Builder();
        var program = form.Program;
        builder.AddColumnsOf(
            program with
            {
                Lower = [.. Box.Lower, .. program.Lower[Box.Lower.Length..]],
                Upper = [.. Box.Upper, .. program.Upper[Box.Upper.Length..]],
            },
            1);
        builder.AddRowsOf(program);
        foreach (var (row, slope, limit) in cuts)
        {
            builder.Matrix.AddNonzeros(row.Columns, slope, 1 / Kernels.Magnitude(slope));
            builder.EndRow(double.NegativeInfinity, limit / Kernels.Magnitude(slope));
        }

        return builder;
    }

    public void Dispose() => solver.Dispose();

    private bool Classify()
    {
        Open = Array.ConvertAll(Open, each => each.Within(Box));
        return !Array.Exists(Open, each => each.IsOverdrawn);
    }

    private void AddCuts(List<double[]> points, bool onlyViolated)
    {
        foreach (var (open, row) in Open.SelectMany(each => each.Rows, (each, row) => (each, row)))
        {
            foreach (var point in points.Where(
                point => !onlyViolated || !cuts.Exists(cut => Excludes(cut, row, point))))
            {
                cancellation.ThrowIfCancellationRequested();
                if (open.Cut(row, Box, point) is { } cut && (!onlyViolated || Excludes(cut, row, point)))
                {
                    cuts.Add(cut);
                    AddRow(row.Columns, cut.Slope, cut.Limit);
                }
            }
        }

        static bool Excludes(QuantileCut cut, LossTable row, double[] point) => cut.Row == row
            && Kernels.Dot(cut.Slope, Array.ConvertAll(row.Columns, column => point[column])) - cut.Limit
            > LeastDepth * (Kernels.Magnitude(cut.Slope) + Math.Abs(cut.Limit));
    }

    private void AddRow(int[] columns, double[] slope, double limit)
    {
        var row = new SparseMatrix.Builder();
        var size = Kernels.Magnitude(slope) is var most and > 0 ? most : 1;
        row.AddNonzeros(columns, slope, 1 / size);
        row.EndRow();
        solver.AddRows(row.Build(solver.Columns), [double.NegativeInfinity], [limit / size]);
    }

    private double? Least(double[] cost)
    {
        solver.SetCosts(cost);
        return solver.TrySolve(cancellation) switch
        {
            LpStatus.Optimal => solver.Objective,
            LpStatus.Infeasible => null,
            _ => double.NegativeInfinity,
        };
    }

    private double[] Point() => [.. solver.Values[..Box.Lower.Length]];
}
