using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>
/// The scenarios of a block that have no cost yet, kept packed enough that most vector lanes do work.
/// </summary>
/// <remarks>Packing goes one scenario at a time, so it waits until half of the lanes have been claimed.</remarks>
internal sealed class PendingScenarios(int factorCount, int capacity)
{
    /// <summary>The owner of a lane that holds no scenario.</summary>
    private const long Vacant = -2;

    private readonly Block factors = new(factorCount, capacity + Region.Tile);
    private readonly Interval[] ranges = new Interval[factorCount];
    private readonly double[] values = new double[capacity + Region.Tile];
    private readonly long[] claims = new long[capacity + Region.Tile];
    private readonly int[] scenarios = new int[capacity];
    private readonly int[] kept = new int[capacity];

    /// <summary>The number of scenarios that are neither claimed nor taken.</summary>
    public int Count { get; private set; }

    public void Reset(Block all)
    {
        Count = factors.Count = all.Count;
        for (var row = 0; row < all.Rows; row++)
        {
            all[row].CopyTo(factors[row]);
            ranges[row] = Kernels.Range(all[row]);
        }

        for (var j = 0; j < all.Count; j++)
        {
            scenarios[j] = j;
        }

        Reopen();
    }

    /// <summary>Claims the scenarios inside a region. Their costs and owners are written by the next packing.</summary>
    /// <returns>How many there were.</returns>
    public int Claim(Region region, int owner, Span<double> costs, Span<int> owners)
    {
        var hits = region.Claim(factors, ranges, values, claims, owner);
        Count -= hits;
        if (2 * Count <= factors.Count)
        {
            Pack(costs, owners);
        }

        return hits;
    }

    /// <summary>Writes out the scenarios that have been claimed, and closes the gaps.</summary>
    public void Pack(Span<double> costs, Span<int> owners)
    {
        if (Count == factors.Count)
        {
            return;
        }

        // Writing every scenario avoids a branch that cannot be predicted. Open ones are written again later.
        var indices = scenarios;
        var marks = claims;
        var results = values;
        var origins = kept;
        for (int lane = 0, lanes = factors.Count, remaining = 0; lane < lanes; lane++)
        {
            var scenario = indices[lane];
            costs[scenario] = results[lane];
            owners[scenario] = (int)marks[lane];
            indices[remaining] = scenario;
            origins[remaining] = lane;
            remaining += (int)((ulong)marks[lane] >> 63);
        }

        for (var row = 0; row < factors.Rows; row++)
        {
            var factor = factors[row];
            for (var lane = 0; lane < Count; lane++)
            {
                factor[lane] = factor[origins[lane]];
            }
        }

        factors.Count = Count;
        Reopen();
    }

    /// <summary>Writes the mean of each factor, after packing.</summary>
    public void Average(Span<double> means)
    {
        for (var row = 0; row < factors.Rows; row++)
        {
            var sum = 0.0;
            foreach (var value in factors[row])
            {
                sum += value;
            }

            means[row] = sum / Count;
        }
    }

    /// <summary>Removes one scenario, after packing, and returns its index in the block.</summary>
    public int Take()
    {
        Count--;
        factors.Count = Count;
        claims[Count] = Vacant;
        return scenarios[Count];
    }

    private void Reopen()
    {
        claims.AsSpan(0, Count).Fill(Region.Open);
        claims.AsSpan(Count, Region.Tile).Fill(Vacant);
    }
}
