using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Methods.Default;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Methods.Relaxation;

/// <summary>
/// Bounds a multistage optimum by the two-stage model in which all later stages see the whole path. That is all that
/// sampling whole paths can solve (Shapiro, 2003, section 3).
/// </summary>
/// <param name="Options">How closely to solve that relaxation, which is the model that the method is given.</param>
internal sealed record ForesightBound(CertifiedOptions Options) : ISolveMethod<Experiment>
{
    private const string Label =
        "This is only a bound, from the relaxation in which the second stage sees all the future. The true optimum can "
        + "be far worse, and the relaxation's decision is not shown because it counts on that foresight.";

    public SolveReport Run(Experiment experiment, SolveObserver observer) =>
        BoundOnly(new DefaultMethod(Options).Run(experiment, new() { Interim = observer.Showing(BoundOnly).Interim }));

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
