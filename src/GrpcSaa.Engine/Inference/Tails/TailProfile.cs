using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Tails;

/// <summary>A cost along one frame: its value in cells of known probability, and what that says of its tail.</summary>
/// <remarks>
/// Cells are ranked by how far their cost is from the median, and a cell's rarity is the probability of all that are as
/// far. A tail is ordinary if the cost beyond each rarity is on average within a few standard deviations of the cost at
/// that rarity. Samples and the allowance of <see cref="Confidence.Unseen"/> then cover it as they are.
/// </remarks>
internal sealed class TailProfile
{
    /// <summary>
    /// A uniform double still tells a thousand positions apart beyond a rarity of ten to the minus this.
    /// </summary>
    public const int Deepest = 13;

    /// <summary>The standard deviations that make a tail extraordinary. An exponential tail has 1.</summary>
    private const double Extraordinary = 2;

    /// <summary>
    /// The cells of the ladder in each power of ten, and between two costs that measure a tail's growth.
    /// </summary>
    private const int CellsInDecade = 2, GrowthStride = 3;

    /// <summary>
    /// The powers of 1 / p at which a cost has no moment generating function, no variance and no mean: above 0, 1/2 and
    /// 1, with room for the ladder's error.
    /// </summary>
    private const double HeavyPower = 0.005, NoVariancePower = 0.48, NoMeanPower = 0.98;

    /// <summary>
    /// The relative error of a probability that is summed from cells, and of a cost that a solver gives.
    /// </summary>
    private const double Rounding = 1e-3, CostRounding = 1e-9;

    private readonly double[] edges, costs, stakes;
    private readonly int[] depths;

    /// <param name="frame">The frame.</param>
    /// <param name="edges">The ends of the cells.</param>
    /// <param name="costs">The cost in each cell, which is NaN where it has no finite value.</param>
    /// <param name="usual">The cost outside a corner.</param>
    /// <param name="seen">The probability from which plain samples surely show an event.</param>
    /// <param name="leastSpread">A standard deviation that the cost has apart from this frame, or 0.</param>
    public TailProfile(TailFrame frame, double[] edges, double[] costs, double usual, double seen, double leastSpread)
    {
        Frame = frame;
        this.edges = edges;
        this.costs = costs;
        var weights = new double[costs.Length];
        var volume = frame.Volume;
        for (var i = 0; i < costs.Length; i++)
        {
            // A stratum beside a cell with no finite cost would reach into it. Such scenarios have their own search.
            var isUsable = double.IsFinite(costs[i]) && (!IsLadder
                || (double.IsFinite(costs[Math.Max(0, i - 1)])
                    && double.IsFinite(costs[Math.Min(i + 1, costs.Length - 1)])));
            weights[i] = isUsable ? volume * (edges[i + 1] - edges[i]) : 0;
        }

        double[] finite = [.. costs.Select((cost, i) => weights[i] > 0 ? cost : usual)];
        var centre = frame.Shape == TailShape.Corner ? usual : UpperTail.Threshold(finite, weights, 0.5);
        double[] excesses = [.. finite.Select((cost, i) => weights[i] > 0 ? Math.Abs(cost - centre) : 0)];
        Rarities = Rank(excesses, weights, seen);
        var spread = frame.Shape == TailShape.Corner
            ? 0
            : Math.Sqrt(Moments.Of(finite, [.. weights.Select((weight, i) => Rarities[i] == 0 ? weight : 0)]).Variance);

        depths = new int[costs.Length];
        stakes = new double[costs.Length];
        Mass = Kernels.Dot(weights, excesses);
        foreach (var depth in Rarities.Where(each => each > 0).Distinct().Order())
        {
            var inner = Enumerable.Range(0, costs.Length).ToLookup(i => Rarities[i] >= depth);
            var edge = inner[false].Select(i => excesses[i]).DefaultIfEmpty().Max();
            var least = (Extraordinary * Math.Max(spread, leastSpread)) + (CostRounding * Math.Abs(centre));
            if (inner[true].Sum(i => weights[i] * (excesses[i] - edge - least)) > 0)
            {
                foreach (var i in inner[true])
                {
                    depths[i] = Rarities[i];
                    stakes[i] = weights[i] * (excesses[i] - edge);
                }

                AddOnsets([.. inner[false].Where(i => IsLadder && weights[i] > 0 && weights[i] < seen)], weights);
                break;
            }
        }
    }

    /// <summary>Cells that are wide in the middle, and shrink geometrically toward both ends.</summary>
    public static double[] Ladder { get; } = MakeLadder();

    public TailFrame Frame { get; }

    /// <summary>Probability times excess cost, beyond what is ordinary.</summary>
    public double Stake => stakes.Sum();

    /// <summary>Probability times excess cost in all cells, rare or not.</summary>
    public double Mass { get; }

    /// <summary>
    /// Each cell's rarity as a depth, whether or not the tail is ordinary; 0 where samples surely go.
    /// </summary>
    private int[] Rarities { get; }

    private bool IsLadder => ReferenceEquals(edges, Ladder);

    /// <summary>
    /// Where to try the cost for a cell: in its middle, which near an end of the ladder is geometric.
    /// </summary>
    public static double Middle(double[] edges, int cell) =>
        !ReferenceEquals(edges, Ladder) || cell == 0 || cell == edges.Length - 2 ? (edges[cell] + edges[cell + 1]) / 2
        : edges[cell] < 0.5 ? Math.Sqrt(edges[cell] * edges[cell + 1])
        : 1 - Math.Sqrt((1 - edges[cell]) * (1 - edges[cell + 1]));

