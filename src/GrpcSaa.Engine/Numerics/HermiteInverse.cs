using GrpcSaa.Engine.Execution;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace GrpcSaa.Engine.Numerics;

/// <summary>The logarithm of a density, less any constant, and its derivative.</summary>
internal delegate (double Log, double Slope) LogShape(double point);

/// <summary>
/// The quantile function of a smooth density on the whole line, as quintic pieces over the normal score: the Hermite
/// inversion of Hörmann and Leydold (2003).
/// </summary>
/// <remarks>
/// Over the score, an error bound is relative to the nearer tail's probability. The probabilities come from
/// quadrature, each tail from its own end, so no incomplete gamma or beta function is needed.
/// </remarks>
internal sealed class HermiteInverse
{
    /// <summary>The error allowed at the middle of each piece, as a change of the score.</summary>
    private const double Tolerance = 1e-12;

    /// <summary>The table ends where the log density has fallen by this much, beyond a probability of 1e-40.</summary>
    private const double Depth = 110;

    private const double FirstStep = 0.25, LargestFall = 4;
    private const int MostPieces = 20_000;

    /// <summary>Keeps the highest score below 1 on the scale of the guide table, which covers [0, 1).</summary>
    private const double GuideMargin = 1e-9;

    private static readonly GaussLegendreRule Rule = new(0, 1, 8);

    private readonly LogShape shape;
    private readonly double peak;
    private readonly Quintic[] pieces;
    private readonly GuideTable guide;
    private readonly double lowest, highest, inverseSpan;

    /// <param name="shape">A density whose bulk is around 0, and whose tails fall at least exponentially.</param>
    public HermiteInverse(LogShape shape)
    {
        this.shape = shape;
        peak = shape(0).Log;
        double[] knots = [.. March(-FirstStep).Reverse(), 0, .. March(FirstStep)];
        List<Cell> cells = [.. knots.Zip(knots.Skip(1), NewCell)];
        while (true)
        {
            (var nodes, LogMass) = Nodes(cells);
            pieces = [.. cells.Select((_, i) => Quintic.Between(nodes[2 * i], nodes[(2 * i) + 2]))];
            List<Cell> finer = [.. cells.SelectMany((cell, i) => Refine(cell, pieces[i], nodes[(2 * i) + 1]))];
            if (finer.Count == cells.Count)
            {
                (lowest, highest) = (nodes[0].Score, nodes[^1].Score);
                break;
            }

            cells = finer.Count <= MostPieces
                ? finer
                : throw new Failure(FailureKind.Numerical, "A distribution is too extreme to be sampled accurately.");
        }

        inverseSpan = (1 - GuideMargin) / (highest - lowest);
        guide = new GuideTable([.. pieces.Skip(1).Select(piece => (piece.Start - lowest) * inverseSpan), 1]);
    }

    public int Pieces => pieces.Length;

    /// <summary>The logarithm of the shape's integral.</summary>
    private double LogMass { get; }

    public double LogDensity(double point) => shape(point).Log - LogMass;

    /// <summary>Replaces normal scores by the points that have the same probability below them.</summary>
    public void Apply(Span<double> scores)
    {
        foreach (ref var value in scores)
        {
            var score = double.MinNative(double.MaxNative(value, lowest), highest);
            value = pieces[guide.Find((score - lowest) * inverseSpan)].At(score);
        }
    }

    /// <summary>Knots from 0 outward, in steps that double while the density changes slowly.</summary>
    private IEnumerable<double> March(double step)
    {
        for (var (point, level) = (0.0, peak); level > peak - Depth; step *= 2)
        {
            while (Math.Abs(shape(point + step).Log - level) > LargestFall)
            {
                step /= 2;
            }

            yield return point += step;
            level = shape(point).Log;
        }
    }

    private Cell NewCell(double left, double right) =>
        new(left, right, Mass(left, (left + right) / 2), Mass((left + right) / 2, right));

    private double Mass(double left, double right)
    {
        var sum = 0.0;
        for (var i = 0; i < Rule.Order; i++)
        {
            sum += Rule.GetWeight(i) * Math.Exp(shape(left + (Rule.GetAbscissa(i) * (right - left))).Log - peak);
        }

        return sum * (right - left);
    }

    private Cell[] Refine(Cell cell, Quintic piece, Node middle) =>
        Math.Abs(piece.At(middle.Score) - middle.Point) <= Tolerance * middle.First
            ? [cell]
            : [NewCell(cell.Left, middle.Point), NewCell(middle.Point, cell.Right)];

    /// <summary>The ends and the middles of the cells, in order.</summary>
    private (Node[] Nodes, double LogMass) Nodes(List<Cell> cells)
    {
        double[] points =
            [cells[0].Left, .. cells.SelectMany(cell => new[] { (cell.Left + cell.Right) / 2, cell.Right })];
        double[] masses = [.. cells.SelectMany(cell => new[] { cell.LeftMass, cell.RightMass })];
        var (below, above) = (new double[points.Length], new double[points.Length]);
        (below[0], above[^1]) = (Beyond(points[0]), Beyond(points[^1]));
        for (var i = 1; i < points.Length; i++)
        {
            below[i] = below[i - 1] + masses[i - 1];
            above[^(i + 1)] = above[^i] + masses[^i];
        }

        var total = below[^1] + above[^1];
        double[] tails = [.. below.Zip(above, (left, right) => Math.Min(left, right) / total)];
        NormalQuantile.Apply(tails);
        var logMass = peak + Math.Log(total);
        return ([.. points.Select((point, i) => At(point, below[i] < above[i] ? tails[i] : -tails[i]))], logMass);

        double Beyond(double end) => Math.Exp(shape(end).Log - peak) / Math.Abs(shape(end).Slope);

        // Differentiating F(point) = Φ(score) gives the derivatives of the point by the score.
        Node At(double point, double score)
        {
            var (log, slope) = shape(point);
            var first = Math.Exp((-0.5 * score * score) - Constants.LogSqrt2Pi - log + logMass);
            return new Node(score, point, first, -first * (score + (slope * first)));
        }
    }

    private readonly record struct Cell(double Left, double Right, double LeftMass, double RightMass);

    private readonly record struct Node(double Score, double Point, double First, double Second);

    private readonly record struct Quintic(
        double Start, double InverseWidth, double C0, double C1, double C2, double C3, double C4, double C5)
    {
        /// <summary>The polynomial that has both nodes' values, and their first and second derivatives.</summary>
        public static Quintic Between(Node left, Node right)
        {
            var width = right.Score - left.Score;
            var c1 = left.First * width;
            var c2 = left.Second * width * width / 2;
            var value = right.Point - left.Point - c1 - c2;
            var slope = (right.First * width) - c1 - (2 * c2);
            var bend = (right.Second * width * width / 2) - c2;
            return new(
                left.Score, 1 / width, left.Point, c1, c2,
                (10 * value) - (4 * slope) + bend, (7 * slope) - (15 * value) - (2 * bend),
                (6 * value) - (3 * slope) + bend);
        }

        public double At(double score)
        {
            var t = (score - Start) * InverseWidth;
            var square = t * t;
            return C0 + ((C1 * t) + (square * (C2 + (C3 * t) + (square * (C4 + (C5 * t))))));
        }
    }
}
