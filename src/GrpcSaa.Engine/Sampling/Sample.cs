using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Sampling;

/// <summary>Consecutive scenarios of a sample, with their weights.</summary>
internal sealed class ScenarioBlock(int dimension, int capacity)
{
    private readonly double[] weights = new double[capacity];

    public Block Values { get; } = new(dimension, capacity);

    public int Count => Values.Count;

    public Span<double> Weights => weights.AsSpan(0, Count);

    /// <summary>
    /// Turns each scenario's value into what it adds to its sample's mean, times the sample's size. Under equal weights
    /// that is the value itself. A rare scenario that is sampled often counts for less, as seen from a usual value.
    /// </summary>
    public static double[] Terms(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, int size, double usual)
    {
        var terms = values.ToArray();
        for (var j = 0; j < terms.Length; j++)
        {
            terms[j] = weights[j] == 1.0 / size ? terms[j] : usual + (size * weights[j] * (terms[j] - usual));
        }

        return terms;
    }

    /// <summary>The values, one scenario after another.</summary>
    public double[] ToRows()
    {
        var rows = new double[Count * dimension];
        for (var j = 0; j < Count; j++)
        {
            Values.CopyColumn(j, rows.AsSpan(j * dimension));
        }

        return rows;
    }
}

/// <summary>Weighted scenarios, any run of which can be produced on demand. The weights sum to 1.</summary>
internal abstract class Sample(int dimension, int count)
{
    public const int MostListedNumbers = 1 << 23;

    public int Dimension { get; } = dimension;

    public int Count { get; } = count;

    /// <summary>The most scenarios that a search or a coarse sample may list.</summary>
    public static int MostAtOnce(int dimension) => MostListedNumbers / Math.Max(1, dimension);

    /// <summary>Loads a block with <paramref name="length"/> scenarios from <paramref name="start"/> on.</summary>
    public void Fill(int start, int length, ScenarioBlock block)
    {
        block.Values.Count = length;
        Write(start, block);
    }

    /// <summary>All the scenarios in one block.</summary>
    public ScenarioBlock ToBlock()
    {
        var block = new ScenarioBlock(Dimension, Count);
        Fill(0, Count, block);
        return block;
    }

    /// <summary>Up to <paramref name="most"/> evenly spaced scenarios, equally weighted.</summary>
    public Sample Spread(int most)
    {
        var taken = Math.Min(Math.Min(most, Count), MostAtOnce(Dimension));
        var block = new ScenarioBlock(Dimension, 1);
        return StoredSample.Of([.. Enumerable.Range(0, taken).Select(At)]);

        double[] At(int index)
        {
            Fill((int)(((2L * index) + 1) * Count / (2 * taken)), 1, block);
            return block.Values.Column(0);
        }
    }

    protected abstract void Write(int start, ScenarioBlock block);
}
