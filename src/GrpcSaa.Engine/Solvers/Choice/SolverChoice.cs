using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Solvers.Chance;
using GrpcSaa.Engine.Solvers.Extensive;
using GrpcSaa.Engine.Solvers.Integers;
using GrpcSaa.Engine.Solvers.Local;
using GrpcSaa.Engine.Solvers.LShaped;

namespace GrpcSaa.Engine.Solvers.Choice;

/// <summary>The engine's solvers for sampled problems, in the order in which they are offered one.</summary>
internal static class SolverChoice
{
    public static SolverList Solvers { get; } = new(
    [
        new Multistart(),
        new ChanceSearch.Entry(),
        new ExtensiveSolver(),
        new BranchAndCut.Entry(),
        new LShapedSolver.Entry(),
    ]);

    /// <inheritdoc cref="SolverList.Solve"/>
    public static Solution Solve(SampledProblem problem, SolveControls controls, Workers workers) =>
        Solvers.Solve(problem, controls, workers);

    /// <inheritdoc cref="SolverList.KindFor"/>
    public static SolverKind KindFor(SampledProblem problem, SolveControls controls) =>
        Solvers.KindFor(problem, controls);
}
