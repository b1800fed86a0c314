using GrpcSaa.Engine.Inference.Estimation;

namespace GrpcSaa.Engine.Certification.Reports;

/// <summary>What a decision gains over planning for the mean, and loses against foresight.</summary>
/// <param name="Samples">The scenarios behind each figure.</param>
/// <param name="Confidence">Null if those are all the scenarios.</param>
internal sealed record InformationReport(long Samples, double? Confidence)
{
    /// <summary>The decision that is best in the mean scenario.</summary>
    public double[]? MeanValueDecision { get; init; }

    public Estimate? MeanValueCost { get; init; }

    /// <summary>The mean-value decision's expected cost less the decision's.</summary>
    public Estimate? StochasticSolution { get; init; }

    public Estimate? WaitAndSeeCost { get; init; }

    /// <summary>The decision's expected cost less that of deciding with foresight.</summary>
    public Estimate? PerfectInformation { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
