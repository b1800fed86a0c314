using System.Numerics.Tensors;

namespace GrpcSaa.Engine.Sampling;

/// <summary>Scenarios that are held in memory.</summary>
internal sealed class StoredSample(ScenarioBlock scenarios) : Sample(scenarios.Values.Rows, scenarios.Count)
{
    /// <summary>The most numbers that are worth keeping rather than drawing again: 32 MB.</summary>
    private const long LargestCopy = 1 << 22;

    private readonly bool equallyWeighted =
        scenarios.Count > 0 && !scenarios.Weights.ContainsAnyExcept(scenarios.Weights[0]);

    /// <summary>Equally weighted scenarios, at least one.</summary>
    public static StoredSample Of(IReadOnlyList<double[]> scenarios)
    {
        var block = new ScenarioBlock(scenarios[0].Length, scenarios.Count);
        block.Weights.Fill(1.0 / scenarios.Count);
        for (var j = 0; j < scenarios.Count; j++)
        {
            for (var row = 0; row < block.Values.Rows; row++)
            {
                block.Values[row, j] = scenarios[j][row];
            }
        }

        return new StoredSample(block);
    }

    /// <summary>Scenarios whose weights are made to sum to 1.</summary>
    public static StoredSample Normalized(ScenarioBlock scenarios)
    {
        TensorPrimitives.Divide(scenarios.Weights, TensorPrimitives.Sum<double>(scenarios.Weights), scenarios.Weights);
        return new StoredSample(scenarios);
    }

    /// <summary>The memory that <see cref="ForReuse"/> takes.</summary>
    public static double BytesForReuse(Sample sample) =>
        sample is not StoredSample && (sample.Dimension + 1L) * sample.Count is var numbers and <= LargestCopy
            ? numbers * sizeof(double)
            : 0;

    /// <summary>
    /// A sample's scenarios, held in memory if they fit, for a caller that goes over them many times.
    /// </summary>
    public static Sample ForReuse(Sample sample) =>
        BytesForReuse(sample) > 0 ? new StoredSample(sample.ToBlock()) : sample;

    protected override void Write(int start, ScenarioBlock block)
    {
        if (equallyWeighted)
        {
            block.Weights.Fill(scenarios.Weights[0]);
        }
        else
        {
            scenarios.Weights.Slice(start, block.Count).CopyTo(block.Weights);
        }

        for (var row = 0; row < Dimension; row++)
        {
            scenarios.Values[row].Slice(start, block.Count).CopyTo(block.Values[row]);
        }
    }
}
