using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Trees;

namespace GrpcSaa.Engine.Methods.Multistage;

/// <summary>Solves a model over its whole scenario tree: at once, or by nested decomposition if it is large.</summary>
internal sealed record WholeTreeSolve(SolverKind Solver) : ISolveMethod<MultistageExperiment>
{
    /// <summary>A tree with no more nodes than this can be gone over whole, again and again.</summary>
    private const int MostNodes = 200_000;

    public IEnumerable<Precondition> Requires => [TreeProblem.NeedsTreeSolver(Solver)];

    public SolveReport Run(MultistageExperiment experiment, SolveObserver observer)
    {
        var program = experiment.Program;
        DirectSolve.RequireFinite(program.Randomness);
        var nodes = program.Nodes(TreeProblem.EveryBranch);
        var fits = nodes.Sum() <= MostNodes;
        var decomposes = Solver == SolverKind.Decomposition
            || (Solver == SolverKind.Automatic && program.SddpObstacle is null && fits
                && TreeForm.Size(program, nodes) > TreeProblem.UsualSize);
        return !decomposes ? TreeProblem.Solve(experiment, TreeProblem.EveryBranch, "exact", observer.Interim)
            : fits ? SddpSolve.Exact(experiment, observer) with { Samples = (long)nodes[^1] }
            : throw TreeProblem.TooLarge(program, nodes, $"{Phrases.Count(MostNodes)} nodes", "exact");
    }
}
