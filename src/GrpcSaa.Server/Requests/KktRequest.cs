using GrpcSaa.Engine.Analyses.Kkt;
using GrpcSaa.Engine.Inference.Kkt;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Options;
using GrpcSaa.V1;
using GradientMethod = GrpcSaa.Engine.Analyses.Kkt.GradientMethod;
using HessianMethod = GrpcSaa.Engine.Analyses.Kkt.HessianMethod;

namespace GrpcSaa.Server.Requests;

/// <summary>Validates a KKT test's options.</summary>
internal static class KktRequest
{
    public static KktOptions Options(TestKktRequest request, TwoStageProgram program)
    {
        var given = new OptionReader(request);
        var options = new KktOptions
        {
            Samples = given.Long(AnalysisSpecs.KktSamples with { Least = TestSamples.Fewest(program.Decisions) }),
            SolvedSamples = given.Long(AnalysisSpecs.KktSamples with { Field = "solved_samples" }),
            ActiveTolerance = given.Number(AnalysisSpecs.ActiveTolerance) ?? ActiveSet.DefaultTolerance,
            Gradient = Require.Known(request.Gradient, "gradient") switch
            {
                V1.GradientMethod.LikelihoodRatio => GradientMethod.LikelihoodRatio,
                V1.GradientMethod.Mixed => GradientMethod.Mixed,
                _ => GradientMethod.Subgradient,
            },
            Hessian = (request.Intervals, Require.Known(request.Hessian, "hessian")) switch
            {
                (false, V1.HessianMethod.Unspecified) => HessianMethod.None,
                (false, _) => throw Require.Refusal("hessian", "is used only for intervals. Ask for those too."),
                (_, V1.HessianMethod.LikelihoodRatio) => HessianMethod.LikelihoodRatio,
                _ => HessianMethod.Differences,
            },
        };
        return options.SolvedSamples is null || options.SamplesFor(program.Randomness) is not null
            ? options
            : throw Require.Refusal(
                "solved_samples",
                "needs a sampled test, and this one would use every scenario. Give a number of samples too.");
    }
}
