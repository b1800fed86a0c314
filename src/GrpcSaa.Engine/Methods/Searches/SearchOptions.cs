namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>What the methods that sample as they go share. What is left out is chosen from the model.</summary>
internal sealed record SearchOptions
{
    public const int MostIterations = 1_000_000, MostSamples = 1 << 20;

    /// <summary>The first decision, which need not be feasible.</summary>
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
