using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Analyses.Gaps;

/// <summary>How a given decision's gap is estimated. What is left out comes from the model's size.</summary>
internal sealed record GapOptions
{
    public const int DefaultReplications = 20;

    /// <summary>Null for multiple replications or, if nothing else is asked and it is cheap, the exact gap.</summary>
    public GapProcedure? Procedure { get; init; }

    public int? Samples { get; init; }

    public int? Replications { get; init; }

    /// <summary>The fresh scenarios behind the decision's objective.</summary>
    public long? EvaluationSamples { get; init; }

    public bool Jackknife { get; init; }

    public SolverKind Solver { get; init; }

    public bool AsksForSampling => this != new GapOptions { Solver = Solver };

    /// <param name="experiment">The model and the design.</param>
    /// <param name="usualReplications">The number for the procedures that do not have their own.</param>
    public GapPlan Plan(Experiment experiment, int usualReplications = DefaultReplications)
    {
        var procedure = Procedure ?? GapProcedure.Multiple;
        var replications = Replications
            ?? procedure switch { GapProcedure.Single => 1, GapProcedure.Averaged => 2, _ => usualReplications };

        // Few replications can be larger for the same work, and need to be.
        var schedule = new SampleSchedule(experiment.Program, experiment.Sampler.Design, replications, null);
        var samples = Samples ?? schedule.Grow(schedule.First, Math.Max(2, 16 / replications));
        return new GapPlan(procedure, replications, samples) { Jackknife = Jackknife, Solver = Solver };
    }
}
