using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Constrained;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Methods.Certified;
using GrpcSaa.Engine.Methods.Constrained;
using GrpcSaa.Engine.Methods.Direct;
using GrpcSaa.Engine.Methods.Multistage;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Methods.Default;

/// <summary>Chooses the method of a solve that names none: the one that can promise the most for the model.</summary>
internal sealed record DefaultMethod(CertifiedOptions Options)
    : ISolveMethod<Experiment>, ISolveMethod<MultistageExperiment>
{
    public SolveReport Run(Experiment experiment, SolveObserver observer) =>
        For(experiment.Program).Solve(experiment, observer);

    public SolveReport Run(MultistageExperiment experiment, SolveObserver observer) =>
        For(experiment.Program).Solve(experiment, observer);

    public ISolveMethod<Experiment> For(TwoStageProgram program) =>
        program.StochasticConstraints.Count > 0 ? new ConstrainedSolve(Options, ChanceApproach.Tuned)
        : program.HasProvedBounds(Options.Solver) ? new CertifiedSolve(Options)
        : new LocalSolve(Options);

    /// <summary>The whole tree if it is small, SDDP where it applies, and otherwise sampled trees.</summary>
    public ISolveMethod<MultistageExperiment> For(MultistageProgram program)
    {
        program.Require(TreeProblem.NeedsTreeSolver(Options.Solver));
        var suitsSddp = program.SddpObstacle is null && Options.Solver != SolverKind.Extensive;
        var decomposes = Options.Solver == SolverKind.Decomposition;
        var size = TreeProblem.Size(program, TreeProblem.EveryBranch);
        return !decomposes && size <= (suitsSddp ? TreeProblem.UsualSize : TreeProblem.PatientSize)
                ? new WholeTreeSolve(SolverKind.Extensive)
            : suitsSddp || decomposes
                ? new SddpSolve(new()
                {
                    Target = Options.Target,
                    Replications = Options.Replications,
                    MostBranches = Options.MaxSamples ?? SddpOptions.UsualMostBranches,
                })
            : new TreeBoundSolve(Options);
    }
}
