using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models;

namespace GrpcSaa.Engine.Solvers;

/// <summary>Gives each sampled problem to the first of some solvers that can solve it.</summary>
/// <param name="rows">The solvers in order. For any problem and controls, one that has a kind must take it.</param>
internal sealed class SolverList(IReadOnlyList<ISampledSolver> rows)
{
    public IReadOnlyList<ISampledSolver> Rows => rows;

    /// <summary>The kind of solver that a solve would use.</summary>
    public SolverKind KindFor(SampledProblem problem, SolveControls controls) => Lead(problem, controls).Kind!.Value;

    /// <summary>Reserves the chosen solver's memory, and solves.</summary>
    /// <exception cref="Failure">The problem is infeasible or unbounded, or does not suit the solver.</exception>
    public Solution Solve(SampledProblem problem, SolveControls controls, Workers workers)
    {
        var lead = Lead(problem, controls);
        var kind = lead.Kind!.Value;
        if (!problem.Program.Traits.IsPolyhedral || kind == SolverKind.Local)
        {
            ModelLimit.SearchedVariables.Require(problem.Program.Decisions);
            ModelLimit.DenseNumbers.Require(problem.Program.First.Program.DenseSize);
        }

        var (bytes, name) = lead.Memory(problem);
        using var room = workers.Host.Reserve(bytes, name);
        var labelled = controls.Observer is { } observer
            ? controls with { Observer = best => observer(best with { Solver = kind }) }
            : controls;
        return SolveInner(problem, labelled, workers) with { Solver = kind };
    }

    /// <summary>
    /// Solves within the memory that an outer solve has reserved. Two reservations could wait for each other.
    /// </summary>
    public Solution SolveInner(SampledProblem problem, SolveControls controls, Workers workers) =>
        rows.First(row => row.CanSolve(problem, controls)).Solve(problem, controls, this, workers);

    /// <summary>The solver that does the work, whether or not another poses the problems for it.</summary>
    private ISampledSolver Lead(SampledProblem problem, SolveControls controls) =>
        rows.First(row => row.Kind is not null && row.CanSolve(problem, controls));
}
