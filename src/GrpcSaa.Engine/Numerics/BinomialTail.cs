using MathNet.Numerics;

namespace GrpcSaa.Engine.Numerics;

/// <summary>The binomial distribution function, for any number of trials.</summary>
/// <remarks>
/// The library's function counts trials in 32 bits, and cuts its continued fraction off after 140 terms, which is too
/// few for large samples.
/// </remarks>
internal static class BinomialTail
{
    /// <summary>A term below this share of the sum no longer changes it.</summary>
    private const double NegligibleTerm = 1e-17;

    /// <summary>The probability of at most <paramref name="events"/> events.</summary>
    public static double AtMost(long events, long trials, double probability)
    {
        if (events < 0 || events >= trials || probability is <= 0 or >= 1)
        {
            return events >= trials || (events >= 0 && probability <= 0) ? 1 : 0;
        }

        // Terms shrink away from the mode, so sum the side that does not hold it.
        var odds = probability / (1 - probability);
        var below = events < (trials + 1) * probability;
        var count = below ? events : events + 1;
        var term = Math.Exp(LogTerm(count, trials, probability));
        var sum = 0.0;
        for (; term > NegligibleTerm * sum; count += below ? -1 : 1)
        {
            sum += term;
            term *= below ? count / (odds * (trials - count + 1)) : odds * (trials - count) / (count + 1);
        }

        return below ? sum : 1 - sum;
    }

    /// <summary>The saddle-point form of Loader (2000), which has no large terms to cancel.</summary>
    private static double LogTerm(long events, long trials, double probability)
    {
        if (events == 0 || events == trials)
        {
            return trials * (events == 0 ? SpecialFunctions.Log1p(-probability) : Math.Log(probability));
        }

        var others = (double)trials - events;
        var excess = events - (trials * probability);
        return Stirling(trials) - Stirling(events) - Stirling(others)
            - (events * SpecialFunctions.Log1p(excess / (trials * probability)))
            - (others * SpecialFunctions.Log1p(-excess / (trials * (1 - probability))))
            + (0.5 * Math.Log(trials / (2 * Math.PI * events * others)));
    }

    /// <summary>log n! less Stirling's approximation of it.</summary>
    private static double Stirling(double n) => n < 100
        ? SpecialFunctions.GammaLn(n + 1) - (((n + 0.5) * Math.Log(n)) - n + Constants.LogSqrt2Pi)
        : ((1.0 / 12) - (((1.0 / 360) - (1 / (1260 * n * n))) / (n * n))) / n;
}
