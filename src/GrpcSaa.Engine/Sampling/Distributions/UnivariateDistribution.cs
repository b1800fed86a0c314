using System.Numerics.Tensors;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Sampling.Distributions;

/// <summary>The law of one quantity, given by its quantile function.</summary>
internal abstract class UnivariateDistribution(Interval range) : Distribution
{
    /// <summary>How far inside a bounded range its extremes are, as a share of the way to the median.</summary>
    private const double Inset = 1e-12;

    /// <summary>The least distance of a value from an end of its range.</summary>
    private const double LeastOffset = 1e-300;

    /// <summary>The range without its ends. Next to 0 that is a number whose reciprocal is still finite.</summary>
    private readonly Interval interior = new(
        double.IsFinite(range.Lower)
            ? Math.Max(Math.BitIncrement(range.Lower), range.Lower + LeastOffset)
            : range.Lower,
        double.IsFinite(range.Upper)
            ? Math.Min(Math.BitDecrement(range.Upper), range.Upper - LeastOffset)
            : range.Upper);

    public sealed override int Dimension => 1;

    protected Interval Support => range;

    protected abstract (double Mean, double Variance) MeanAndVariance { get; }

    /// <summary>Replaces probabilities in (0, 1) by their quantiles.</summary>
    public abstract void Quantiles(Span<double> values);

    public double Quantile(double probability)
    {
        Quantiles(new Span<double>(ref probability));
        return probability;
    }

    public sealed override Interval Range(int quantity) => range;

    public sealed override double Mean(int quantity) => MeanAndVariance.Mean;

    public sealed override double Variance(int quantity) => MeanAndVariance.Variance;

    public sealed override void AddLogDensity(Block block, int firstRow, Span<double> sums)
    {
        var values = block[firstRow];
        for (var j = 0; j < values.Length; j++)
        {
            sums[j] += values[j] >= range.Lower && values[j] <= range.Upper
                ? LogDensity(values[j])
                : double.NegativeInfinity;
        }
    }

    public sealed override void Transform(Block block, int firstRow) => Quantiles(block.Padded(firstRow));

    public sealed override IEnumerable<double[]> Extremes(double tail) =>
        [[Extreme(range.Lower, tail)], [Extreme(range.Upper, 1 - tail)]];

    /// <summary>The log density, or log probability, of a value within the range.</summary>
    protected abstract double LogDensity(double value);

    /// <summary>The very end of a continuous range never occurs, and log(demand) would not be finite there.</summary>
    protected double Inside(double value) => Math.Min(Math.Max(value, interior.Lower), interior.Upper);

    /// <summary>Applies <see cref="Inside"/> to values that may have been rounded to an end, or past it.</summary>
    protected void KeepInside(Span<double> values)
    {
        TensorPrimitives.Max(values, interior.Lower, values);
        TensorPrimitives.Min(values, interior.Upper, values);
    }

    private double Extreme(double end, double probability)
    {
        if (!double.IsFinite(end) || IsDiscrete)
        {
            return double.IsFinite(end) ? end : Quantile(probability);
        }

        return Inside(end + (Inset * (Quantile(0.5) - end)));
    }
}

/// <summary>A law whose quantiles are simplest as a function of the normal score.</summary>
internal abstract class ScoredDistribution(Interval range) : UnivariateDistribution(range)
{
    public sealed override void Quantiles(Span<double> values)
    {
        NormalQuantile.Apply(values);
        FromScores(values);
    }

    public sealed override void TransformScores(Block block, int row) => FromScores(block.Padded(row));

    protected abstract void FromScores(Span<double> values);
}
