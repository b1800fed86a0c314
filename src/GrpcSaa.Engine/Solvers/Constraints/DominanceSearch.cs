using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Constraints;

/// <summary>
/// Where one mixture of losses is furthest from dominating, in the scale of <see cref="TailCurve.Above"/>.
/// </summary>
internal sealed record Shortfall(double[] Mixture, double Excess, double Share);

/// <summary>Finds the mixture of some losses that is furthest from dominating the same mixture of benchmarks.</summary>
/// <remarks>
/// Both tails are convex in the mixture, so their difference can peak anywhere (Homem-de-Mello and Mehrotra, 2009).
/// This is branch and bound over simplices of mixtures. In one, the loss's tail is below the plane through its values
/// at the corners, and the benchmark's is above the sum in any fixed order of the scenarios.
/// </remarks>
/// <param name="losses">The losses by scenario, which may change between calls.</param>
/// <param name="benchmarks">One for each loss.</param>
/// <param name="weights">The scenarios' weights.</param>
/// <param name="smallestTail">The least share that counts.</param>
internal sealed class DominanceSearch(double[][] losses, double[][] benchmarks, double[] weights, double smallestTail)
{
    /// <summary>The scenarios to sort in one search, and the most simplices whatever their number.</summary>
    private const int Budget = 1 << 23, MostCells = 20_000;

    /// <summary>A simplex is split where two scenarios tie once no more than this many are out of order.</summary>
    private const int FewMisplaced = 4;

    /// <summary>A point within this share of an edge from a corner is too near it to split at.</summary>
    private const double AtCorner = 1e-9;

    private readonly TailCurve[] corners = Array.ConvertAll(benchmarks, values => new TailCurve(values, weights));

    public static IEnumerable<double[]> Corners(int count) => Enumerable.Range(0, count)
        .Select(corner => Enumerable.Range(0, count).Select(index => index == corner ? 1.0 : 0).ToArray());

    public Shortfall At(double[] mixture) => Shortfall(mixture, new(ConstraintSample.Mix(losses, mixture), weights));

    /// <summary>The worst mixture found, and an excess that none is proved to pass.</summary>
    /// <param name="limit">The search ends once no mixture is above this, or one is half as far as any can be.</param>
    /// <param name="accuracy">The search ends too once the worst is known this closely.</param>
    /// <param name="cancellation">Stops the search.</param>
    public (Shortfall Worst, double Ceiling) Worst(double limit, double accuracy, CancellationToken cancellation)
    {
        var first = Corners(losses.Length).Select(Visit).ToArray();
        var worst = first.MaxBy(each => each.Found.Excess)!.Found;
        var open = new PriorityQueue<Cell, double>();
        Add(first);
        var most = Math.Clamp(Budget / weights.Length, 8, MostCells);
        for (var cells = 0; cells < most && !IsSettled(open.Peek().Ceiling); cells += 2)
        {
            cancellation.ThrowIfCancellationRequested();
            var cell = open.Dequeue();
            var (one, other, part) = Tie(cell) ?? LongestEdge(cell.Points);
            var middle = Visit([.. cell.Points[one].Found.Mixture.Zip(
                cell.Points[other].Found.Mixture, (from, to) => from + (part * (to - from)))]);
            worst = middle.Found.Excess > worst.Excess ? middle.Found : worst;
            Add([.. cell.Points.Select((point, index) => index == one ? middle : point)]);
            Add([.. cell.Points.Select((point, index) => index == other ? middle : point)]);
        }

        return (worst, Math.Max(worst.Excess, open.Peek().Ceiling));

        bool IsSettled(double ceiling) => ceiling <= Math.Max(limit, worst.Excess + accuracy)
            || (double.IsFinite(limit) && worst.Excess - limit > (ceiling - limit) / 2);

        void Add(Point[] points)
        {
            var cell = Enclose(points);
            open.Enqueue(cell, -cell.Ceiling);
        }
    }

