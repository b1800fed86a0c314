using System.CommandLine;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Methods.Replicated;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Options;

/// <summary>What a certified solve aims for, and how far it may go.</summary>
internal sealed class TargetOptions
{
    public Option<double?> RelativeGap { get; } = Flag.Number(
        "--relative-gap",
        "X",
        "The gap to certify, as a fraction of the objective. "
        + $"Default: {CertifiedOptions.DefaultRelativeGap}, unless --absolute-gap is given.");

    public Option<double?> AbsoluteGap { get; } = Flag.Number(
        "--absolute-gap", "X", "The gap to certify, in the objective's units. Of two gaps, the wider is the target.");

    public Option<uint?> Replications { get; } = Flag.Count<uint>(
        "--replications",
        "M",
        $"Sampled problems in each round. Default: {CertifiedOptions.FewestReplications}; for replicated, up to "
        + $"{ReplicatedOptions.DefaultReplications}.");

    public Option<ulong?> MaxSamples { get; } = Flag.Count<ulong>(
        "--max-samples",
        "N",
        $"The most scenarios in one sampled problem. Default: {SampleSchedule.DefaultLargest}.");

    /// <summary>Only some methods have it, so it is not among <see cref="All"/>.</summary>
    public Option<ulong?> EvaluationSamples { get; } = Flag.Count<ulong>(
        "--evaluation-samples",
        "N",
        "Scenarios on which replicated first compares solutions, or paths that judge sddp's policy. Default: as "
        + "needed.");

    public Option[] All => [RelativeGap, AbsoluteGap, Replications, MaxSamples];

    public CertifiedMethod Read(ParseResult parsed)
    {
        var certified = new CertifiedMethod();
        parsed.IfGiven(RelativeGap, value => certified.RelativeGap = value);
        parsed.IfGiven(AbsoluteGap, value => certified.AbsoluteGap = value);
        parsed.IfGiven(Replications, value => certified.Replications = value);
        parsed.IfGiven(MaxSamples, value => certified.MaxSamples = value);
        return certified;
    }
}
