using System.Numerics.Tensors;
using GrpcSaa.Engine.Numerics;
using MathNet.Numerics;

namespace GrpcSaa.Engine.Sampling.Distributions;

// The distributions whose quantile functions are formulas.
internal sealed class NormalDistribution(double mean, double stdDev) : ScoredDistribution(Interval.All)
{
    private readonly double logPeak = -Math.Log(stdDev) - Constants.LogSqrt2Pi;

    public double StdDev => stdDev;

    protected override (double, double) MeanAndVariance => (mean, stdDev * stdDev);

    protected override void FromScores(Span<double> values) => Kernels.Rescale(values, stdDev, mean);

    protected override double LogDensity(double value)
    {
        var score = (value - mean) / stdDev;
        return logPeak - (0.5 * score * score);
    }
}

internal sealed class UniformDistribution(double lower, double upper) : UnivariateDistribution(new(lower, upper))
{
    private readonly double logDensity = -Math.Log(upper - lower);

    protected override (double, double) MeanAndVariance => ((lower + upper) / 2, Math.Pow(upper - lower, 2) / 12);

    public override void Quantiles(Span<double> values) => Kernels.Rescale(values, upper - lower, lower);

    protected override double LogDensity(double value) => logDensity;
}

internal sealed class ExponentialDistribution(double mean) : UnivariateDistribution(Interval.NonNegative)
{
    private readonly double logMean = Math.Log(mean);

    protected override (double, double) MeanAndVariance => (mean, mean * mean);

    public override void Quantiles(Span<double> values)
    {
        Elementary.MinusLogOfComplement(values);
        TensorPrimitives.Multiply(values, mean, values);
    }

    protected override double LogDensity(double value) => -logMean - (value / mean);
}

/// <summary>A quantity whose logarithm is normal with this mean and standard deviation.</summary>
internal sealed class LognormalDistribution(double logMean, double logStdDev) : ScoredDistribution(Interval.NonNegative)
{
    protected override (double, double) MeanAndVariance
    {
        get
        {
            var mean = Math.Exp(logMean + (logStdDev * logStdDev / 2));
            return (mean, mean * mean * Elementary.ExpMinusOne(logStdDev * logStdDev));
        }
    }

    protected override void FromScores(Span<double> values)
    {
        Kernels.Rescale(values, logStdDev, logMean);
        TensorPrimitives.Exp(values, values);
        KeepInside(values);
    }

    protected override double LogDensity(double value)
    {
        var log = Math.Log(Inside(value));
        var score = (log - logMean) / logStdDev;
        return (-0.5 * score * score) - log - Math.Log(logStdDev) - Constants.LogSqrt2Pi;
    }
}

internal sealed class TriangularDistribution(double lower, double mode, double upper)
    : UnivariateDistribution(new(lower, upper))
{
    private readonly double rise = mode - lower, fall = upper - mode, width = upper - lower;

    protected override (double, double) MeanAndVariance =>
        (mode + ((fall - rise) / 3), ((rise * rise) + (rise * fall) + (fall * fall)) / 18);

    public override void Quantiles(Span<double> values)
    {
        var (below, above) = (rise / width, fall / width);
        foreach (ref var value in values)
        {
            // Shares of the width from each end. With the mode at an end, 1 - root would lose that end's digits.
            var rising = value < below;
            var (near, far) = rising ? (value, 1 - value) : (1 - value, value);
            var (side, otherSide) = rising ? (below, above) : (above, below);
            var root = Math.Sqrt(near * side);
            var rest = (otherSide + (far * side)) / (1 + root);
            var (fromLower, fromUpper) = rising ? (root, rest) : (rest, root);
            value = fromLower < fromUpper ? lower + (width * fromLower) : upper - (width * fromUpper);
        }

        KeepInside(values);
    }

    protected override double LogDensity(double value) =>
        Math.Log(2 / width * (value == mode ? 1 : value < mode ? (value - lower) / rise : (upper - value) / fall));
}

internal sealed class WeibullDistribution(double shape, double scale) : UnivariateDistribution(Interval.NonNegative)
{
    /// <summary>Values of Riemann's zeta function.</summary>
    private const double Zeta2 = 1.6449340668482264, Zeta3 = 1.2020569031595942, Zeta4 = 1.0823232337111381;

    /// <summary>Below this reciprocal of the shape, the variance comes from a series.</summary>
    private const double SeriesRange = 1e-3;

    protected override (double, double) MeanAndVariance
    {
        get
        {
            // The log of the second moment over the squared mean, by its series where the two nearly cancel.
            var x = 1 / shape;
            var logRatio = x < SeriesRange
                ? x * x * (Zeta2 - (x * ((2 * Zeta3) - (x * 3.5 * Zeta4))))
                : SpecialFunctions.GammaLn(1 + (2 * x)) - (2 * SpecialFunctions.GammaLn(1 + x));
            var mean = scale * Math.Exp(SpecialFunctions.GammaLn(1 + x));
            return (mean, mean * mean * Elementary.ExpMinusOne(logRatio));
        }
    }

    public override void Quantiles(Span<double> values)
    {
        Elementary.MinusLogOfComplement(values);
        TensorPrimitives.Log(values, values);
        TensorPrimitives.Divide(values, shape, values);
        TensorPrimitives.Exp(values, values);
        TensorPrimitives.Multiply(values, scale, values);
        KeepInside(values);
    }

    protected override double LogDensity(double value)
    {
        var log = Math.Log(Inside(value)) - Math.Log(scale);
        return Math.Log(shape / scale) + ((shape - 1) * log) - Math.Exp(shape * log);
    }
}
