using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;

namespace GrpcSaa.Engine.Analyses.Selection;

/// <summary>How to choose among decisions: with an indifference zone, unless there is a budget.</summary>
internal sealed record SelectionOptions
{
    public const int MostDecisions = 1000;

    public double? Indifference { get; init; }

    /// <summary>The most scenarios in which one decision is evaluated.</summary>
    public long? MaxSamples { get; init; }

    /// <summary>The evaluations of one decision in one scenario to spend.</summary>
    public long? Budget { get; init; }

    /// <summary>What to say if a limit leaves a decision too few scenarios for its CVaR, or else null.</summary>
    public static string? ThinTail(TwoStageProgram program, long samples) =>
        samples * program.Risk?.Tail < SampleSchedule.FewestInTail
            ? $"{Phrases.Count(samples)} scenarios hold too few of the outcomes that the CVaR is about, so the "
                + "comparison can be wrong. Allow more."
            : null;
}