    /// <summary>All the cells that samples may miss, so that a search for other tails can keep out of them.</summary>
    public Tail Rare() => AsTail(Rarities);

    /// <summary>The tail to sample, which ends at the depth beyond which no more than some stake is left.</summary>
    /// <returns>The tail, and the stake that is beyond that depth.</returns>
    public (Tail Tail, double Beyond) Sampled(double negligible)
    {
        var last = depths.Where(depth => depth > 0).DefaultIfEmpty().Min();
        while (Beyond(last) > negligible)
        {
            last++;
        }

        return (AsTail(Array.ConvertAll(depths, depth => Math.Min(depth, last))), Beyond(last));

        double Beyond(int depth) => stakes.Where((_, i) => depths[i] > depth).Sum();
    }

    /// <summary>The stake in the cells where a known tail is not as deep as a wanted one.</summary>
    public double Uncovered(Tail wanted, Tail? known) => stakes.Where((stake, i) =>
        stake > 0 && Middle(edges, i) is var middle && (known?.DepthAt(middle) ?? 0) < wanted.DepthAt(middle)).Sum();

    /// <summary>How heavy the ends of the ladder are where the cost rises (1) or falls (-1) toward them.</summary>
    public TailWeight Weight(int sign) =>
        (IsLadder ? Math.Max(Power(costs[1..], sign), Power([.. costs[..^1].Reverse()], sign)) : 0) switch
        {
            >= NoMeanPower => TailWeight.InfiniteMean,
            >= NoVariancePower => TailWeight.InfiniteVariance,
            >= HeavyPower => TailWeight.Heavy,
            _ => TailWeight.Light,
        };

    /// <summary>
    /// The power of 1 / p at which costs grow, given from the rarest on. It is the least of three ratios of successive
    /// rises, as one alone is large wherever a loss sets in.
    /// </summary>
    private static double Power(double[] inward, int sign)
    {
        const int Rises = 4;
        var skipped = inward.TakeWhile(cost => !double.IsFinite(cost)).Count();
        if (skipped + (Rises * GrowthStride) >= (Deepest - 1) * CellsInDecade)
        {
            return 0;
        }

        double[] levels = [.. Enumerable.Range(0, Rises + 1).Select(k => sign * inward[skipped + (k * GrowthStride)])];
        double[] rises = [.. levels.Zip(levels.Skip(1), (outer, inner) => outer - inner)];
        return Array.TrueForAll(rises, rise => rise > CostRounding * Math.Abs(levels[^1]))
            ? rises.Zip(rises.Skip(1), (outer, inner) => Math.Log10(outer / inner)).Min() * CellsInDecade / GrowthStride
            : 0;
    }

    private static int[] Rank(double[] excesses, double[] weights, double seen)
    {
        var ranks = new int[excesses.Length];
        var rarity = 0.0;
        foreach (var tied in excesses.Index().Where(each => each.Item > 0)
            .GroupBy(each => each.Item, each => each.Index).OrderByDescending(tied => tied.Key))
        {
            rarity += tied.Sum(i => weights[i]);
            if (rarity > seen)
            {
                break;
            }

            foreach (var i in tied)
            {
                ranks[i] = Math.Clamp((int)(Rounding - Math.Log10(rarity)), 1, Deepest);
            }
        }

        return ranks;
    }

    private static double[] MakeLadder()
    {
        double[] low =
        [
            0,
            .. Enumerable.Range(0, (Deepest - 1) * CellsInDecade)
                .Select(step => Math.Pow(10, -Deepest + ((double)step / CellsInDecade))),
            0.1, 0.2, 0.35,
        ];
        return [.. low, 0.5, .. low.Reverse().Select(edge => 1 - edge)];
    }

    /// <summary>
    /// A loss may set in anywhere after the last point that did not show it. So a cell beside the tail joins it, with
    /// the stake that it would have if the loss began at its middle.
    /// </summary>
    private void AddOnsets(int[] outside, double[] weights)
    {
        var onsets = outside.SelectMany(i => new[] { (Cell: i, Beside: i - 1), (Cell: i, Beside: i + 1) })
            .Where(each => depths.ElementAtOrDefault(each.Beside) > 0).ToList();
        foreach (var (cell, beside) in onsets)
        {
            var share = Math.Abs(edges[Math.Max(cell, beside)] - Middle(edges, cell)) / (edges[cell + 1] - edges[cell]);
            depths[cell] = depths[beside];
            stakes[cell] = share * weights[cell] * stakes[beside] / weights[beside];
        }
    }

    /// <summary>Nothing in a corner is left to the rest of the cube, so its outermost cells are a shell too.</summary>
    private Tail AsTail(int[] shells)
    {
        var outermost = Frame.Shape == TailShape.Corner ? shells.Where(depth => depth > 0).DefaultIfEmpty(1).Min() : 0;
        shells = Array.ConvertAll(shells, depth => Math.Max(depth, outermost));
        var byDepth = new double[Deepest + 1];
        for (var i = 0; i < shells.Length; i++)
        {
            byDepth[shells[i]] += stakes[i];
        }

        return Tail.Of(Frame, edges, shells, byDepth);
    }
}
