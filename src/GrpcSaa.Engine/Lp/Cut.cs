using System.Numerics.Tensors;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp;

/// <summary>An affine function that lies below a convex one: an optimality cut or a feasibility cut.</summary>
/// <param name="Intercept">The cut's height at zero or, if it <see cref="IsCentred"/>, at its point.</param>
/// <param name="Slope">The cut's slope along each variable.</param>
/// <param name="Point">Where the cut was made.</param>
/// <param name="IsCost">
/// Whether a cost is above the cut. If not, a point is feasible only where the cut is at most 0.
/// </param>
internal sealed record Cut(double Intercept, double[] Slope, double[] Point, bool IsCost)
{
    /// <summary>Whether the cut is measured from its point, which keeps it exact there through many blends.</summary>
    public bool IsCentred { get; private init; }

    /// <summary>The master problems in a row in which the cut has not been binding.</summary>
    public int Idle { get; init; }

    /// <summary>The centred cut of a cost that has some height and slope at a point.</summary>
    public static Cut Through(double[] point, double height, double[] slope) =>
        new(height, slope, point, IsCost: true) { IsCentred = true };

    public double At(ReadOnlySpan<double> point) => Intercept + Kernels.Dot(Slope, IsCentred ? Offset(point) : point);

    /// <summary>The excess at a point that is no more than rounding error.</summary>
    public double Rounding(ReadOnlySpan<double> point, double share = Tolerances.CutRounding)
    {
        var size = Math.Abs(Intercept);
        var terms = IsCentred ? Offset(point) : point;
        for (var index = 0; index < terms.Length; index++)
        {
            size += Math.Abs(Slope[index] * terms[index]);
        }

        return share * size;
    }

    /// <summary>The weighted mean of this cut and another, centred at this one's point.</summary>
    /// <param name="other">The other cut.</param>
    /// <param name="share">The other cut's weight.</param>
    public Cut Blend(Cut other, double share)
    {
        var height = IsCentred ? Intercept : At(Point);
        return this with
        {
            Intercept = height + (share * (other.At(Point) - height)),
            Slope = Dense.Move(Dense.Times(1 - share, Slope), share, other.Slope),
            IsCentred = true,
        };
    }

    private double[] Offset(ReadOnlySpan<double> point)
    {
        var offset = new double[point.Length];
        TensorPrimitives.Subtract(point, Point, offset);
        return offset;
    }
}
