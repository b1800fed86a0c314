using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Inference.Planning;
using GrpcSaa.Engine.Methods.Replicated;
using GrpcSaa.Engine.Methods.Searches;
using GrpcSaa.Engine.Methods.Sequential;

namespace GrpcSaa.Server.Options;

/// <summary>
/// The numeric options of the solve methods. A method that needs another range for one narrows it where it reads it.
/// </summary>
internal static class SolveSpecs
{
    private const int MostBranches = 100_000;

    public static readonly NumberSpec RelativeGap = new(
        "relative_gap", "X", gap => gap is >= 0 and <= 1, "from 0 to 1 (0.01 is 1%)",
        "The gap to certify, as a fraction of the objective. "
        + $"Default: {CertifiedOptions.DefaultRelativeGap}, unless --absolute-gap is given.");

    public static readonly NumberSpec AbsoluteGap = new(
        "absolute_gap", "X", gap => gap >= 0, "at least 0",
        "The gap to certify, in the objective's units. Of two gaps, the wider is the target.");

    public static readonly CountSpec Replications = new(
        "replications", "M", CertifiedOptions.FewestReplications, GapPlan.MostReplications,
        $"Sampled problems in each round. Default: {CertifiedOptions.FewestReplications}; for replicated, up to "
        + $"{ReplicatedOptions.DefaultReplications}.");

    public static readonly CountSpec MaxSamples = Scenarios(
        "max_samples", 2, $"The most scenarios in one sampled problem. Default: {SampleSchedule.DefaultLargest}.");

    public static readonly CountSpec Samples = Scenarios(
        "samples", 1, "Solve one sample of this many scenarios. Without --method, there is no certificate.");

    public static readonly CountSpec InitialSamples = Scenarios(
        "initial_samples", 2, "Scenarios in the first sampled problems or iteration. Default: by the model's size.");

    public static readonly CountSpec EvaluationSamples = Scenarios(
        "evaluation_samples", ReplicatedOptions.FewestEvaluations,
        "Scenarios on which replicated first compares solutions, or paths that judge sddp's policy. Default: as "
        + "needed.");

    public static readonly CountSpec Discard = new(
        "discard", "K", 0, 1_000_000, "The scenarios that each chance constraint may fail in. Default: 0.")
    {
        IsWide = true,
    };

    public static readonly CountSpec ResampleEvery = new(
        "resample_every", "K", 1, SequentialOptions.MostIterations,
        "Draw afresh once in K iterations, and let the samples grow in between. Default: 1.");

    public static readonly CountSpec MaxIterations = new(
        "max_iterations", "K", 1, SequentialOptions.MostIterations,
        $"The most iterations. Default: {SequentialOptions.DefaultIterations} for a sequential rule, and by the model "
        + "for a search.");

    public static readonly NumberSpec StopRatio = new(
        "stop_ratio", "X", ratio => ratio is > 0 and <= 1000, "above 0, up to 1000",
        "h' of relative-width: stop at a gap of X standard deviations. Default: from a pilot.");

    public static readonly NumberSpec LimitRatio = new(
        "limit_ratio", "X", ratio => ratio > 0, "above 0",
        "h of relative-width: claim X standard deviations. Default: what the first size allows.");

    public static readonly NumberSpec Growth = new(
        "growth", "Q", growth => growth >= RelativeWidthSchedule.LeastGrowth,
        $"at least {RelativeWidthSchedule.LeastGrowth}",
        $"q of relative-width: the samples' growth. Default: {RelativeWidthSchedule.DefaultGrowth}.");

    public static readonly NumberSpec Indifference = new(
        "indifference", "X", difference => difference > 0, "above 0",
        "The difference that a final selection may overlook. Default: from the target or the objective.");

    public static readonly CountSpec Branches = new(
        "branches", "N,N,...", 1, MostBranches,
        "For sddp, the outcomes in each stage. For sampled, the branches into each stage after the first.");

    public static readonly CountSpec Iterations = new(
        "iterations", "K", 0, 1_000_000, "Train for just this many iterations. Default: as many as the target needs.");

    public static readonly CountSpec MaxCuts = new(
        "max_cuts", "N", 10, 100_000, "The most cuts that one stage keeps. Default: by the model's size.");

    public static readonly NumberSpec Step = new(
        "step", "X", step => step is >= 1e-9 and <= 10, "from 1e-9 to 10",
        "A search's first step, as a share of the variables' sizes. Default: by the method.");

    public static readonly NumberSpec StopPValue = new(
        "stop_p_value", "P", value => value is > 0 and < 1, "above 0 and below 1",
        $"The KKT test's p-value at which trust-region stops. Default: {TrustRegionSearch.UsualStopPValue}.");

    public static readonly CountSpec Population = new(
        "population", "N", CrossEntropy.SmallestPopulation, CrossEntropy.LargestPopulation,
        "The decisions in each iteration of cross-entropy. Default: by the model's size.");

    private static CountSpec Scenarios(string field, long least, string help) =>
        new(field, "N", least, DirectSolve.MostScenarios, help) { IsWide = true };
}
