using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GrpcSaa.Engine.Inference.Planning;

/// <summary>
/// The sample sizes under which the relative-width rule of Bayraksan and Morton (2011) is valid:
/// n(k) ≥ (c + 2 q ln² k) / (h - h')², as in Homem-de-Mello and Bayraksan (2014), (35).
/// </summary>
/// <param name="Growth">q, above 0. A larger one starts smaller and grows faster.</param>
/// <param name="Confidence">The confidence of the final limit on the gap.</param>
/// <param name="IsHeavyTailed">
/// Whether the cost has no moment generating function. With only a finite variance, a power of k above 1 must take the
/// place of ln² k, in the series too.
/// </param>
internal sealed record RelativeWidthSchedule(double Growth, double Confidence, bool IsHeavyTailed = false)
{
    /// <summary>The power of k for a heavy tail.</summary>
    public const double HeavyPower = 1.1;

    /// <summary>The growth that makes a run of about fifty iterations cheapest.</summary>
    public const double DefaultGrowth = 0.191;

    /// <summary>Below this growth, the series' terms are too large for a double.</summary>
    public const double LeastGrowth = 0.001;

    private const int SummedTerms = 10_000;

    /// <summary>The tolerance of the search for the cheapest growth, in its logarithm.</summary>
    private const double LogGrowthTolerance = 1e-4;

    /// <summary>The relative error by which a size may pass a whole number and not be rounded up.</summary>
    private const double SizeRounding = 1e-14;

    /// <summary>c = max(1, 2 ln(Σ j^(-q ln j) / (√(2π) α))).</summary>
    public double Intercept { get; } =
        Math.Max(1, 2 * Math.Log(Series(Growth, IsHeavyTailed) / (Constants.Sqrt2Pi * (1 - Confidence))));

    /// <summary>
    /// The schedule, to three digits of its growth, whose first iterations have the fewest scenarios in all.
    /// </summary>
    public static RelativeWidthSchedule Cheapest(int iterations, double confidence)
    {
        var best = FindMinimum.OfScalarFunctionConstrained(
            logGrowth => Enumerable.Range(1, iterations).Sum(Rounded(logGrowth, 15).Scale), -4, 2, LogGrowthTolerance);
        return Rounded(best, 3);

        // The search strays outside its bracket.
        RelativeWidthSchedule Rounded(double logGrowth, int digits) =>
            new(Math.Round(Math.Exp(Math.Clamp(logGrowth, -4, 2)), digits), confidence);
    }

    /// <summary>The least size of an iteration, counted from 1, for a margin h - h'.</summary>
    public double Samples(int iteration, double margin) =>
        Math.Ceiling(Scale(iteration) / (margin * margin) * (1 - SizeRounding));

    /// <summary>The margin h - h' for which the first iteration has this size.</summary>
    public double MarginFor(double firstSamples) => Math.Sqrt(Intercept / firstSamples);

    private double Scale(int iteration) => Intercept + (2 * Growth * Rise(iteration, IsHeavyTailed));

    private static double Rise(int iteration, bool isHeavyTailed) =>
        isHeavyTailed ? Math.Pow(iteration, HeavyPower) : Math.Pow(Math.Log(iteration), 2);

    /// <summary>The first terms, and for the rest their integral, which is a normal tail in ln j.</summary>
    private static double Series(double growth, bool isHeavyTailed)
    {
        var head = Enumerable.Range(1, SummedTerms).Sum(j => Math.Exp(-growth * Rise(j, isHeavyTailed)));
        if (isHeavyTailed)
        {
            // Even at the least growth, the rest is below rounding.
            return head;
        }

        var beyond = Normal.CDF(0, 1, -Math.Sqrt(2 * growth) * (Math.Log(SummedTerms + 0.5) - (0.5 / growth)));
        return head + (Math.Sqrt(Math.PI / growth) * Math.Exp(0.25 / growth) * beyond);
    }
}
