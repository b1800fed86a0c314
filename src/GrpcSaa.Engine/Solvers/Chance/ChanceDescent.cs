using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Solvers.Constraints;

namespace GrpcSaa.Engine.Solvers.Chance;

/// <summary>
/// Finds a good decision for a sampled problem with chance constraints, by a sequence of convex ones.
/// </summary>
/// <remarks>
/// A quantile is smoothed into the mean of a window of order statistics, which is a difference of two CVaRs. As in
/// Hong, Yang and Zhang (2011), the second is replaced by its tangent, again and again. The window then narrows to
/// nothing, where the decision meets the sampled constraints.
/// </remarks>
internal sealed class ChanceDescent(
    SampledProblem problem, SolveControls controls, SolverList solvers, Workers workers)
{
    private const int MostRepeats = 3, MostFinalRepeats = 20;

    /// <summary>
    /// A window's half-width, as a share of the budget: at first, at first from a start, and at the least.
    /// </summary>
    private const double Widest = 1, WidestFromStart = 0.25, Narrowest = 1.0 / 16;

    /// <summary>The relative gap of a smoothed problem, and the least relative gain worth a repeat.</summary>
    private const double Accuracy = 1e-5;

    /// <returns>Null if none was found. The solution's bound says nothing about the problem.</returns>
    public Solution? Solve()
    {
        var point = controls.Start
            ?? Attempt(problem.Chances.Select(chance => (chance with { Budget = Wide(chance) }).Cvar()), null)?.Decision
            ?? Attempt([], null)?.Decision
            ?? Projection.Nearest(
                problem.Program.First.Program, problem.Cuts, new double[problem.Program.Decisions],
                workers.Cancellation)
            ?? throw Diagnosis.Infeasible(problem.Program, problem.Cuts, workers.Cancellation);
        for (var share = controls.Start is null ? Widest / 2 : WidestFromStart; share >= Narrowest; share /= 2)
        {
            point = Repeat(point, share, MostRepeats)?.Decision ?? point;
        }

        return Polish(point);

        static double Wide(SampledChance chance) => Math.Min(2 * Widest * chance.Budget, (1 + chance.Budget) / 2);
    }

    /// <summary>Gives up the scenarios that are worst at a point, solves, and repeats while that gains.</summary>
    public Solution? Polish(double[] point) => Repeat(point, 0, MostFinalRepeats);

    /// <summary>Solves with other constraints in place of the chance constraints.</summary>
    /// <returns>Null if that is infeasible.</returns>
    public Solution? Solve(IEnumerable<SampledConstraint> surrogates, double[]? start)
    {
        try
        {
            return solvers.SolveInner(
                problem.Replacing(surrogates), controls with { Start = start, Observer = null }, workers);
        }
        catch (Failure failure) when (failure.Kind == FailureKind.Infeasible)
        {
            return null;
        }
    }

    private Solution? Repeat(double[] point, double share, int most)
    {
        Solution? best = null;
        for (var repeat = 0; repeat < most; repeat++)
        {
            var surrogates = problem.Chances.Select(chance => Around(chance, point, share)).ToList();
            if ((share > 0 ? Attempt(surrogates, point) : Solve(surrogates, point)) is not { } next)
            {
                break;
            }

            var gain = (best?.Value ?? double.PositiveInfinity) - next.Value;
            (best, point) = gain > 0 ? (next, next.Decision) : (best, point);
            if (gain <= Math.Max(controls.Tolerance.At(next.Value), Accuracy * Math.Abs(next.Value)))
            {
                break;
            }
        }

        return best;
    }

    private SampledConstraint Around(SampledChance chance, double[] point, double share)
    {
        chance.Source.Move(problem.Cost, point, workers, problem.IsRelaxed);
        return chance.Around(share);
    }

    /// <summary>
    /// A smoothed problem is neither tighter nor looser than the sampled one, so its failure proves nothing.
    /// </summary>
    private Solution? Attempt(IEnumerable<SampledConstraint> surrogates, double[]? start)
    {
        try
        {
            var loose = controls with
            {
                Tolerance = controls.NoTighterThan(Accuracy),
                Start = start,
                Observer = null,
                Recorder = null,
            };
            return solvers.SolveInner(problem.Replacing(surrogates), loose, workers);
        }
        catch (Failure failure) when (failure.Kind is FailureKind.Infeasible or FailureKind.Unbounded)
        {
            return null;
        }
    }
}
