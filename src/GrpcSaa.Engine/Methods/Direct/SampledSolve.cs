using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Methods.Direct;

/// <summary>Solves the problem over one sample, with no certificate.</summary>
internal sealed record SampledSolve(int Samples, SolverKind Solver) : ISolveMethod<Experiment>
{
    public SolveReport Run(Experiment experiment, SolveObserver observer) =>
        DirectSolve.Sampled(experiment, Samples, Solver, observer.Interim);
}
