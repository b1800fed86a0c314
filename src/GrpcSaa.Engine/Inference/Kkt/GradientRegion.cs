using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Inference.Kkt;

/// <summary>A feasible direction of length 1, and the expected cost's slope along it.</summary>
internal sealed record Descent(double[] Direction, Estimate Slope);

/// <summary>
/// The confidence ellipsoid of the gradient, and what follows from it: Shapiro and Homem-de-Mello (1998), section 3.1.
/// </summary>
/// <remarks>Every interval here is a shadow of the one ellipsoid, so they hold together.</remarks>
internal sealed class GradientRegion(GradientEstimate gradient, ActiveSet active, double confidence)
{
    /// <summary>A coordinate below this share of a direction's length is rounding error.</summary>
    private const double NoMove = 1e-12;

    private readonly double errors =
        Math.Sqrt(NullLaws.HotellingLimit(confidence, gradient.Factors.Count, gradient.Degrees));

    /// <summary>The nearest point of the cone by Euclidean distance.</summary>
    public ConeFit Fit { get; } = active.Fit(gradient.Mean, vector => vector);

    public Estimate[] Components =>
        [.. Enumerable.Range(0, gradient.Dimension).Select(i => Slope(Dense.Unit(gradient.Dimension, i)))];

    /// <summary>The longest half-axis among the directions that keep some limits active.</summary>
    public double Radius(IEnumerable<ActiveLimit> limits)
    {
        var free = active.Span(limits).Complement();
        return gradient.Spread(free).Select(each => Margin(Dense.Combine(gradient.Dimension, free, each.Axis)))
            .DefaultIfEmpty().Max();
    }

    /// <summary>
    /// The steepest feasible direction if the whole region agrees that it descends, and otherwise the one whose slope
    /// is clearest.
    /// </summary>
    public Descent Descend(KktTest test)
    {
        var steepest = Against(Fit.Residual);
        return steepest.Slope.Interval!.Value.Upper < 0 ? steepest : Against(test.ClearestAscent);

        Descent Against(double[] ascent)
        {
            var length = Dense.Length(ascent);
            var direction = Array.ConvertAll(ascent, step => Math.Abs(step) > NoMove * length ? -step / length : 0);
            return new Descent(direction, Slope(direction));
        }
    }

    /// <summary>
    /// Equations (22) and (23): the sample size at which the whole region would agree that the steepest direction
    /// descends. Null if there is no such direction, or it has no variance.
    /// </summary>
    public double? SamplesToDescend(long samples)
    {
        var slope = Kernels.Dot(Fit.Residual, Fit.Residual);
        var error = gradient.Error(Fit.Residual);
        return error > 0 ? Math.Ceiling(samples * Math.Max(1, Math.Pow(errors * error / slope, 2))) : null;
    }

    private Estimate Slope(double[] direction)
    {
        var slope = Kernels.Dot(direction, gradient.Mean);
        var margin = Margin(direction);
        return new Estimate(slope, new Interval(slope - margin, slope + margin));
    }

    /// <summary>No variance is no proof, so a sample's margin is never less than the allowance.</summary>
    private double Margin(double[] direction) =>
        gradient.IsExact ? 0 : Math.Max(errors * gradient.Error(direction), gradient.AllowanceAlong(direction));
}
