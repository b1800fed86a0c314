using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Constraints;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Feasibility;
using GrpcSaa.Engine.Inference.VarianceReduction;

namespace GrpcSaa.Engine.Analyses.Evaluate;

/// <summary>What the evaluation of a given decision found.</summary>
internal sealed record EvaluationReport : Report
{
    public double? StdDev { get; init; }

    public VarianceReport? Reduction { get; init; }

    /// <summary>The cost's quantile for each requested level, which for a maximisation is that at 1 - level.</summary>
    public IReadOnlyList<(double Level, Estimate Cost)> Quantiles { get; init; } = [];

    public ComparisonReport? Comparison { get; init; }
}

/// <summary>A second decision, evaluated on the same scenarios as the first.</summary>
internal sealed record ComparisonReport(double[] Decision)
{
    public Estimate? Objective { get; init; }

    /// <summary>The first decision's cost less this one's. Null if both are infinite.</summary>
    public PairedDifference? Difference { get; init; }

    public IReadOnlyList<ConstraintCheck> Constraints { get; init; } = [];

    public InfeasibilityReport? Infeasibility { get; init; }
}
