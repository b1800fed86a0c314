using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Integers;

/// <summary>A box of decisions that is still to be searched.</summary>
/// <param name="Lower">The box's lower bounds.</param>
/// <param name="Upper">The box's upper bounds.</param>
/// <param name="Bound">No decision in it costs less.</param>
internal sealed record TreeNode(double[] Lower, double[] Upper, double Bound)
{
    /// <summary>The variable that its parent was split on, and how far that had to move; or null.</summary>
    public (int Column, double Move)? Step { get; init; }
}

/// <summary>Splits nodes on the variable that has raised both bounds most so far (Benichou et al., 1971).</summary>
internal sealed class Branching(LinearProgram first)
{
    /// <summary>The pseudocost before any is known, which only has to be positive.</summary>
    private const double FirstRate = 1e-9;

    /// <summary>The least pseudocost as a share of the mean, so that a product of two still ranks them.</summary>
    private const double LeastShare = 1e-6;

    /// <summary>For each variable and direction, the rise of the bound for each unit moved.</summary>
    private readonly Moments[,] rates = new Moments[first.Columns, 2];

    private Moments overall = Moments.Of(FirstRate);

    public void Learn(TreeNode node, double bound)
    {
        if (node.Step is var (column, move))
        {
            var rate = Moments.Of(Math.Max(0, bound - node.Bound) / Math.Abs(move));
            rates[column, move > 0 ? 1 : 0] += rate;
            overall += rate;
        }
    }

    /// <summary>Leaves out the whole values that the reduced costs rule out.</summary>
    /// <param name="node">The node.</param>
    /// <param name="point">The optimum of its relaxation.</param>
    /// <param name="reducedCost">Gives a variable's there.</param>
    /// <param name="room">How much more than that optimum is of no interest.</param>
    /// <param name="rise">How much more, at the least, all that is left out costs.</param>
    public TreeNode Narrow(TreeNode node, double[] point, Func<int, double> reducedCost, double room, out double rise)
    {
        rise = double.PositiveInfinity;
        var lower = (double[])[.. node.Lower];
        var upper = (double[])[.. node.Upper];
        foreach (var column in first.Integers)
        {
            var rate = reducedCost(column);
            var value = point[column];
            var reach = Math.Floor(room / Math.Abs(rate));
            if (value == (rate > 0 ? lower : upper)[column] && reach < upper[column] - lower[column])
            {
                (lower[column], upper[column]) = rate > 0 ? (value, value + reach) : (value - reach, value);
                rise = Math.Min(rise, (reach + 1) * Math.Abs(rate));
            }
        }

        return node with { Lower = lower, Upper = upper };
    }

    /// <summary>The two halves of a node whose point is not whole, the more promising first.</summary>
    public (TreeNode Near, TreeNode Far) Split(TreeNode node, double[] point, double bound) => Split(
        node, point, bound, first.Fractional(point).MaxBy(each => Rise(point, each, 0) * Rise(point, each, 1)));

    /// <summary>The two halves of a node along a variable that it leaves free, whose value may be whole.</summary>
    public (TreeNode Near, TreeNode Far) Split(TreeNode node, double[] point, double bound, int column)
    {
        var floor = Wholeness.SplitPoint(point[column], node.Lower[column], node.Upper[column]);
        var lower = (double[])[.. node.Lower];
        var upper = (double[])[.. node.Upper];
        (lower[column], upper[column]) = (floor + 1, floor);
        var down = new TreeNode(node.Lower, upper, bound) { Step = Step(floor) };
        var up = new TreeNode(lower, node.Upper, bound) { Step = Step(floor + 1) };
        return Rise(point, column, 1) <= Rise(point, column, 0) ? (up, down) : (down, up);

        // A move of next to nothing says nothing about the rate.
        (int, double)? Step(double to) =>
            Math.Abs(to - point[column]) > LinearProgram.NearlyWhole ? (column, to - point[column]) : null;
    }

    private double Rise(double[] point, int column, int side) =>
        Math.Max(LeastShare * overall.Mean, (rates[column, side].Weight > 0 ? rates[column, side] : overall).Mean)
        * Math.Abs(Math.Floor(point[column]) + side - point[column]);
}