    private static (int One, int Other, double Part) LongestEdge(Point[] points) => Enumerable.Range(0, points.Length)
        .SelectMany(one => Enumerable.Range(0, one), (one, other) => (one, other, 0.5))
        .MaxBy(edge => points[edge.one].Found.Mixture.Zip(
            points[edge.other].Found.Mixture, (from, to) => (to - from) * (to - from)).Sum());

    private Shortfall Shortfall(double[] mixture, TailCurve loss)
    {
        var benchmark = Array.IndexOf(mixture, 1) is >= 0 and var corner
            ? corners[corner]
            : new TailCurve(ConstraintSample.Mix(benchmarks, mixture), weights);
        var (excess, share) = loss.Above(benchmark, smallestTail);
        return new Shortfall(mixture, excess, share);
    }

    private Point Visit(double[] mixture)
    {
        var loss = ConstraintSample.Mix(losses, mixture);
        var benchmark = ConstraintSample.Mix(benchmarks, mixture);
        var curve = new TailCurve(loss, weights);
        var lead = new TailCurve([.. loss.Zip(benchmark, (own, other) => own - other)], weights);
        return new Point(Shortfall(mixture, curve), curve, benchmark, lead.Above(null, smallestTail).Excess);
    }

    private Cell Enclose(Point[] points)
    {
        var order = TailCurve.Descending(
            ConstraintSample.Mix([.. points.Select(point => point.Benchmark)], [.. points.Select(_ => 1.0)]));
        var (corner, (ceiling, share)) = points
            .Select(point => point.Loss.Above(new TailCurve(point.Benchmark, weights, order), smallestTail))
            .Index().MaxBy(each => each.Item.Excess);

        // A tail of a sum is at most the sum of the tails, which settles a loss that copies its benchmark.
        return new Cell(points, Math.Min(ceiling, points.Max(point => point.Lead)), order, corner, share);
    }

    /// <summary>The point of an edge at which the two scenarios that loosen a bound most are equal.</summary>
    private (int One, int Other, double Part)? Tie(Cell cell)
    {
        var values = cell.Points[cell.Corner].Benchmark;
        var curve = new TailCurve(values, weights, cell.Order);
        var inside = cell.Order[..(curve.Rank(cell.Share * (1 - UpperTail.Rounding)) + 1)].MinBy(j => values[j]);
        var misplaced = Array.FindAll(
            cell.Order[curve.Rank(cell.Share * (1 + UpperTail.Rounding))..], j => values[j] > values[inside]);
        if (misplaced.Length is 0 or > FewMisplaced)
        {
            return null;
        }

        var outside = misplaced.MaxBy(j => values[j]);
        var leads = Array.ConvertAll(cell.Points, point => point.Benchmark[outside] - point.Benchmark[inside]);
        var other = Array.IndexOf(leads, leads.Min());
        return leads[cell.Corner] / (leads[cell.Corner] - leads[other]) is > AtCorner and < 1 - AtCorner and var part
            ? (cell.Corner, other, part)
            : null;
    }

    /// <param name="Found">The mixture, and its own shortfall.</param>
    /// <param name="Loss">The tails of the mixture's loss.</param>
    /// <param name="Benchmark">The mixture's benchmark in each scenario.</param>
    /// <param name="Lead">The largest tail of the loss less the benchmark.</param>
    private sealed record Point(Shortfall Found, TailCurve Loss, double[] Benchmark, double Lead);

    /// <param name="Points">The simplex's corners.</param>
    /// <param name="Ceiling">No mixture in it has a larger excess.</param>
    /// <param name="Order">The benchmark's scenarios at its centre, worst first.</param>
    /// <param name="Corner">The corner that sets the ceiling.</param>
    /// <param name="Share">The share that does.</param>
    private sealed record Cell(Point[] Points, double Ceiling, int[] Order, int Corner, double Share);
}
