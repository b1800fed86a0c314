using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp.Highs;

namespace GrpcSaa.Engine.Solvers.LShaped;

/// <summary>Finds a decision for decomposition to start from, which is feasible over the whole sample.</summary>
/// <param name="problem">The problem.</param>
/// <param name="controls">The start, if one was given, and the tolerance.</param>
/// <param name="cuts">The feasibility cuts so far.</param>
/// <param name="evaluate">Makes a pass, and adds its feasibility cuts to those.</param>
/// <param name="workers">The threads.</param>
internal sealed class FeasibleStart(
    SampledProblem problem, SolveControls controls, List<FeasibilityCut> cuts, Func<double[], Linearization> evaluate,
    Workers workers)
{
    /// <summary>The starts to try before a formula is blamed, and the projections before giving up.</summary>
    private const int MostStarts = 32, MostSteps = 100_000;

    /// <summary>A coarse sample is this many times smaller than its problem's, and within these sizes.</summary>
    private const int Thinning = 10, SmallestCoarse = 40, LargestCoarse = 10_000;

    /// <summary>A coarse optimum is off by more than this anyway.</summary>
    private const double CoarseTolerance = 1e-4;

    /// <summary>Whether the search began at the optimum of another sample.</summary>
    public bool IsNear { get; private set; } = controls.Start is not null;

    /// <param name="first">The pass at the first decision that was tried.</param>
    /// <returns>Null if the projections never reach one.</returns>
    public Linearization? Find(out Linearization first)
    {
        first = controls.Start is null ? Guess() : evaluate(controls.Start);
        var pass = first;
        for (var step = 0; !pass.IsFeasible && step < MostSteps; step++)
        {
            pass = evaluate(Overshoot(pass) ?? Project(pass.Decision));
        }

        return pass.IsFeasible ? pass : null;
    }

    /// <summary>
    /// The optimum of a tenth of a large sample, if it has one. It is near, at a tenth of the cost for each pass, and
    /// finding it fills the pool.
    /// </summary>
    private double[]? Coarse()
    {
        if (problem.Sample.Count < SmallestCoarse * Thinning || problem.Constraints.Count > 0)
        {
            return null;
        }

        try
        {
            var sample = problem.Sample.Spread(Math.Min(problem.Sample.Count / Thinning, LargestCoarse));
            var loose = new SolveControls { Tolerance = controls.NoTighterThan(CoarseTolerance) };
            var solution = LShapedSolver.Solve(problem with { Sample = sample }, loose, workers);
            cuts.AddRange(solution.Cuts);
            IsNear = true;
            return solution.Decision;
        }
        catch (Failure failure) when (failure.Kind == FailureKind.Unbounded)
        {
            return null;
        }
    }

    /// <summary>Evaluates the optimum of a few scenarios if they have one, and otherwise any decision.</summary>
    private Linearization Guess()
    {
        if (Coarse() is { } near)
        {
            return evaluate(near);
        }

        if (problem.Program.Linear is { } program)
        {
            var form = ExtensiveForm.Build(program, problem.Sample.Spread(3), cuts, workers.Cancellation);
            using var solver = new LpSolver(form.Program, presolve: true);
            return evaluate(solver.TrySolve(workers.Cancellation) == LpStatus.Optimal
                ? program.First.Program.Clamp(solver.Values)
                : Project(new double[program.Decisions]));
        }

        Failure? first = null;
        foreach (var start in StartingPoints.Of(problem, cuts, workers.Cancellation).Take(MostStarts))
        {
            if (Linearization.IfFinite(() => evaluate(start), out var failure) is { } pass)
            {
                return pass;
            }

            first ??= failure;
        }

        throw first!;
    }

    private double[] Project(double[] point) =>
        Projection.Nearest(problem.Program.First.Program, cuts, point, workers.Cancellation)
        ?? throw Diagnosis.Infeasible(problem.Program, cuts, workers.Cancellation);

    /// <summary>
    /// Projects beyond the cuts of sampled constraints, whose curved edge plain projections only creep up to.
    /// </summary>
    private double[]? Overshoot(Linearization failed)
    {
        var depth = failed.FeasibilityCuts.Max(cut => cut.Origin is null ? 0 : cut.Violation * cut.Origin.Unit) / 2;
        var deeper = cuts.Select(cut => cut with { Violation = cut.Violation + (depth / cut.Origin?.Unit ?? 0) });
        return depth > 0
            ? Projection.Nearest(problem.Program.First.Program, deeper, failed.Decision, workers.Cancellation)
            : null;
    }
}
