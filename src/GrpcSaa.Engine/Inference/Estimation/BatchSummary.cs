using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Estimation;

/// <summary>What a batch of scenarios shows of one cost.</summary>
/// <param name="Size">The scenarios.</param>
/// <param name="Costs">The scenarios' costs, by their weights.</param>
internal sealed record BatchSummary(int Size, Moments Costs)
{
    /// <summary>The observations that an <see cref="Adjustment"/> makes of the costs.</summary>
    public Moments Adjusted { get; init; }

    /// <summary>The adjusted observations without the control variates.</summary>
    public Moments Uncontrolled { get; init; }

    /// <summary>Is summed only under an adjustment.</summary>
    public double SquaredWeights { get; init; }

    /// <summary>The costs and weights of each block, if they were asked for.</summary>
    public IReadOnlyList<(double[] Costs, double[] Weights)> Blocks { get; init; } = [];

    /// <summary>The summary of consecutive parts of one batch.</summary>
    public static BatchSummary Of(List<BatchSummary> parts) =>
        new(parts.Sum(part => part.Size), Sum(parts, part => part.Costs))
        {
            Adjusted = Sum(parts, part => part.Adjusted),
            Uncontrolled = Sum(parts, part => part.Uncontrolled),
            SquaredWeights = parts.Sum(part => part.SquaredWeights),
            Blocks = [.. parts.SelectMany(part => part.Blocks)],
        };

    private static Moments Sum(List<BatchSummary> parts, Func<BatchSummary, Moments> select) =>
        parts.Aggregate(default(Moments), (sum, part) => sum + select(part));
}

/// <summary>Says what to keep of each batch.</summary>
/// <param name="Adjustment">Required if the scenarios come from a proposal.</param>
/// <param name="KeepsCosts">Whether to keep every cost.</param>
internal sealed record Summarizer(Adjustment? Adjustment = null, bool KeepsCosts = false)
{
    public BatchSummary Summarize(Piece piece, ScenarioBlock scenarios, Outcomes outcomes)
    {
        var weights = scenarios.Weights;
        var plain = Moments.Of(outcomes.Costs, weights);
        var (adjusted, uncontrolled) = Adjustment?.Apply(scenarios, outcomes.Costs, piece.Sample.Count)
            ?? (plain, plain);
        return new(piece.Count, plain)
        {
            Adjusted = adjusted,
            Uncontrolled = uncontrolled,
            SquaredWeights = Adjustment is null ? 0 : Kernels.Dot(weights, weights),
            Blocks = KeepsCosts ? [(outcomes.Costs.ToArray(), weights.ToArray())] : [],
        };
    }
}
