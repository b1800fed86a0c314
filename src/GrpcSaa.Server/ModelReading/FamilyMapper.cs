using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.V1;
using MathNet.Numerics;
using Kind = GrpcSaa.V1.RandomQuantity.DistributionOneofCase;
using Laws = GrpcSaa.Engine.Sampling.Distributions;

namespace GrpcSaa.Server.ModelReading;

/// <summary>Validates the parameters of the one-dimensional families.</summary>
internal sealed class FamilyMapper(DistributionSite site)
{
    private const double SmallestShape = 1e-6, LargestShape = 1e12;

    /// <summary>The nearest that a uniform double comes to 1.</summary>
    private const double SmallestTail = 1.0 / (1L << 53);

    /// <summary>Within this ratio of the standard deviation, a truncation's offsets can be squared.</summary>
    private const double LargestOffset = 1e100;

    public Laws.Distribution Map(RandomQuantity quantity)
    {
        var distribution = quantity.DistributionCase switch
        {
            Kind.Normal => Normal(quantity.Normal),
            Kind.Lognormal => Lognormal(quantity.Lognormal),
            Kind.TruncatedNormal => TruncatedNormal(quantity.TruncatedNormal),
            Kind.Uniform => Uniform(quantity.Uniform),
            Kind.Triangular => Triangular(quantity.Triangular),
            Kind.Exponential => Exponential(quantity.Exponential),
            Kind.Gamma => Gamma(quantity.Gamma),
            Kind.Beta => Beta(quantity.Beta),
            Kind.Weibull => Weibull(quantity.Weibull),
            Kind.StudentT => StudentT(quantity.StudentT),
            Kind.Poisson => Poisson(quantity.Poisson),
            Kind.Binomial => Binomial(quantity.Binomial),
            var other => throw new ArgumentException($"{other} is not a family.", nameof(quantity)),
        };
        site.Tables.Add(distribution.TabulatedRows, site.Field);
        return distribution is Laws.UnivariateDistribution law
            && !double.IsFinite(law.Quantile(1 - SmallestTail) - law.Quantile(SmallestTail))
            ? throw site.Error($"{site.Quoted} would take values too large for a double. Check its parameters.")
            : distribution;
    }

    private static Laws.FiniteDistribution Certain(double value) => new([[value]], [1]);

    private Laws.Distribution Normal(NormalDistribution normal)
    {
        var mean = Parameter("mean", normal.HasMean, normal.Mean);
        var stdDev = NonNegative("std_dev", normal.HasStdDev, normal.StdDev);
        return stdDev == 0 ? Certain(mean) : new Laws.NormalDistribution(mean, stdDev);
    }

    private Laws.Distribution Lognormal(LognormalDistribution lognormal)
    {
        var ofLogarithm = lognormal.HasLogMean || lognormal.HasLogStdDev;
        if (ofLogarithm == (lognormal.HasMean || lognormal.HasStdDev))
        {
            throw site.Error(
                $"For {site.Quoted}, give either 'mean' and 'std_dev' of the quantity itself, or 'log_mean' and "
                + "'log_std_dev' of its logarithm.");
        }

        if (ofLogarithm)
        {
            var logMean = Parameter(
                "log_mean", lognormal.HasLogMean, lognormal.LogMean, Math.Abs(lognormal.LogMean) <= 700,
                "from -700 to 700, since it is the mean of the logarithm");
            var logStdDev = NonNegative("log_std_dev", lognormal.HasLogStdDev, lognormal.LogStdDev);
            return logStdDev == 0 ? Certain(Math.Exp(logMean)) : new Laws.LognormalDistribution(logMean, logStdDev);
        }

        var mean = Positive("mean", lognormal.HasMean, lognormal.Mean);
        var logVariance =
            SpecialFunctions.Log1p(Math.Pow(NonNegative("std_dev", lognormal.HasStdDev, lognormal.StdDev) / mean, 2));
        return logVariance == 0
            ? Certain(mean)
            : new Laws.LognormalDistribution(Math.Log(mean) - (logVariance / 2), Math.Sqrt(logVariance));
    }

