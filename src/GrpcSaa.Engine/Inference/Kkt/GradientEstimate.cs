using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Inference.Kkt;

/// <summary>An estimate of the gradient, and the law of its error, whose covariance may be singular.</summary>
/// <remarks>Ranks are judged with each coordinate divided by its own size, so that units do not matter.</remarks>
internal sealed class GradientEstimate
{
    /// <summary>The chance that a sample shows no sign of an event that is too common for the allowance.</summary>
    public const double Unseen = 1e-3;

    /// <summary>Over every scenario, the relative error that solving and rounding may leave in a gradient.</summary>
    private const double ExactTolerance = 1e-4;

    /// <summary>
    /// A coordinate's size counts as at least this share of the largest, or it might be all rounding.
    /// </summary>
    private const double SmallestSize = 1e-6;

    /// <summary>Variances that are rounding: as a share of the largest, and in one observation of size 1.</summary>
    private const double RelativeNoise = 1e-12, AbsoluteNoise = 1e-18;

    /// <summary>When limits are fitted, the allowance counts as this many standard errors.</summary>
    private const double AllowanceInErrors = 3;

    private readonly double[] sizes;
    private readonly double noVariance;
    private readonly List<double[]> whitening = [];

    /// <param name="sample">The observations.</param>
    /// <param name="reach">How large each coordinate of a subgradient is known to get outside the sample.</param>
    /// <param name="solvedSamples">Adds the error of a solution that came from this many other points.</param>
    public GradientEstimate(GradientSample sample, double[] reach, long? solvedSamples = null)
    {
        var observations = sample.Observations;
        var points = sample.Points;
        var count = observations.Weight;
        var solved = 1.0 / solvedSamples ?? 0;
        Mean = observations.Mean;
        Degrees = sample.IsExact ? 0 : count - 1;
        IsExact = sample.IsExact;
        var largest = Math.Max(points.Magnitudes.Max(), SmallestSize * reach.Max()) is var top and > 0 ? top : 1;
        sizes = Array.ConvertAll(points.Magnitudes, size => Math.Max(size, SmallestSize * largest));
        var share = IsExact ? ExactTolerance : -Math.Log(Unseen) * ((1.0 / sample.Samples) + solved);
        Allowance = [.. sizes.Zip(reach, (size, far) => share * (IsExact ? Math.Max(size, far) : size + far))];

        var spectrum = Dense.Spectrum(Dimension, (i, j) => IsExact
            ? 0
            : ((observations.Covariance(i, j) / count) + (solved * points.Covariance(i, j))) / sizes[i] / sizes[j]);
        noVariance = Math.Max(RelativeNoise * spectrum.Max(each => each.Value), AbsoluteNoise / count);
        double[] skew = [.. Enumerable.Range(0, Dimension).Select(i => IsExact ? 0 : SkewError(observations, i))];
        foreach (var (variance, axis) in spectrum)
        {
            var direction = Divided(axis);
            var error = variance > noVariance
                ? Math.Sqrt(variance + Square(skew))
                : Math.Sqrt(Square(Allowance)) / AllowanceInErrors;
            whitening.Add(Dense.Times(1 / error, direction));
            if (variance > noVariance)
            {
                Factors.Add(Multiplied(Dense.Times(error, axis)));
            }

            double Square(double[] errors) => direction.Zip(errors, (step, each) => step * step * each * each).Sum();
        }
    }

    public double[] Mean { get; }

    public int Dimension => Mean.Length;

    public bool IsExact { get; }

    /// <summary>The degrees of freedom of the covariance.</summary>
    public double Degrees { get; }

    /// <summary>The error is the sum of these, each times an independent standard normal number.</summary>
    public List<double[]> Factors { get; } = [];

    /// <summary>How far an event too rare for the sample to show may move each coordinate of the gradient.</summary>
    public double[] Allowance { get; }

    /// <summary>The standard error of the slope along a direction.</summary>
    public double Error(double[] direction) => Dense.Length(Dense.Dots(Factors, direction));

    /// <summary>How far an unseen event may move the slope along a direction.</summary>
    public double AllowanceAlong(double[] direction) =>
        direction.Zip(Allowance, (step, allowance) => Math.Abs(step) * allowance).Sum();

    /// <summary>
    /// Writes a gradient in units of standard errors, or of the allowance where there is no variance.
    /// </summary>
    public double[] Whiten(double[] gradient) => Dense.Dots(whitening, gradient);

    /// <summary>The direction along which a whitened gradient's slope is the most standard errors from zero.</summary>
    public double[] Clearest(double[] whitened) => Dense.Combine(Dimension, whitening, whitened);

    /// <summary>The directions that keep some limits active.</summary>
    public Face Along(IEnumerable<ActiveLimit> limits)
    {
        double[][] free =
            [.. Subspace.Of(Dimension, limits.Select(limit => Divided(limit.Normal))).Complement().Select(Divided)];
        var axes = Spread(free).ToLookup(
            each => each.Value > noVariance, each => Dense.Combine(Dimension, free, each.Axis));
        double[][] certain = [.. axes[false]];
        var steepest = Dense.Combine(Dimension, certain, Dense.Dots(certain, Mean));
        return new Face(
            [.. axes[true]],
            certain,
            Multiplied(Multiplied(steepest)),
            Dense.Length(steepest) > 0 ? Kernels.Dot(steepest, Mean) / AllowanceAlong(steepest) : 0);
    }

    /// <summary>The principal variances of the slopes along some directions.</summary>
    public (double Value, double[] Axis)[] Spread(double[][] directions)
    {
        var loadings = Array.ConvertAll(directions, direction => Dense.Dots(Factors, direction));
        return Dense.Spectrum(directions.Length, (i, j) => Kernels.Dot(loadings[i], loadings[j]));
    }

    /// <summary>
    /// A sample that is short of a rare event also understates its variance, which raises the mean of t² by twice the
    /// squared skewness over the count. Adding this error in quadrature takes that out.
    /// </summary>
    private static double SkewError(VectorMoments observations, int index) =>
        observations.Covariance(index, index) is var variance and > 0
            ? Math.Sqrt(2) * observations.ThirdMoment(index) / variance / observations.Weight
            : 0;

    private double[] Divided(double[] vector) => [.. vector.Zip(sizes, (value, size) => value / size)];

    private double[] Multiplied(double[] vector) => [.. vector.Zip(sizes, (value, size) => value * size)];
}

/// <summary>A basis of the directions that keep some limits active.</summary>
/// <param name="Noisy">The directions along which the slope has a variance. Their errors are uncorrelated.</param>
/// <param name="Certain">The directions along which the slope has no variance.</param>
/// <param name="CertainPart">The part of the gradient that gives the slopes along the certain ones.</param>
/// <param name="Excess">The steepest slope along the certain directions, in units of its allowance.</param>
internal sealed record Face(double[][] Noisy, double[][] Certain, double[] CertainPart, double Excess);
