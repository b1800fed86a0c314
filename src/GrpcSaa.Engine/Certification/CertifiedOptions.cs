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

    /// <summary>The shares of the target by which a solver may stop short of a sampled optimum.</summary>
    public const double IntegerSlack = 0.1, ReplicationSlack = 0.05, CandidateSlack = 0.01, LightCandidateSlack = 1e-5;

    public Tolerance Target { get; init; } = new(DefaultRelativeGap, 0);

    public int Replications { get; init; } = FewestReplications;

    public int? MaxSamples { get; init; }

    public SolverKind Solver { get; init; }

    /// <summary>The solver's slack goes into the gap, so it gets only a small share of the target.</summary>
    public Tolerance ReplicationTolerance(TwoStageProgram program) =>
        (program.Traits.HasIntegers ? IntegerSlack : ReplicationSlack) * Target;

    /// <summary>Where passes are cheap, a candidate with far less slack still costs next to nothing.</summary>
    public Tolerance CandidateTolerance(TwoStageProgram program) =>
        (program.Traits.HasIntegers ? IntegerSlack : program.IsLight ? LightCandidateSlack : CandidateSlack) * Target;

    /// <summary>What to say when the largest samples have not met the target.</summary>
    public string OutOfSamples(int samples, Estimate objective) =>
        $"The target was not reached with the largest samples allowed, of {Phrases.Count(samples)} scenarios. "
        + (Target.IsOutOfReach(objective) ? GapTarget.AboutZero : "Allow larger samples, or ask for a wider gap.");
}
