using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Methods.Certified;
using GrpcSaa.Engine.Methods.Direct;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>
/// Searches, and hands the decision to a procedure that had no part in choosing it. A convex model's goes to the rounds
/// of a certified solve, and the search goes on after each that misses the target. Any other gets a KKT test.
/// </summary>
internal sealed record JudgedSearch(SearchMethod Search, SearchOptions Options, CertifiedOptions Goal)
    : ISolveMethod<Experiment>
{
    public IEnumerable<Precondition> Requires => Search.Requires;

    public SolveReport Run(Experiment experiment, SolveObserver observer)
    {
        using var run = new SearchRun(experiment, Search, Options, observer);
        var report = experiment.Program.Traits.IsConvex
            ? new CertifiedSolve(Goal) { Candidates = run }.Solve(experiment, observer with { Interim = run.Show })
            : LocalSolve.Judge(experiment, Ending(run), run.Show);
        run.Show(report with { Verdict = Verdict.LimitReached });
        return Search.Complete(run.Space, run.Latest with { Verdict = report.Verdict }, run.Details);
    }

    private static SolveReport Ending(SearchRun run) => new()
    {
        Decision = run.Next(),
        Samples = run.Current.Samples,
        Solver = SolverKind.Local,
        Warnings = [Caveats.LocalOptimum(run.Space.Program, "The decision is where one search ended")],
    };
}
