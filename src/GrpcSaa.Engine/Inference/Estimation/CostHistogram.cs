using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>
/// The distribution function of a cost at fixed edges, as each of several independent batches saw it.
/// </summary>
/// <remarks>
/// A batch's quantile is biased, but its weight below an edge is not, under any design or proposal. So a quantile's
/// interval holds the costs at which that weight is not significantly off the level. That needs no density, and holds
/// where the cost has atoms.
/// </remarks>
internal sealed class CostHistogram
{
    /// <summary>A probability this close to a level meets it.</summary>
    public const double Slack = 1e-14;

    /// <summary>Cell k holds the costs above edge k - 1, up to edge k. The first cell stays empty.</summary>
    private readonly double[] edges;
    private readonly Cell[] cells;

    public CostHistogram(IEnumerable<double> innerEdges)
    {
        edges = [double.NegativeInfinity, .. innerEdges.Distinct().Order(), double.PositiveInfinity];
        cells = new Cell[edges.Length];
        Array.Fill(cells, new Cell { Least = double.PositiveInfinity, Most = double.NegativeInfinity });
    }

    public void Add(ReadOnlySpan<double> costs, ReadOnlySpan<double> weights)
    {
        for (var j = 0; j < costs.Length; j++)
        {
            if (weights[j] > 0)
            {
                ref var cell = ref cells[Find(costs[j])];
                cell.Pending = cell.Pending + weights[j];
                cell.Squares = cell.Squares + (weights[j] * weights[j]);
                cell.Heaviest = Math.Max(cell.Heaviest, weights[j]);
                (cell.Least, cell.Most) = (Math.Min(cell.Least, costs[j]), Math.Max(cell.Most, costs[j]));
            }
        }
    }

    public void EndBatch()
    {
        var (below, above) = (0.0, 0.0);
        for (int up = 0, down = cells.Length - 1; down >= 0; up++, down--)
        {
            cells[up].Below += Moments.Of(below += cells[up].Pending);
            cells[down].Above += Moments.Of(above);
            above += cells[down].Pending;
        }

        foreach (ref var cell in cells.AsSpan())
        {
            cell.Pending = 0;
        }
    }

    /// <summary>An end of the interval is infinite if the sample is too small to place it.</summary>
    public Estimate Quantile(double level, double confidence)
    {
        // 1. Likelihood ratios sum to 1 only on average, so measure the tail whose weights are the less noisy.
        var last = cells.Length - 1;
        var total = cells[^1].Below.Mean;
        var batches = cells[^1].Below.Weight;
        if (total == 0)
        {
            return new Estimate(double.NaN, Interval.All);
        }

        var rough = Math.Max(1, Array.FindIndex(cells, cell => cell.Below.Mean >= level * total));
        var fromBelow = cells.Take(rough).Sum(cell => cell.Squares) < cells.Skip(rough + 1).Sum(cell => cell.Squares);
        var heaviest = HeaviestInTails(fromBelow);
        var student = Confidence.Student(batches - 1, (1 - confidence) / 2);

        // 2. Find where the distribution function crosses the level, and go outward until it is clearly past it.
        var centre = Enumerable.Range(1, last).FirstOrDefault(k => Excess(k) >= -Slack && cells[k].Squares > 0, last);
        var (low, high) = (centre - 1, centre);
        while (low >= 0 && Excess(low) + Margin(low) >= 0)
        {
            low--;
        }

        while (high <= last && Excess(high) - Margin(high) < 0)
        {
            high++;
        }

        // 3. The function is flat between observed costs, so the ends are such costs.
        var estimate = MostUpTo(centre);
        return new Estimate(estimate, new Interval(
            low < 0 ? double.NegativeInfinity : Math.Min(estimate, cells.Skip(low + 1).Min(cell => cell.Least)),
            high > last ? double.PositiveInfinity : MostUpTo(high)));

        double MostUpTo(int k) => cells.Take(k + 1).Max(cell => cell.Most);

        double Excess(int k) => fromBelow ? cells[k].Below.Mean - level : 1 - level - cells[k].Above.Mean;

        // Batches can agree by chance where few points decide the weight. As in the score interval of Wilson (1927),
        // the margin allows for a few more points than were seen, each as heavy as any in the tail.
        double Margin(int k)
        {
            var tail = fromBelow ? cells[k].Below : cells[k].Above;
            var unseen = student * heaviest[k] / (2 * batches);
            return student * (unseen + Math.Sqrt((tail.SampleVariance / batches) + (unseen * unseen)));
        }
    }

    /// <summary>The largest weight on one side of each edge, or of all if that side is empty.</summary>
    private double[] HeaviestInTails(bool below)
    {
        var heaviest = new double[cells.Length];
        var last = cells.Length - 1;
        var most = 0.0;
        for (var step = 1; step <= last; step++)
        {
            var (edge, cell) = below ? (step, step) : (last - step, last - step + 1);
            heaviest[edge] = most = Math.Max(most, cells[cell].Heaviest);
        }

        return Array.ConvertAll(heaviest, weight => weight > 0 ? weight : most);
    }

    /// <summary>A binary search without branches, which random costs would mispredict.</summary>
    private int Find(double cost)
    {
        var below = 0;
        for (var length = edges.Length; length > 1; length -= length / 2)
        {
            below += length / 2 & -(edges[below + (length / 2)] < cost ? 1 : 0);
        }

        return below + 1;
    }

    private struct Cell
    {
        /// <summary>The weight in the open batch, and the sum of squared weights in all.</summary>
        public double Pending, Squares;

        /// <summary>The range of the costs, and the largest weight.</summary>
        public double Least, Most, Heaviest;

        /// <summary>Each batch's weight up to the cell's edge, and beyond it.</summary>
        public Moments Below, Above;
    }
}
