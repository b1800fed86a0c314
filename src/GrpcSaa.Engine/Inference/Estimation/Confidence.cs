using GrpcSaa.Engine.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>An estimate, with a confidence interval where there is one.</summary>
internal sealed record Estimate(double Value, Interval? Interval = null)
{
    public static Estimate Exactly(double value) => new(value, Numerics.Interval.Point(value));
}

/// <summary>Confidence limits for means and for probabilities.</summary>
internal static class Confidence
{
    /// <summary>Past this many degrees of freedom, two terms of the expansion around the normal are accurate.</summary>
    private const double ManyDegrees = 1e5;

    /// <summary>The relative accuracy of the searches for a quantile and for a probability.</summary>
    private const double QuantileAccuracy = 1e-12, ProportionAccuracy = 1e-13;

    /// <summary>The value that Student's t exceeds with probability <paramref name="tail"/>, at most a half.</summary>
    public static double Student(double degrees, double tail)
    {
        var normal = -Normal.InvCDF(0, 1, tail);
        if (degrees > ManyDegrees || tail >= 0.5)
        {
            return normal + (((normal * normal * normal) + normal) / (4 * degrees));
        }

        // The library's own inverse searches only up to 800, which few degrees of freedom can pass.
        var far = normal;
        while (Excess(far) > 0)
        {
            far *= 2;
        }

        return Brent.FindRoot(Excess, 0, far, QuantileAccuracy * far, 200);

        double Excess(double t) => (StudentT.CDF(0, 1, degrees, -t) / tail) - 1;
    }

    /// <summary>
    /// How far the true mean may lie to one side of the mean of independent observations, except with probability
    /// <paramref name="tail"/>.
    /// </summary>
    public static double Margin(Moments observations, double tail) =>
        Student(observations.Weight - 1, tail) * Math.Sqrt(observations.SampleVariance / observations.Weight);

    /// <summary>The mean of independent observations, with a two-sided interval.</summary>
    public static Estimate Mean(Moments observations, double confidence)
    {
        var margin = Margin(observations, (1 - confidence) / 2);
        return new Estimate(observations.Mean, new Interval(observations.Mean - margin, observations.Mean + margin));
    }

    /// <summary>
    /// The allowance for an outcome that all of some scenarios could have missed. One that n scenarios miss with
    /// probability α has a probability of at most ln(1/α) / n, and is taken to be as costly as the range that was seen.
    /// </summary>
    public static double Unseen(double range, long scenarios, double tail) => -Math.Log(tail) * range / scenarios;

    /// <summary>A probability, with the two-sided interval of Clopper and Pearson (1934).</summary>
    public static Estimate Proportion(long events, long trials, double confidence)
    {
        var tail = (1 - confidence) / 2;
        return new Estimate(
            (double)events / trials,
            new Interval(1 - UpperProportion(trials - events, trials, tail), UpperProportion(events, trials, tail)));
    }

    /// <summary>
    /// The largest probability that gives so few events at least <paramref name="tail"/> of the time.
    /// </summary>
    public static double UpperProportion(long events, long trials, double tail)
    {
        var (low, high) = ((double)events / trials, 1.0);
        for (var step = 0; step < 200 && high - low > ProportionAccuracy * high; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = BinomialTail.AtMost(events, trials, middle) > tail ? (middle, high) : (low, middle);
        }

        return high;
    }
}
