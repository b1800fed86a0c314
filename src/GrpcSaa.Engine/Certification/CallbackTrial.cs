using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Certification;

/// <summary>What comes before any procedure that may rest on a callback's claim to be convex.</summary>
internal static class CallbackTrial
{
    private const int Scenarios = 32;

    /// <exception cref="Execution.Failure">The claim is false.</exception>
    public static void Run(Experiment experiment)
    {
        if (experiment.Program.Traits is { ConvexityIsDeclared: true, IsConvex: true })
        {
            experiment.Report("testing the callback's subgradients", 0, 0);
            ConvexityWatch.Probe(
                new SampledProblem(experiment.Cost, experiment.Sampler.Draw(Scenarios, Purpose.Feasibility)),
                experiment.Workers);
        }
    }
}
