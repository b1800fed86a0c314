using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Analyses.Kkt;
using GrpcSaa.Engine.Inference.Kkt;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.V1;
using GradientMethod = GrpcSaa.Engine.Analyses.Kkt.GradientMethod;
using HessianMethod = GrpcSaa.Engine.Analyses.Kkt.HessianMethod;
using NullLaw = GrpcSaa.Engine.Inference.Kkt.NullLaw;

namespace GrpcSaa.Server.Mapping;

/// <summary>Validates a KKT test's options, and writes its reports in the model's own sense and names.</summary>
internal sealed class KktMapper(TwoStageProgram program, TestKktRequest request)
{
    private const double LargestTolerance = 0.1;

    private readonly ResultMapper results = new(program);

    public KktOptions Options { get; } = Validate(request, program);

    /// <summary>The request's sampling, with independent points unless it names a design.</summary>
    public static SamplingOptions Sampling(SamplingOptions? given)
    {
        var sampling = given?.Clone() ?? new();
        sampling.Design = sampling.Design == SamplingDesign.Unspecified ? SamplingDesign.MonteCarlo : sampling.Design;
        return sampling;
    }

    public static OptimumIntervals? Map(OptimumEstimate? optimum, ResultMapper results) =>
        optimum is null ? null : new()
        {
            Values = { optimum.Values.Select(ResultMapper.Map) },
            Samples = (ulong)optimum.Samples,
            Bias = results.InSense(optimum.Bias),
        };

    public KktResult Map(KktReport report)
    {
        var result = new KktResult
        {
            Status = ResultMapper.Map(report.Verdict),
            Decision = results.Decision(report.Decision),
            Objective = results.Objective(report.Objective),
            Rejected = report.Descent is not null,
            T1 = Map(report.T1),
            T2 = Map(report.T2),
            Active = { report.Active.Select(each => Map(each.Limit, each.Price, report.Optimum)) },
            Gradient = { report.Gradient.Select(results.Objective) },
            Residual = report.Residual,
            RegionRadius = report.Radius,
            Descent = report.Descent is var (direction, slope)
                ? new() { Direction = { direction }, Slope = results.Objective(slope) }
                : null,
            Variances = report.Variances is not { } variances ? null : new()
            {
                Subgradient = variances.Subgradient,
                LikelihoodRatio = variances.Plain,
                Controlled = variances.Controlled,
                Mixed = variances.Mixed,
                MixingWeight = variances.Weight,
            },
            Optimum = Map(report.Optimum, results),
            Maximize = program.Maximize,
            Samples = (ulong)report.Samples,
            SolvedSamples = request.SolvedSamples,
            Infeasibility = results.Map(report.Infeasibility),
            Warnings = { results.Warnings(report) },
        };
        ResultMapper.Set(report.PValue, value => result.PValue = value);
        ResultMapper.Set(report.SuggestedSamples, samples => result.SuggestedSamples = samples);
        ResultMapper.Set(report.Confidence, confidence => result.Confidence = confidence);
        return result;
    }

    private static KktOptions Validate(TestKktRequest request, TwoStageProgram program)
    {
        var tolerance = request.HasActiveTolerance ? request.ActiveTolerance : ActiveSet.DefaultTolerance;
        var options = new KktOptions
        {
            Samples = Count(request.HasSamples, request.Samples, TestSamples.Fewest(program.Decisions), "samples"),
            SolvedSamples = Count(request.HasSolvedSamples, request.SolvedSamples, 1, "solved_samples"),
            ActiveTolerance = Require.Number(
                tolerance, tolerance is >= 0 and <= LargestTolerance, $"from 0 to {LargestTolerance}",
                "active_tolerance"),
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

        static long? Count(bool given, ulong value, long least, string field) =>
            given ? Require.Count(value, least, DecisionEvaluation.MostSamples, field) : null;
    }

    private static KktStatistic? Map(TestStatistic? statistic) => statistic is null ? null : new()
    {
        Value = statistic.Value,
        DegreesOfFreedom = (uint)statistic.Degrees,
        PValue = statistic.PValue,
        Law = statistic.Law switch
        {
            NullLaw.Hotelling => V1.NullLaw.Hotelling,
            NullLaw.Pearson => V1.NullLaw.Pearson,
            NullLaw.SimulatedChiBar => V1.NullLaw.SimulatedChiBar,
            NullLaw.ConservativeBound => V1.NullLaw.ConservativeBound,
            _ => V1.NullLaw.Outright,
        },
    };

    private ActiveConstraint Map(ActiveLimit limit, double price, OptimumEstimate? optimum) => new()
    {
        Name = ActiveSet.Name(program.First, limit),
        IsBound = limit.Place < program.Decisions,
        Side = limit.Side > 0 ? LimitSide.Lower : limit.Side < 0 ? LimitSide.Upper : LimitSide.Equal,
        Slack = limit.IsLoose ? limit.Slack : 0,
        Multiplier = results.InSense(price),
        OptimalMultiplier = results.Objective(optimum?.ShadowPrices.GetValueOrDefault(limit.Place)),
    };
}
