using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Tails;

/// <summary>A cost as a function on the <see cref="UnitCube"/>, which counts its evaluations.</summary>
/// <param name="randomness">The quantities.</param>
/// <param name="costs">Gives the cost in each scenario of a sample. It may be infinite, or throw.</param>
internal sealed class CubeCost(RandomVector randomness, Func<Sample, double[]> costs)
{
    /// <summary>
    /// The times that a block may be split to find the scenarios in which the cost cannot be computed.
    /// </summary>
    private const int MostSplits = 256;

    /// <summary>
    /// The most points, and numbers, that are evaluated together. A larger block is slow to allocate.
    /// </summary>
    private const int MostPoints = 500, MostNumbers = 1 << 17;

    private int splits;

    public int Dimension { get; } = UnitCube.Dimension(randomness);

    public long Evaluations { get; private set; }

    public static Block Points(IReadOnlyList<double[]> points)
    {
        var block = new Block(points[0].Length, points.Count);
        for (var j = 0; j < points.Count; j++)
        {
            for (var row = 0; row < block.Rows; row++)
            {
                block[row, j] = points[j][row];
            }
        }

        return block;
    }

    /// <summary>The cost at each point, or NaN where it has no finite value.</summary>
    /// <param name="points">Points of the cube.</param>
    /// <param name="move">Changes a block of them first, given the index of its first point.</param>
    public double[] At(IEnumerable<double[]> points, Action<Block, int>? move = null)
    {
        List<double> found = [];
        foreach (var chunk in points.Chunk(Math.Clamp(MostNumbers / Math.Max(1, randomness.Dimension), 1, MostPoints)))
        {
            var cube = Points(chunk);
            move?.Invoke(cube, found.Count);
            var scenarios = new ScenarioBlock(randomness.Dimension, chunk.Length);
            scenarios.Weights.Fill(1.0 / chunk.Length);
            UnitCube.Transform(randomness, cube, scenarios.Values);
            Evaluations += chunk.Length;
            found.AddRange(Try(new StoredSample(scenarios)).Select(cost => double.IsFinite(cost) ? cost : double.NaN));
        }

        return [.. found];
    }

    /// <summary>A probe goes where no sample may ever go, so a cost that fails there is no error.</summary>
    private double[] Try(Sample sample)
    {
        try
        {
            return costs(sample);
        }
        catch (Failure failure) when (failure.Kind
            is FailureKind.NotFinite or FailureKind.Numerical or FailureKind.InvalidModel or FailureKind.Unbounded)
        {
            splits++;
            if (sample.Count == 1 || splits > MostSplits)
            {
                return [.. Enumerable.Repeat(double.NaN, sample.Count)];
            }

            var all = sample.ToBlock().Values;
            return
            [
                .. Enumerable.Range(0, sample.Count).Select(all.Column).Chunk((sample.Count + 1) / 2)
                    .SelectMany(half => Try(StoredSample.Of(half))),
            ];
        }
    }
}
