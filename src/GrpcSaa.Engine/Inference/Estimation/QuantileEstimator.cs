using System.Runtime.InteropServices;

namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>Estimates quantiles of a cost from weighted batches, in bounded memory.</summary>
/// <remarks>
/// The first costs are kept. They place a grid that is finest around each level, and then they and all later costs are
/// only counted in its cells.
/// </remarks>
/// <param name="levels">Each between 0 and 1.</param>
/// <param name="exact">Whether the one batch is a whole support, which is small enough to keep.</param>
internal sealed class QuantileEstimator(IReadOnlyList<double> levels, bool exact)
{
    public const int MostLevels = 32;

    /// <summary>The costs that are kept, up to the end of a batch.</summary>
    private const int Kept = 1 << 18;

    /// <summary>The kept costs on each side of a level that all become edges: 8 standard errors of a median.</summary>
    private const int Window = 2048;

    /// <summary>Beyond a window, and beyond the kept costs, each cell is this much wider than the last.</summary>
    private const double Growth = 1.03;

    private const int OuterEdges = 512;

    private readonly List<double> values = [], weights = [];
    private readonly List<int> batchEnds = [];
    private CostHistogram? histogram;

    public void Add(ReadOnlySpan<double> costs, ReadOnlySpan<double> costWeights)
    {
        if (histogram is null)
        {
            values.AddRange(costs);
            weights.AddRange(costWeights);
        }
        else
        {
            histogram.Add(costs, costWeights);
        }
    }

    public void EndBatch()
    {
        if (histogram is null)
        {
            batchEnds.Add(values.Count);
            histogram = !exact && values.Count >= Kept ? CountKept() : null;
        }
        else
        {
            histogram.EndBatch();
        }
    }

    /// <summary>For each level, the least cost that is not exceeded with at least that probability.</summary>
    public Estimate[] Current(double confidence)
    {
        if (exact)
        {
            var (sorted, ranks) = Rank();
            return Array.ConvertAll(ranks, rank => Estimate.Exactly(sorted[rank]));
        }

        var counted = histogram ?? CountKept();
        return [.. levels.Select(level => counted.Quantile(level, confidence))];
    }

    /// <summary>The kept costs in order, and the place of each level's quantile among them.</summary>
    private (double[] Sorted, int[] Ranks) Rank()
    {
        double[] sorted = [.. values], masses = [.. weights];
        Array.Sort(sorted, masses);

        // Compensated sums, so that a million probabilities still tell whether a level is met exactly.
        var sum = 0.0;
        var lost = 0.0;
        for (var i = 0; i < masses.Length; i++)
        {
            var step = masses[i] - lost;
            masses[i] = sum + step;
            lost = masses[i] - sum - step;
            sum = masses[i];
        }

        return (sorted,
            [.. levels.Select(level => Array.FindIndex(masses, mass => mass >= (level - CostHistogram.Slack) * sum))]);
    }

    private CostHistogram CountKept()
    {
        var (sorted, ranks) = Rank();
        var edges = new List<double>();
        foreach (var rank in ranks)
        {
            for (var (offset, stride) = (0.0, 1.0); offset < sorted.Length; offset += stride)
            {
                edges.Add(sorted[Math.Max(0, rank - (int)offset)]);
                edges.Add(sorted[Math.Min(sorted.Length - 1, rank + (int)offset)]);
                stride *= offset < Window ? 1 : Growth;
            }
        }

        // Under importance weights the final estimate can be far from the first, so no cell may be large.
        edges.AddRange(sorted.Where((_, rank) => rank % Math.Max(1, sorted.Length / Window) == 0));
        var reach = (sorted[^1] - sorted[0]) / OuterEdges;
        for (var step = 0; step < OuterEdges && sorted.Length >= Kept; step++)
        {
            var distance = reach * (Math.Pow(Growth, step) - 1);
            edges.AddRange([sorted[0] - distance, sorted[^1] + distance]);
        }

        var counted = new CostHistogram(edges);
        var start = 0;
        foreach (var end in batchEnds)
        {
            counted.Add(CollectionsMarshal.AsSpan(values)[start..end], CollectionsMarshal.AsSpan(weights)[start..end]);
            counted.EndBatch();
            start = end;
        }

        return counted;
    }
}
