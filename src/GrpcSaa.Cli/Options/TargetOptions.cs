using System.CommandLine;
using GrpcSaa.Server.Options;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Options;

/// <summary>What a certified solve aims for, and how far it may go.</summary>
internal sealed class TargetOptions
{
    public FieldFlag RelativeGap { get; } = FieldFlag.Of(SolveSpecs.RelativeGap);

    public FieldFlag AbsoluteGap { get; } = FieldFlag.Of(SolveSpecs.AbsoluteGap);

    public FieldFlag Replications { get; } = FieldFlag.Of(SolveSpecs.Replications);

    public FieldFlag MaxSamples { get; } = FieldFlag.Of(SolveSpecs.MaxSamples);

    public FieldFlag[] Flags => [RelativeGap, AbsoluteGap, Replications, MaxSamples];

    public Option[] All => Array.ConvertAll(Flags, flag => flag.Option);

    public CertifiedMethod Read(ParseResult parsed)
    {
        var certified = new CertifiedMethod();
        Array.ForEach(Flags, flag => flag.Write(parsed, certified));
        return certified;
    }
}
