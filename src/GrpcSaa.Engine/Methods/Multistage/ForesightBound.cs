using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Methods.Certified;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Methods.Multistage;

/// <summary>
/// Bounds a multistage optimum by the two-stage model in which all later stages see the whole path. That is all that
/// sampling whole paths can solve (Shapiro, 2003, section 3).
/// </summary>
internal static class ForesightBound
{
    private const string Label =
        "This is only a bound, from the relaxation in which the second stage sees all the future. The true optimum can "
        + "be far worse, and the relaxation's decision is not shown because it counts on that foresight.";

    /// <param name="experiment">The relaxation.</param>
    /// <param name="options">How closely to solve it.</param>
    /// <param name="interim">Is given the bound so far.</param>
    public static SolveReport Run(Experiment experiment, CertifiedOptions options, Action<SolveReport> interim) =>
        BoundOnly(CertifiedSolve.Run(experiment, options, partial => interim(BoundOnly(partial))));

    private static SolveReport BoundOnly(SolveReport report) => new()
    {
        Verdict = report.Verdict == Verdict.LimitReached ? Verdict.LimitReached : Verdict.NoGuarantee,
        Bound = report.Bound,
        Confidence = report.Confidence,
        Samples = report.Samples,
        Solver = report.Solver,
        Warnings = [Label, .. report.Warnings],
    };
}
