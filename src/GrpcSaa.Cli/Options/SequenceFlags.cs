using System.CommandLine;
using GrpcSaa.Engine.Inference.Planning;
using GrpcSaa.Engine.Methods.Sequential;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Options;

/// <summary>The options of the sequential methods, beside those that they share with the certified one.</summary>
internal sealed class SequenceFlags
{
    public static readonly (string, GapProcedure)[] Procedures =
        [("mrp", GapProcedure.Mrp), ("srp", GapProcedure.Srp), ("a2rp", GapProcedure.A2Rp)];

    private readonly Option<GapProcedure> procedure =
        Flag.Choice("--procedure", "How a sequential method estimates each gap. Default: mrp.", Procedures);

    private readonly Option<ulong?> initialSamples = Flag.Count<ulong>(
        "--initial-samples", "N",
        "Scenarios in the first sampled problems or iteration. Default: by the model's size.");

    private readonly Option<uint?> resampleEvery = Flag.Count<uint>(
        "--resample-every", "K", "Draw afresh once in K iterations, and let the samples grow in between. Default: 1.");

    private readonly Option<uint?> maxIterations = Flag.Count<uint>(
        "--max-iterations", "K",
        $"The most iterations. Default: {SequentialOptions.DefaultIterations} for a sequential rule, and by the model "
        + "for a search.");

    private readonly Option<double?> stopRatio = Flag.Number(
        "--stop-ratio", "X", "h' of relative-width: stop at a gap of X standard deviations. Default: from a pilot.");

    private readonly Option<double?> limitRatio = Flag.Number(
        "--limit-ratio", "X", "h of relative-width: claim X standard deviations. Default: what the first size allows.");

    private readonly Option<double?> growth = Flag.Number(
        "--growth", "Q", $"q of relative-width: the samples' growth. Default: {RelativeWidthSchedule.DefaultGrowth}.");

    public Option<ulong?> InitialSamples => initialSamples;

    public Option<uint?> MaxIterations => maxIterations;

    public Option[] Shared => [procedure, initialSamples, resampleEvery, maxIterations];

    public Option[] Ratios => [stopRatio, limitRatio, growth];

    public RelativeWidthMethod RelativeWidth(ParseResult parsed, TargetOptions target)
    {
        var method = new RelativeWidthMethod { Sequence = Sequence(parsed) };
        parsed.IfGiven(stopRatio, value => method.StopRatio = value);
        parsed.IfGiven(limitRatio, value => method.LimitRatio = value);
        parsed.IfGiven(growth, value => method.Growth = value);
        parsed.IfGiven(target.Replications, value => method.Replications = value);
        parsed.IfGiven(target.MaxSamples, value => method.MaxSamples = value);
        return method;
    }

    public SequenceOptions Sequence(ParseResult parsed)
    {
        var sequence = new SequenceOptions { Procedure = parsed.GetValue(procedure) };
        parsed.IfGiven(initialSamples, value => sequence.InitialSamples = value);
        parsed.IfGiven(resampleEvery, value => sequence.ResampleEvery = value);
        parsed.IfGiven(maxIterations, value => sequence.MaxIterations = value);
        return sequence;
    }
}
