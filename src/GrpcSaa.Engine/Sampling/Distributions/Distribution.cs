using GrpcSaa.Engine.Numerics;
using MathNet.Numerics;

namespace GrpcSaa.Engine.Sampling.Distributions;

/// <summary>The joint law of one or more random quantities, as a map from uniform numbers.</summary>
/// <remarks>Sampling by inversion lets every design keep its even spread under every distribution.</remarks>
internal abstract class Distribution
{
    /// <summary>Keeps the probability of a very low score above 0, where a quantile may be infinite.</summary>
    private const double LeastUniform = 1e-300;

    /// <summary>The number of quantities.</summary>
    public abstract int Dimension { get; }

    /// <summary>The uniform numbers that one outcome takes, at most <see cref="Dimension"/>.</summary>
    public virtual int Uniforms => Dimension;

    /// <summary>Every outcome with its probability, if there are finitely many.</summary>
    public virtual FiniteDistribution? Outcomes => null;

    /// <summary>
    /// If one uniform number picks the outcome from a table: the outcomes' probabilities, in the order of that number.
    /// </summary>
    public virtual IReadOnlyList<double>? Atoms => null;

    /// <summary>Whether single values have positive probability, so that its density is a probability.</summary>
    public virtual bool IsDiscrete => false;

    /// <summary>Whether <see cref="AddLogDensity"/> may be called. A singular joint law has no density.</summary>
    public virtual bool HasDensity => true;

    /// <summary>
    /// The probability of the rarest outcome that the modeller singled out, or 1. The tail of a formula is not one.
    /// </summary>
    public virtual double RarestListed => 1;

    /// <summary>The length of the table that is computed from its parameters, if it is drawn from one.</summary>
    public virtual int TabulatedRows => 0;

    /// <summary>The values that a quantity can take.</summary>
    public abstract Interval Range(int quantity);

    /// <summary>A quantity's expectation, or NaN if it has none.</summary>
    public abstract double Mean(int quantity);

    /// <summary>A quantity's variance: infinite, or NaN, if it has none.</summary>
    public abstract double Variance(int quantity);

    /// <summary>
    /// Adds to each scenario's sum the log density, or for a discrete law the log probability, of its values in the
    /// rows from <paramref name="firstRow"/> on. That is minus infinity outside the support.
    /// </summary>
    public abstract void AddLogDensity(Block block, int firstRow, Span<double> sums);

    /// <summary>Turns the uniform numbers in the rows from <paramref name="firstRow"/> on into outcomes.</summary>
    public abstract void Transform(Block block, int firstRow);

    /// <summary>For a law of one quantity, turns a row of standard normal scores into outcomes of equal rank.</summary>
    public virtual void TransformScores(Block block, int row)
    {
        foreach (ref var value in block.Padded(row))
        {
            value = Math.Clamp(SpecialFunctions.Erfc(-value / Constants.Sqrt2) / 2, LeastUniform, Math.BitDecrement(1));
        }

        Transform(block, row);
    }

    /// <summary>
    /// The outermost outcomes. Where the range has no end, they are those beyond which <paramref name="tail"/> of
    /// the probability lies.
    /// </summary>
    public abstract IEnumerable<double[]> Extremes(double tail);
}
