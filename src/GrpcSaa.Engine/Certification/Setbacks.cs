using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Feasibility;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Certification;

/// <summary>What leaves a run with no finite gap.</summary>
internal static class Setbacks
{
    /// <summary>A sampled problem can be unbounded by chance. One of this size is taken at its word.</summary>
    public const int ConvincingSample = 16_384;

    /// <summary>Whether a sampled problem's failure may say nothing about the true problem.</summary>
    public static bool MayBeChance(Failure failure, Experiment experiment, int samples) =>
        failure.Kind == FailureKind.Unbounded
            && experiment.Program.Linear is not { HasFixedDirections: true }
            && samples < ConvincingSample;

    /// <summary>Completes the report of a decision that has no feasible recourse in a scenario.</summary>
    /// <param name="report">Holds the decision, and no limits.</param>
    /// <param name="experiment">The cost and the sampler.</param>
    /// <param name="scenario">The scenario.</param>
    /// <param name="exact">Whether to count over every scenario, and not over a sample.</param>
    public static T WithoutRecourse<T>(T report, Experiment experiment, double[] scenario, bool exact = false)
        where T : Report
    {
        var infeasibility = InfeasibilityReport.Of(
            experiment, report.Decision!, scenario,
            exact ? null : DecisionEvaluation.DefaultSamples(experiment.Program));
        return report with
        {
            Verdict = Verdict.NoGuarantee,
            Objective = Estimate.Exactly(double.PositiveInfinity),
            Confidence = exact ? null : experiment.Confidence,
            Infeasibility = infeasibility,
            Warnings = [.. report.Warnings, infeasibility.Warning(experiment.Randomness)],
        };
    }
}
