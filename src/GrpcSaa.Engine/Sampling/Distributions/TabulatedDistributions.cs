using System.Numerics.Tensors;
using GrpcSaa.Engine.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace GrpcSaa.Engine.Sampling.Distributions;

/// <summary>
/// A law whose quantiles have no formula. A change of variable stretches its range over the whole line, where its
/// density is smooth and is inverted by a table.
/// </summary>
internal abstract class TabulatedDistribution : ScoredDistribution
{
    private readonly Lazy<HermiteInverse> table;

    protected TabulatedDistribution(Interval range)
        : base(range) => table = new(() => new HermiteInverse(Shape));

    public sealed override int TabulatedRows => Table.Pieces;

    protected HermiteInverse Table => table.Value;

    protected sealed override void FromScores(Span<double> values)
    {
        Table.Apply(values);
        Unstretch(values);
        KeepInside(values);
    }

    /// <summary>The stretched variable's log density, less a constant, and its derivative.</summary>
    protected abstract (double Log, double Slope) Shape(double stretched);

    protected abstract void Unstretch(Span<double> values);

    /// <summary>The point of a range that has these odds, measured from the nearer end to keep its digits.</summary>
    protected static double AtOdds(double odds, double lower, double upper) =>
        odds < 1 ? lower + ((upper - lower) * odds / (1 + odds)) : upper - ((upper - lower) / (1 + odds));

    protected static void FromLogOdds(Span<double> values, double centre, double lower, double upper)
    {
        TensorPrimitives.Add(values, centre, values);
        TensorPrimitives.Exp(values, values);
        foreach (ref var value in values)
        {
            value = AtOdds(value, lower, upper);
        }
    }
}

/// <summary>The gamma law, stretched by the logarithm of its ratio to the mean.</summary>
internal sealed class GammaDistribution(double shape, double scale) : TabulatedDistribution(Interval.NonNegative)
{
    protected override (double, double) MeanAndVariance => (shape * scale, shape * scale * scale);

    protected override (double, double) Shape(double stretched) =>
        (-shape * Elementary.ExpRemainder(stretched), -shape * Elementary.ExpMinusOne(stretched));

    protected override void Unstretch(Span<double> values)
    {
        TensorPrimitives.Exp(values, values);
        TensorPrimitives.Multiply(values, shape * scale, values);
    }

    protected override double LogDensity(double value)
    {
        var log = Math.Log(Inside(value));
        return Table.LogDensity(log - Math.Log(shape * scale)) - log;
    }
}

/// <summary>The beta law, stretched by its log odds, less those of the mean.</summary>
internal sealed class BetaDistribution(double alpha, double beta, double lower, double upper)
    : TabulatedDistribution(new(lower, upper))
{
    private readonly double p = alpha / (alpha + beta), q = beta / (alpha + beta), centre = Math.Log(alpha / beta);

    protected override (double, double) MeanAndVariance =>
        (AtOdds(alpha / beta, lower, upper), Math.Pow(upper - lower, 2) * p * q / (alpha + beta + 1));

    protected override (double, double) Shape(double stretched)
    {
        // The log of q exp(-p y) + p exp(q y), whose terms of first order in y cancel.
        var down = -p * stretched;
        var up = q * stretched;
        var log = Math.Max(down, up) < 500
            ? SpecialFunctions.Log1p((q * Elementary.ExpRemainder(down)) + (p * Elementary.ExpRemainder(up)))
            : Math.Max(Math.Log(q) + down, Math.Log(p) + up);
        var ratio = stretched < 0
            ? Elementary.ExpMinusOne(stretched) / (q + (p * Math.Exp(stretched)))
            : -Elementary.ExpMinusOne(-stretched) / (p + (q * Math.Exp(-stretched)));
        return (-(alpha + beta) * log, -alpha * q * ratio);
    }

    protected override void Unstretch(Span<double> values) => FromLogOdds(values, centre, lower, upper);

    protected override double LogDensity(double value)
    {
        var (below, above) = (Math.Log(Inside(value) - lower), Math.Log(upper - Inside(value)));
        return Table.LogDensity(below - above - centre) + Math.Log(upper - lower) - below - above;
    }
}

