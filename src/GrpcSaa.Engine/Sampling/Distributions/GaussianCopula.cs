using GrpcSaa.Engine.Numerics;
using MathNet.Numerics;

namespace GrpcSaa.Engine.Sampling.Distributions;

/// <summary>Quantities with any laws, each at the rank of one of several correlated normal scores.</summary>
/// <param name="scores">A law with means of 0 and variances of 1.</param>
/// <param name="marginals">A one-dimensional law for each score.</param>
internal sealed class GaussianCopula(MultivariateNormalDistribution scores, Distribution[] marginals) : Distribution
{
    /// <summary>No score that can be drawn is larger.</summary>
    private const double LargestScore = 12;

    private const int Bisections = 48, MostCornerBits = 10;

    /// <summary>How far a singular copula is followed toward the ends of bounded ranges.</summary>
    private const double EndTail = 1e-12;

    public override int Dimension => marginals.Length;

    public override int Uniforms => scores.Uniforms;

    public override bool IsDiscrete => Array.TrueForAll(marginals, marginal => marginal.IsDiscrete);

    public override bool HasDensity => scores.HasDensity && !Array.Exists(marginals, marginal => marginal.IsDiscrete);

    public override double RarestListed => marginals.Min(marginal => marginal.RarestListed);

    public override int TabulatedRows => marginals.Sum(marginal => marginal.TabulatedRows);

    public override Interval Range(int quantity) => marginals[quantity].Range(0);

    public override double Mean(int quantity) => marginals[quantity].Mean(0);

    public override double Variance(int quantity) => marginals[quantity].Variance(0);

    /// <summary>The marginals' densities, times the scores' joint density over that of independent scores.</summary>
    public override void AddLogDensity(Block block, int firstRow, Span<double> sums)
    {
        var found = new Block(Dimension, block.Count);
        for (var quantity = 0; quantity < Dimension; quantity++)
        {
            marginals[quantity].AddLogDensity(block, firstRow + quantity, sums);
            FindScores(marginals[quantity], block[firstRow + quantity], found[quantity]);
            for (var j = 0; j < block.Count; j++)
            {
                sums[j] += (0.5 * found[quantity, j] * found[quantity, j]) + Constants.LogSqrt2Pi;
            }
        }

        scores.AddLogDensity(found, 0, sums);
    }

    public override void Transform(Block block, int firstRow)
    {
        scores.Transform(block, firstRow);
        for (var quantity = 0; quantity < Dimension; quantity++)
        {
            marginals[quantity].TransformScores(block, firstRow + quantity);
        }
    }

    public override IEnumerable<double[]> Extremes(double tail)
    {
        int[] bounded = [.. Enumerable.Range(0, Dimension).Where(quantity => Range(quantity).IsBounded)];
        var outermost = scores.Extremes(bounded.Length == Dimension ? EndTail : tail).Select(AtScores).ToList();
        if (!scores.HasDensity || bounded.Length == 0)
        {
            return outermost;
        }

        // However strong the correlation, every corner of the bounded ranges can occur unless it is singular.
        var ends = Array.ConvertAll(bounded, quantity => marginals[quantity].Extremes(tail).ToArray());
        var middle = AtScores(new double[Dimension]);
        var bits = Math.Min(bounded.Length, MostCornerBits);
        var corners = Enumerable.Range(0, 1 << bits).Select(Corner).ToList();
        return [corners[0], .. outermost, .. corners.Skip(1)];

        double[] Corner(int highs)
        {
            double[] corner = [.. middle];
            for (var i = 0; i < bounded.Length; i++)
            {
                corner[bounded[i]] = ((highs >> (i % bits)) & 1) == 1 ? ends[i][^1][0] : ends[i][0][0];
            }

            return corner;
        }
    }

    /// <summary>Inverts a marginal's map from scores by bisection, so that no law needs a second table.</summary>
    private static void FindScores(Distribution marginal, ReadOnlySpan<double> values, Span<double> found)
    {
        var trial = new Block(1, values.Length);
        var step = LargestScore;
        for (var i = 0; i < Bisections; i++)
        {
            trial.Padded(0).Clear();
            found.CopyTo(trial[0]);
            marginal.TransformScores(trial, 0);
            step /= 2;
            for (var j = 0; j < values.Length; j++)
            {
                found[j] += trial[0, j] < values[j] ? step : -step;
            }
        }
    }

    private double[] AtScores(double[] point)
    {
        var block = new Block(Dimension, 1);
        for (var quantity = 0; quantity < Dimension; quantity++)
        {
            block[quantity, 0] = point[quantity];
            marginals[quantity].TransformScores(block, quantity);
        }

        return block.Column(0);
    }
}
