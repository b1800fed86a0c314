using GrpcSaa.Engine.Analyses.Gaps;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Inference.Gaps;

namespace GrpcSaa.Engine.Methods.Sequential;

/// <summary>What the sequential rules share.</summary>
internal sealed record SequentialOptions
{
    public const int DefaultIterations = 200, MostIterations = 10_000;
    public const int DefaultReplications = GapPlan.EnoughReplications;

    /// <summary>The estimator of each iteration, and the first one's size.</summary>
    public GapOptions Estimator { get; init; } = new();

    /// <summary>Samples are drawn afresh once in this many iterations, and in between they grow.</summary>
    public int ResampleEvery { get; init; } = 1;

    public int MaxIterations { get; init; } = DefaultIterations;

    /// <summary>The most scenarios in one sampled problem.</summary>
    public int MaxSamples { get; init; } = SampleSchedule.DefaultLargest;
}