/// <summary>
/// Student's t, stretched by the inverse hyperbolic sine, which makes its density a power of the cosine.
/// </summary>
internal sealed class StudentTDistribution(double degrees, double location, double scale)
    : TabulatedDistribution(Interval.All)
{
    private readonly double unit = scale * Math.Sqrt(degrees);

    protected override (double, double) MeanAndVariance => degrees switch
    {
        > 2 => (location, unit * unit / (degrees - 2)),
        > 1 => (location, double.PositiveInfinity),
        _ => (double.NaN, double.NaN),
    };

    protected override (double, double) Shape(double stretched) =>
        (-degrees * LogCosh(stretched), -degrees * Math.Tanh(stretched));

    protected override void Unstretch(Span<double> values)
    {
        // The vector routine subtracts exponentials, and many degrees make every argument small.
        foreach (ref var value in values)
        {
            value = location + (unit * Math.Sinh(value));
        }
    }

    protected override double LogDensity(double value)
    {
        var stretched = Math.Asinh((value - location) / unit);
        return Table.LogDensity(stretched) - LogCosh(stretched) - Math.Log(unit);
    }

    private static double LogCosh(double x) =>
        Math.Abs(x) < 20 ? SpecialFunctions.Log1p(2 * Math.Pow(Math.Sinh(x / 2), 2)) : Math.Abs(x) - Constants.Ln2;
}

/// <summary>The truncated normal, stretched by its log odds within the window that holds all but 1e-50 of it.</summary>
/// <remarks>
/// Offsets are in standard deviations from the range's likeliest point, so a range far out in a tail costs no digits.
/// </remarks>
internal sealed class TruncatedNormalDistribution : TabulatedDistribution
{
    /// <summary>How far the log density falls within the window.</summary>
    private const double Fall = 120;

    private readonly double anchor, stdDev, shift, low, high, centre, logMass;

    /// <param name="mean">The mean of the normal law before truncation.</param>
    /// <param name="stdDev">The standard deviation before truncation.</param>
    /// <param name="range">The values that are kept.</param>
    public TruncatedNormalDistribution(double mean, double stdDev, Interval range)
        : base(range)
    {
        anchor = Math.Clamp(mean, range.Lower, range.Upper);
        this.stdDev = stdDev;
        shift = (anchor - mean) / stdDev;
        var reach = 2 * Fall / (Math.Abs(shift) + Math.Sqrt((shift * shift) + (2 * Fall)));
        low = Math.Max(-reach, (range.Lower - anchor) / stdDev);
        high = Math.Min(reach, (range.Upper - anchor) / stdDev);
        var typical = (Math.Max(low, -reach / 16) + Math.Min(high, reach / 16)) / 2;
        centre = Math.Log((typical - low) / (high - typical));

        // The textbook formulas for the moments cancel in a tail and in a narrow range.
        var mass = Integral(_ => 1);
        var width = high - low;
        var offset = Integral(t => t / width) / mass * width;
        var variance = Integral(t => Math.Pow((t - offset) / width, 2)) / mass * Math.Pow(width * stdDev, 2);
        MeanAndVariance = (anchor + (stdDev * offset), variance);
        logMass = Math.Log(mass * stdDev);

        double Integral(Func<double, double> weight) =>
            GaussLegendreRule.Integrate(t => weight(t) * Math.Exp(LogKernel(t)), low, high, 128);
    }

    protected override (double, double) MeanAndVariance { get; }

    protected override (double, double) Shape(double stretched)
    {
        var logOdds = stretched + centre;
        var offset = AtOdds(Math.Exp(logOdds), low, high);
        var logJacobian = -Elementary.Softplus(logOdds) - Elementary.Softplus(-logOdds);
        return (LogKernel(offset) + logJacobian,
            (-(shift + offset) * (high - low) * Math.Exp(logJacobian)) - Math.Tanh(logOdds / 2));
    }

    protected override void Unstretch(Span<double> values) => FromLogOdds(
        values,
        centre,
        (Support.Lower - anchor) / stdDev < low ? anchor + (stdDev * low) : Support.Lower,
        (Support.Upper - anchor) / stdDev > high ? anchor + (stdDev * high) : Support.Upper);

    protected override double LogDensity(double value) => LogKernel((value - anchor) / stdDev) - logMass;

    private double LogKernel(double offset) => -offset * (shift + (offset / 2));
}
