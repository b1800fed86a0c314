using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;

namespace GrpcSaa.Engine.Certification.Reports;

/// <summary>An optimality gap, with its one-sided confidence limit.</summary>
internal sealed record Gap(double Estimate, double Upper);

/// <summary>One round of a certified solve, or one iteration of a sequential one.</summary>
internal sealed record Round(int Samples, int Replications, double Objective, double Bound, Gap Gap)
{
    /// <summary>Of a replicated solve: the gap from the candidate's cost on separate scenarios.</summary>
    public Gap? IndependentGap { get; init; }

    /// <summary>The number of the separate scenarios.</summary>
    public long EvaluationSamples { get; init; }

    /// <summary>The limits that some replications give, each wrong with probability <paramref name="tail"/>.</summary>
    public static Round Of(Replications replications, double tail)
    {
        var bounds = replications.Bounds;
        return new Round(
            replications.Samples,
            replications.Solutions.Count,
            replications.Costs.Mean,
            bounds.Mean - Confidence.Margin(bounds, tail) - replications.Tails.Unsampled,
            new Gap(replications.Gaps.Mean, replications.UpperLimit(tail)));
    }
}
