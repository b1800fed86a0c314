using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Certification;

/// <summary>What a certified solve aims for.</summary>
internal sealed record CertifiedOptions
{
    public const double DefaultRelativeGap = 0.01;
    public const int FewestReplications = 10;

    public Tolerance Target { get; init; } = new(DefaultRelativeGap, 0);

    public int Replications { get; init; } = FewestReplications;

    public int? MaxSamples { get; init; }

    public SolverKind Solver { get; init; }

    /// <summary>The solver's slack goes into the gap, so it gets only a small share of the target.</summary>
    public Tolerance ReplicationTolerance(TwoStageProgram program) => (program.HasIntegers ? 0.1 : 0.05) * Target;

    /// <summary>Where passes are cheap, a candidate with far less slack still costs next to nothing.</summary>
    public Tolerance CandidateTolerance(TwoStageProgram program) =>
        (program.HasIntegers ? 0.1 : program.IsLight ? 1e-5 : 0.01) * Target;

    /// <summary>What to say when the largest samples have not met the target.</summary>
    public string OutOfSamples(int samples, Estimate objective) =>
        $"The target was not reached with the largest samples allowed, of {Phrases.Count(samples)} scenarios. "
        + (objective.Interval is { Lower: <= 0, Upper: >= 0 } && Target.Absolute == 0
            ? "The objective is about zero, where a relative gap cannot be met; give an absolute gap."
            : "Allow larger samples, or ask for a wider gap.");
}