    private Laws.Distribution TruncatedNormal(TruncatedNormalDistribution normal)
    {
        var mean = Parameter("normal_mean", normal.HasNormalMean, normal.NormalMean);
        var stdDev = Positive("normal_std_dev", normal.HasNormalStdDev, normal.NormalStdDev);
        if (!normal.HasLower && !normal.HasUpper)
        {
            throw site.Error($"{site.Quoted} has neither 'lower' nor 'upper'. Give one, or use 'normal'.");
        }

        var (lower, upper) = Interval.All;
        lower = normal.HasLower && normal.Lower != lower ? Parameter("lower", true, normal.Lower) : lower;
        upper = normal.HasUpper && normal.Upper != upper ? Upper(true, normal.Upper, lower) : upper;
        var offset = Math.Abs(Math.Clamp(mean, lower, upper) - mean);
        return lower == upper ? Certain(lower)
            : offset / stdDev < LargestOffset && stdDev / (upper - lower) < LargestOffset
                ? new Laws.TruncatedNormalDistribution(mean, stdDev, new(lower, upper))
                : throw site.Error($"For {site.Quoted} this is out of all proportion to the range.", "normal_std_dev");
    }

    private Laws.Distribution Uniform(UniformDistribution uniform)
    {
        var lower = Parameter("lower", uniform.HasLower, uniform.Lower);
        var upper = Upper(uniform.HasUpper, uniform.Upper, lower);
        return lower == upper ? Certain(lower) : new Laws.UniformDistribution(lower, upper);
    }

    private Laws.Distribution Triangular(TriangularDistribution triangle)
    {
        var lower = Parameter("lower", triangle.HasLower, triangle.Lower);
        var upper = Upper(triangle.HasUpper, triangle.Upper, lower);
        var mode = Parameter(
            "mode", triangle.HasMode, triangle.Mode, triangle.Mode >= lower && triangle.Mode <= upper,
            "from 'lower' to 'upper'");
        return lower == upper ? Certain(lower) : new Laws.TriangularDistribution(lower, mode, upper);
    }

    private Laws.ExponentialDistribution Exponential(ExponentialDistribution exponential) =>
        new(Positive("mean", exponential.HasMean, exponential.Mean));

    private Laws.GammaDistribution Gamma(GammaDistribution gamma) =>
        new(Shape("shape", gamma.HasShape, gamma.Shape), Positive("scale", gamma.HasScale, gamma.Scale));

    private Laws.BetaDistribution Beta(BetaDistribution beta)
    {
        var (lower, upper) = (Parameter("lower", true, beta.Lower), beta.HasUpper ? beta.Upper : 1);
        return new(
            Shape("alpha", beta.HasAlpha, beta.Alpha), Shape("beta", beta.HasBeta, beta.Beta), lower,
            Parameter("upper", true, upper, upper > lower, "above 'lower'"));
    }

    private Laws.WeibullDistribution Weibull(WeibullDistribution weibull) =>
        new(Shape("shape", weibull.HasShape, weibull.Shape), Positive("scale", weibull.HasScale, weibull.Scale));

    private Laws.StudentTDistribution StudentT(StudentTDistribution student) => new(
        Shape("degrees_of_freedom", student.HasDegreesOfFreedom, student.DegreesOfFreedom),
        Parameter("location", true, student.Location),
        Positive("scale", true, student.HasScale ? student.Scale : 1));

    private Laws.Distribution Poisson(PoissonDistribution poisson) =>
        UpTo("mean", poisson.HasMean, poisson.Mean, Laws.PoissonDistribution.LargestMean) == 0
            ? Certain(0)
            : new Laws.PoissonDistribution(poisson.Mean);

    private Laws.Distribution Binomial(BinomialDistribution binomial)
    {
        var trials = (int)UpTo("trials", binomial.HasTrials, binomial.Trials, Laws.BinomialDistribution.MostTrials);
        var probability = UpTo("probability", binomial.HasProbability, binomial.Probability, 1);
        return trials == 0 || probability is 0 or 1
            ? Certain(trials * probability)
            : new Laws.BinomialDistribution(trials, probability);
    }

    private double Upper(bool given, double value, double lower) =>
        Parameter("upper", given, value, value >= lower, "at least 'lower'");

    private double Positive(string name, bool given, double value) =>
        Parameter(name, given, value, value > 0, "above 0");

    private double NonNegative(string name, bool given, double value) =>
        Parameter(name, given, value, value >= 0, "at least 0");

    private double UpTo(string name, bool given, double value, double most) =>
        Parameter(name, given, value, value >= 0 && value <= most, $"from 0 to {Phrases.Count(most)}");

    private double Shape(string name, bool given, double value) => Parameter(
        name, given, value, value is >= SmallestShape and <= LargestShape,
        $"from {SmallestShape:0e0} to {LargestShape:0e0}");

    private double Parameter(string name, bool given, double value, bool inRange = true, string range = "finite") =>
        given && double.IsFinite(value) && inRange
            ? value
            : throw site.Error(
                given
                    ? $"For {site.Quoted} this is {value}, and it must be "
                        + $"{(double.IsFinite(value) ? range : "finite")}."
                    : $"This is missing for {site.Quoted}.",
                name);
}
