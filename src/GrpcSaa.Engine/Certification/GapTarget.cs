using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Certification;

/// <summary>What a target gap allows, when the objective that it is relative to is only estimated.</summary>
internal static class GapTarget
{
    /// <summary>What to say if the target <see cref="IsOutOfReach"/>.</summary>
    public const string AboutZero =
        "The objective is about zero, where a relative gap cannot be met; give an absolute gap.";

    /// <summary>The gap to reach, taking the end of the objective's interval that is nearer zero.</summary>
    public static double For(this Tolerance target, Estimate objective) => target.At(NearestToZero(objective));

    /// <summary>Whether a report has a limit on its gap that is within the target.</summary>
    public static bool IsMetBy(this Tolerance target, SolveReport report) =>
        report is { Gap: { } gap, Objective: { Interval: not null } objective } && gap.Upper <= target.For(objective);

    /// <summary>Whether the target is relative to an objective that may be zero.</summary>
    public static bool IsOutOfReach(this Tolerance target, Estimate objective) =>
        target.Absolute == 0 && NearestToZero(objective) == 0;

    private static double NearestToZero(Estimate objective) =>
        Math.Clamp(0, objective.Interval!.Value.Lower, objective.Interval.Value.Upper);
}
