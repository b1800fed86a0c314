using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Methods.Multistage;

/// <summary>Solves a model over one conditionally sampled tree, with no certificate.</summary>
/// <param name="Branches">The branches into each stage after the first.</param>
/// <param name="Solver">The solver that was asked for.</param>
internal sealed record SampledTreeSolve(int[] Branches, SolverKind Solver) : ISolveMethod<MultistageExperiment>
{
    public SolveReport Run(MultistageExperiment experiment, SolveObserver observer) =>
        Solver is SolverKind.Automatic or SolverKind.Extensive
            ? TreeProblem.Solve(experiment, stage => Branches[stage - 1], "sampled", observer.Interim)
            : throw new Failure(
                FailureKind.InvalidOption,
                "A conditionally sampled tree is solved whole. To decompose, use the method 'sddp'.",
                "solver");
}
