using GrpcSaa.Engine.Certification;

namespace GrpcSaa.Engine.Methods.Replicated;

/// <summary>What a replicated solve aims for, and where it starts.</summary>
internal sealed record ReplicatedOptions
{
    public const int DefaultReplications = 20;
    public const long FewestEvaluations = 100, MostEvaluations = 1_000_000_000;

    /// <summary>The target, the solver and the limits. The replications are M', the most of one size.</summary>
    public CertifiedOptions Goal { get; init; } = new() { Replications = DefaultReplications };

    /// <summary>N at first.</summary>
    public int? Samples { get; init; }

    /// <summary>N' at first.</summary>
    public long? EvaluationSamples { get; init; }

    public double? Indifference { get; init; }
}
