using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Analyses.Gaps;

/// <summary>What an estimate of a given decision's gap found.</summary>
internal sealed record GapReport : Report
{
    /// <summary>A lower bound on the true optimum.</summary>
    public double? Bound { get; init; }

    public Gap? Gap { get; init; }

    /// <summary>Null if every scenario was used.</summary>
    public GapPlan? Plan { get; init; }

    /// <summary>In order, up to the first that has not ended.</summary>
    public IReadOnlyList<GapReplication> Replications { get; init; } = [];

    public long EvaluationSamples { get; init; }

    public GapAdvice? Advice { get; init; }

    public SolverKind Solver { get; init; }
}
