using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Kkt;

namespace GrpcSaa.Engine.Certification.Reports;

/// <summary>Where a search stands after one iteration.</summary>
/// <param name="Decision">What the search would return now.</param>
/// <param name="Objective">The cost of the decision or of a nearby point, on a sample that may have chosen it.</param>
/// <param name="Samples">The size of that sample.</param>
internal sealed record Iterate(double[] Decision, Estimate Objective, int Samples)
{
    /// <summary>Whether the search takes the decision to be ready for judging. It can still go on.</summary>
    public bool IsSettled { get; init; }

    /// <summary>The statistic T2 of a KKT test on a fresh sample.</summary>
    public TestStatistic? Test { get; init; }

    /// <summary>A number whose expectation is about the optimum or less.</summary>
    public double? Bound { get; init; }

    /// <summary>Gives <see cref="Bound"/>, if it is too costly to find for an iterate that is not listed.</summary>
    public Func<double?>? FindBound { get; init; }

    /// <summary>Other decisions that could be the best.</summary>
    public IReadOnlyList<double[]> Rivals { get; init; } = [];

    /// <summary>The iteration, from 1. The loop that follows the search sets this, and the rest.</summary>
    public int Iteration { get; init; }

    /// <summary>The costs of one decision in one scenario that the search has taken so far.</summary>
    public long Evaluations { get; init; }

    /// <summary>The round of judging that the iterate leads to.</summary>
    public int Round { get; init; }
}
