using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.LShaped;

/// <summary>The half-width of the box around the best decision, by the rules of Linderoth and Wright (2003).</summary>
internal sealed class TrustRegion
{
    /// <summary>
    /// The first radius as a share of the start's size, if that is another sample's optimum and if not.
    /// </summary>
    private const double NearShare = 0.015, FarShare = 0.05;

    private readonly double smallest;
    private int setbacks;

    public TrustRegion(double[] start, bool isNear)
    {
        Scale = Kernels.Magnitude(start) is var size and > 1e-6 ? size : 1;
        (Radius, smallest) = ((isNear ? NearShare : FarShare) * Scale, 1e-7 * Scale);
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
            setbacks = 0;
            Radius *= ratio >= 0.5 && length >= 0.99 * Radius ? 2 : 1;
        }
        else if (ratio < -3 || (++setbacks >= 3 && ratio < -1))
        {
            (Radius, setbacks) = (Math.Max(smallest, Math.Min(Radius, length) / Math.Min(-ratio, 4)), 0);
        }
    }
}
