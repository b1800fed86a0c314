using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Methods.Direct;

/// <summary>Solves the problem over every scenario.</summary>
internal sealed record ExactSolve(SolverKind Solver) : ISolveMethod<Experiment>
{
    public SolveReport Run(Experiment experiment, SolveObserver observer) =>
        DirectSolve.Exact(experiment, Solver, observer.Interim);
}
