using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Inference.Constraints;

/// <summary>What the problems of an <see cref="OptimumBound"/> show about the decision's gap.</summary>
/// <param name="Replications">The problems.</param>
/// <param name="Success">
/// The chance, at the least, that one problem's gap is no less than the true one. Null if that holds on average.
/// </param>
internal sealed record ConstrainedGap(Replications Replications, double? Success)
{
    /// <summary>How much one scenario of each dualized constraint could add to one problem's gap.</summary>
    public double Range { get; init; }

    /// <summary>What each problem's gap needs added to it to have that chance.</summary>
    public double Shift { get; init; }

    public double Estimate => Success is null ? Replications.Gaps.Mean : Descending[Descending.Length / 2];

    private double[] Descending =>
        [.. Replications.Solutions.Select(each => Math.Max(0, each.StartValue - each.Bound)).OrderDescending()];

    /// <summary>
    /// A value that the true gap passes only with probability <paramref name="tail"/>; perhaps infinity.
    /// </summary>
    public double UpperLimit(double tail)
    {
        if (Success is not { } success)
        {
            return Replications.UpperLimit(tail) + Confidence.Unseen(Range, Replications.Solutions.Count, tail);
        }

        // The L-th largest gap is below the true one only if fewer than L problems succeeded.
        var gaps = Descending;
        return Shift + gaps.TakeWhile((_, larger) => BinomialTail.AtMost(larger, gaps.Length, success) <= tail)
            .LastOrDefault(double.PositiveInfinity);
    }
}
