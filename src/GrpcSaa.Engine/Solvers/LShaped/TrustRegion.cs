using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.LShaped;

/// <summary>The half-width of the box around the best decision, by the rules of Linderoth and Wright (2003).</summary>
internal sealed class TrustRegion
{
    /// <summary>
    /// The first radius as a share of the start's size, if that is another sample's optimum and if not.
    /// </summary>
    private const double NearShare = 0.015, FarShare = 0.05;

    /// <summary>A start no larger than this says nothing of the decision's scale.</summary>
    private const double NegligibleSize = 1e-6;

    /// <summary>The least radius, as a share of the scale.</summary>
    private const double SmallestShare = 1e-7;

    private readonly double smallest;
    private int failedSteps;

    public TrustRegion(double[] start, bool isNear)
    {
        Scale = Kernels.Magnitude(start) is var size and > NegligibleSize ? size : 1;
        (Radius, smallest) = ((isNear ? NearShare : FarShare) * Scale, SmallestShare * Scale);
    }

    /// <summary>The size of the starting decision.</summary>
    public double Scale { get; }

    public double Radius { get; private set; }

    public void Widen() => Radius *= 4;

    /// <param name="ratio">The decrease of the cost, as a share of what the master predicted.</param>
    /// <param name="length">The step's largest coordinate.</param>
    public void Update(double ratio, double length)
    {
        if (ratio > 0)
        {
            failedSteps = 0;
            Radius *= ratio >= 0.5 && length >= 0.99 * Radius ? 2 : 1;
        }
        else if (ratio < -3 || (++failedSteps >= 3 && ratio < -1))
        {
            Radius = Math.Max(smallest, Math.Min(Radius, length) / Math.Min(-ratio, 4));
            failedSteps = 0;
        }
    }
}
