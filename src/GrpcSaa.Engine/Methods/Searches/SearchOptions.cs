using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Kkt;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>What the methods that sample as they go share. What is left out is chosen from the model.</summary>
internal sealed record SearchOptions
{
    public const int MostIterations = 1_000_000, MostSamples = 1 << 20;

    /// <summary>It need not be feasible.</summary>
    public double[]? Start { get; init; }

    public int? MaxIterations { get; init; }

    public int? InitialSamples { get; init; }

    public int? MaxSamples { get; init; }

    /// <summary>The first step's length, as a share of the variables' sizes.</summary>
    public double? Step { get; init; }

    /// <summary>A first sample size, given its default.</summary>
    public int First(double usual) => InitialSamples ?? (int)Math.Min(usual, MaxSamples ?? MostSamples);

    /// <summary>The largest sample size, given its default.</summary>
    public int Largest(double usual) => MaxSamples ?? (int)Math.Clamp(usual, InitialSamples ?? 2, MostSamples);
}

/// <summary>Where a search stands after one iteration.</summary>
/// <param name="Decision">What it would return now.</param>
/// <param name="Objective">The cost of that or a nearby point, on a sample that may have chosen it.</param>
/// <param name="Samples">That sample's size.</param>
internal sealed record Iterate(double[] Decision, Estimate Objective, int Samples)
{
    /// <summary>Whether the search takes the decision to be ready for judging. It can still go on.</summary>
    public bool IsSettled { get; init; }

    /// <summary>The statistic T2 of a KKT test on a fresh sample.</summary>
    public TestStatistic? Test { get; init; }

    /// <summary>A number whose expectation is about the optimum or less.</summary>
    public double? Bound { get; init; }

    /// <summary>Gives that, if it is too costly to find for an iterate that is not listed.</summary>
    public Func<double?>? FindBound { get; init; }

    /// <summary>Other decisions that could be the best.</summary>
    public IReadOnlyList<double[]> Rivals { get; init; } = [];

    /// <summary>From 1. This and what follows are set by the loop.</summary>
    public int Iteration { get; init; }

    /// <summary>The costs of one decision in one scenario that the search has taken so far.</summary>
    public long Evaluations { get; init; }

    /// <summary>The round of judging that it leads to.</summary>
    public int Round { get; init; }
}

/// <summary>One instance of Algorithm 1 of Homem-de-Mello and Bayraksan (2014).</summary>
internal abstract record SearchMethod
{
    /// <summary>As the subject of a sentence.</summary>
    public abstract string Name { get; }

    /// <summary>Whether it takes costs alone, and ends in a selection with no gap.</summary>
    public virtual bool IsBlackBox => false;

    public virtual bool TakesIntegers => IsBlackBox;

    /// <summary>The iterations that it is allowed by default.</summary>
    public abstract int Iterations(SearchSpace space);

    /// <summary>Its iterates, for as long as they are asked for.</summary>
    public abstract IEnumerable<Iterate> Run(SearchSpace space);

    /// <summary>Adds what only this method says of a result.</summary>
    public virtual SolveReport Complete(SearchSpace space, SolveReport report) => report;
}
