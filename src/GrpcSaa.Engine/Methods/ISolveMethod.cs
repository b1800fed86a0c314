using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Methods;

/// <summary>One way to solve a model, with its options.</summary>
/// <typeparam name="TStudy">The study of the kind of model that the method takes.</typeparam>
internal interface ISolveMethod<in TStudy>
    where TStudy : ModelStudy
{
    /// <summary>What the method needs of a model, in the order in which that is checked.</summary>
    IEnumerable<Precondition> Requires => [];

    /// <summary>Solves a model that meets <see cref="Requires"/>.</summary>
    SolveReport Run(TStudy experiment, SolveObserver observer);
}

internal static class SolveMethodExtensions
{
    /// <summary>Refuses a model that does not suit a method, and otherwise runs it.</summary>
    public static SolveReport Solve<TStudy>(
        this ISolveMethod<TStudy> method, TStudy experiment, SolveObserver? observer = null)
        where TStudy : ModelStudy
    {
        experiment.Program.Require(method.Requires);
        return method.Run(experiment, observer ?? new());
    }
}
