using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Analyses.Gaps;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Options;
using GrpcSaa.V1;
using Procedure = GrpcSaa.Engine.Inference.Gaps.GapProcedure;

namespace GrpcSaa.Server.Requests;

/// <summary>Validates how a request wants a gap estimated.</summary>
internal static class GapMapper
{
    public static GapOptions Options(EstimateGapRequest request)
    {
        // To name a design is to ask for sampling.
        var procedure = Map(Require.Known(request.Procedure, "procedure"))
            ?? (request.Sampling is { Design: not SamplingDesign.Unspecified } ? Procedure.Multiple : null);
        var within = GapPlan.LooksWithin(procedure ?? default);
        if (request.Jackknife && within)
        {
            throw new Failure(
                FailureKind.InvalidOption,
                "The jackknife does not go with SRP or A2RP, whose variance would leave out the correction's. Use it "
                + "with MRP or with independent bounds.",
                "jackknife");
        }

        var fewest = within || request.Jackknife ? GapPlan.FewestToSplit : 1;
        return new GapOptions
        {
            Procedure = procedure,
            Samples = request.HasSamples ? Samples(request.Samples, fewest, "samples") : null,
            Replications = Replications(new(request), procedure),
            EvaluationSamples = request.HasEvaluationSamples
                ? Require.Count(request.EvaluationSamples, 2, DecisionEvaluation.MostSamples, "evaluation_samples")
                : null,
            Jackknife = request.Jackknife,
            Solver = OptionMapper.Solver(request.Solver),
        };
    }

    /// <summary>SRP and A2RP are defined on independent points, and have the most to go on with those.</summary>
    public static bool PrefersIndependentPoints(GapOptions options) =>
        GapPlan.LooksWithin(options.Procedure ?? default);

    /// <summary>The request's sampling options, with a design if they name none.</summary>
    public static SamplingOptions Sampling(SamplingOptions? given, bool independentPoints)
    {
        var sampling = given?.Clone() ?? new();
        if (sampling.Design == SamplingDesign.Unspecified)
        {
            sampling.Design = independentPoints ? SamplingDesign.MonteCarlo : SamplingDesign.LatinHypercube;
        }

        return sampling;
    }

    public static Procedure? Map(V1.GapProcedure procedure) => procedure switch
    {
        V1.GapProcedure.Mrp => Procedure.Multiple,
        V1.GapProcedure.Srp => Procedure.Single,
        V1.GapProcedure.A2Rp => Procedure.Averaged,
        V1.GapProcedure.Independent => Procedure.Independent,
        _ => null,
    };

    private static int Samples(ulong samples, int fewest, string field) =>
        (int)Require.Count(samples, fewest, DirectSolve.MostScenarios, field);

    /// <summary>A message's number of replications, which must suit the procedure; or null if it gives none.</summary>
    public static int? Replications(OptionReader given, Procedure? procedure)
    {
        var spec = AnalysisSpecs.GapReplications;
        return procedure != Procedure.Single
            ? given.Count(spec)
            : given.Long(spec with { Least = 0, Most = uint.MaxValue }) switch
            {
                null => null,
                1 => 1,
                var count => throw given.Refusal(
                    spec.Field, $"is {count}, and SRP has one replication. A2RP averages any number of them."),
            };
    }
}
