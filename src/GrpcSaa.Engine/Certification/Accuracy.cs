using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Certification;

/// <summary>The tolerance to which a problem must be solved for its result to be called exact or optimal.</summary>
internal static class Accuracy
{
    /// <summary>The relative gap that a convex problem may keep.</summary>
    private const double ConvexGap = 1e-6;

    /// <summary>The relative gap that a search may keep, with room for the rounding of its last value.</summary>
    private const double SearchGap = MipSolver.UsualGap + ConvexGap;

    /// <summary>The share of an objective's terms that a gap may be, where those cancel to about zero.</summary>
    private const double CancelledGap = 1e-8;

    /// <summary>Withdraws a report's claim of optimality if its solution's gap is beyond the tolerance.</summary>
    /// <param name="report">The report.</param>
    /// <param name="solution">What it describes.</param>
    /// <param name="isSearch">Whether the problem has integer variables or chance constraints.</param>
    /// <param name="terms">Gives the size of the terms of the solution's value.</param>
    public static SolveReport Judge(SolveReport report, Solution solution, bool isSearch, Func<double> terms)
    {
        var gap = solution.Value - solution.Bound;
        return gap <= (isSearch ? SearchGap : ConvexGap) * Math.Abs(solution.Value) || gap <= CancelledGap * terms()
            ? report
            : report.Warning(
                $"The solver could not prove its value closer than {Phrases.Number(gap)} to optimal. The model's "
                + "numbers may span too many orders of magnitude: rescale its units, and shrink its largest "
                + "coefficients.") with
            {
                Verdict = report.Verdict == Verdict.NoGuarantee ? Verdict.NoGuarantee : Verdict.LimitReached,
            };
    }

    /// <summary>
    /// The share that counts of terms that were measured by their slopes. Next to a huge penalty the slope is the
    /// penalty's, although none is paid, so it excuses only rounding error.
    /// </summary>
    public static double ShareOfSlopes(TwoStageProgram program) =>
        CostRange.Of(program.Recourse).IsWide ? 10 * Tolerances.PreciseRounding / CancelledGap : 1;

    /// <summary>
    /// A size for the terms of an objective in which all are zero: the cheapest cost of as much as the solvers cannot
    /// tell from nothing, over the share of the terms that a gap may be.
    /// </summary>
    public static double LeastTerms(IEnumerable<RecourseProgram> stages) =>
        Tolerances.PrimalFeasibility / CancelledGap * stages
            .SelectMany(stage => stage.First.Program.Cost.Concat(stage.Second.Program.Cost)
                .Concat(stage.Terms.FirstCost.Concat(stage.Terms.Cost).Select(term => term.Scale)))
            .Where(cost => cost != 0).Select(Math.Abs).DefaultIfEmpty(0).Min();
}
