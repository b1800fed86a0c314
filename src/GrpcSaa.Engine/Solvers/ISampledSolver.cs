using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Solvers;

/// <summary>One way to solve sampled problems: a row of a <see cref="SolverList"/>.</summary>
internal interface ISampledSolver
{
    /// <summary>
    /// The kind that its results name. Null if it only poses problems for the solvers after it in the list, whose kind
    /// and memory then count.
    /// </summary>
    SolverKind? Kind { get; }

    /// <summary>
    /// Whether it takes a problem that the solvers before it in the list have left. A solver that was asked for takes
    /// even one that does not suit it, so that <see cref="Solve"/> can say why.
    /// </summary>
    bool CanSolve(SampledProblem problem, SolveControls controls);

    /// <summary>The memory to reserve for a solve, inner solves included, and what a refusal calls it.</summary>
    (double Bytes, string Name) Memory(SampledProblem problem) =>
        (StoredSample.BytesForReuse(problem.Sample), "The sample");

    /// <param name="problem">What to solve.</param>
    /// <param name="controls">How.</param>
    /// <param name="solvers">The list that chose this solver, for any inner solves.</param>
    /// <param name="workers">The threads.</param>
    /// <exception cref="Failure">The problem is infeasible or unbounded, or does not suit the solver.</exception>
    Solution Solve(SampledProblem problem, SolveControls controls, SolverList solvers, Workers workers);
}
