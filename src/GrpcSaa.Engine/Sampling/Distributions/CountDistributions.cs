using GrpcSaa.Engine.Numerics;
using MathNet.Numerics;

namespace GrpcSaa.Engine.Sampling.Distributions;

/// <summary>A law on whole numbers, drawn from a table of those that a uniform double can reach.</summary>
internal abstract class CountDistribution : UnivariateDistribution
{
    /// <summary>The table ends at counts this much less likely than the likeliest.</summary>
    private const double Negligible = 1e-40;

    private readonly double first;
    private readonly double[] atoms;
    private readonly GuideTable guide;

    /// <param name="most">The largest count.</param>
    /// <param name="mode">The likeliest count.</param>
    /// <param name="ratio">The probability of a count over that of the one before it.</param>
    protected CountDistribution(double most, double mode, Func<double, double> ratio)
        : base(new(0, most))
    {
        List<double> weights = [1];
        for (first = mode; first > 0 && weights[^1] > Negligible; first--)
        {
            weights.Add(weights[^1] / ratio(first));
        }

        weights.Reverse();
        for (var count = mode + 1; count <= most && weights[^1] > Negligible; count++)
        {
            weights.Add(weights[^1] * ratio(count));
        }

        var total = weights.Sum();
        atoms = [.. weights.Select(weight => weight / total)];
        guide = GuideTable.OfProbabilities(atoms);
    }

    public sealed override IReadOnlyList<double> Atoms => atoms;

    public sealed override bool IsDiscrete => true;

    public sealed override int TabulatedRows => guide.Pieces + (Outcomes?.Count ?? 0);

    public sealed override void Quantiles(Span<double> values)
    {
        foreach (ref var value in values)
        {
            value = first + guide.Find(value);
        }
    }

    protected sealed override double LogDensity(double value) =>
        double.IsInteger(value) ? LogProbability(value) : double.NegativeInfinity;

    protected abstract double LogProbability(double count);
}

internal sealed class PoissonDistribution(double mean)
    : CountDistribution(double.PositiveInfinity, Math.Floor(mean), RatioFor(mean))
{
    /// <summary>The table grows with the standard deviation.</summary>
    public const double LargestMean = 1e9;

    protected override (double, double) MeanAndVariance => (mean, mean);

    protected override double LogProbability(double count) =>
        (count * Math.Log(mean)) - mean - SpecialFunctions.GammaLn(count + 1);

    private static Func<double, double> RatioFor(double mean) => count => mean / count;
}

internal sealed class BinomialDistribution : CountDistribution
{
    /// <summary>Every outcome is listed, for an exact solve.</summary>
    public const int MostTrials = 1_000_000;

    /// <summary>An outcome whose probability underflows can still occur, and must still be feasible.</summary>
    private const double LeastProbability = 1e-300;

    private readonly int trials;
    private readonly double probability;

    /// <param name="trials">At least 1.</param>
    /// <param name="probability">The chance of success in each trial: above 0 and below 1.</param>
    public BinomialDistribution(int trials, double probability)
        : base(
            trials,
            Math.Min(trials, Math.Floor((trials + 1) * probability)),
            count => (trials - count + 1) * probability / (count * (1 - probability)))
    {
        this.trials = trials;
        this.probability = probability;
        double[] counts = [.. Enumerable.Range(0, trials + 1).Select(count => (double)count)];
        Outcomes = new FiniteDistribution(
            [counts], Array.ConvertAll(counts, count => Math.Max(LeastProbability, Math.Exp(LogProbability(count)))));
    }

    public override FiniteDistribution Outcomes { get; }

    protected override (double, double) MeanAndVariance =>
        (trials * probability, trials * probability * (1 - probability));

    protected override double LogProbability(double count) => SpecialFunctions.BinomialLn(trials, (int)count)
        + (count * Math.Log(probability)) + ((trials - count) * SpecialFunctions.Log1p(-probability));
}
