using GrpcSaa.Engine.Inference.Estimation;

namespace GrpcSaa.Engine.Inference.Gaps;

/// <summary>
/// A gap's estimate and what it may fall short by: the limit of the multiple replications procedure of Mak, Morton
/// and Wood (1999), with an allowance for an outcome that no sample held.
/// </summary>
/// <param name="Gap">The estimate, which may be negative, and its sampling error.</param>
/// <param name="Range">How much one scenario could add to a gap. See <see cref="RangeProbe"/>.</param>
/// <param name="Scenarios">The scenarios in all the replications.</param>
internal readonly record struct GapStatistic(SampleMean Gap, double Range, long Scenarios)
{
    /// <summary>How far the estimate may fall short, except with probability <paramref name="tail"/>.</summary>
    public double Margin(double tail) => Gap.Margin(tail) + Unseen(tail);

    /// <summary>A value that the true gap passes only with probability <paramref name="tail"/>.</summary>
    public double UpperLimit(double tail) => Gap.Mean + Gap.Margin(tail) + Unseen(tail);

    private double Unseen(double tail) => Confidence.Unseen(Range, Scenarios, tail);
}
