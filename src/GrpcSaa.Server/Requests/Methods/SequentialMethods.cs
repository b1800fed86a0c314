using GrpcSaa.Engine.Analyses.Gaps;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Inference.Planning;
using GrpcSaa.Engine.Methods.Sequential;
using GrpcSaa.Server.Options;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Requests.Methods;

/// <summary>Reads the sequential methods.</summary>
internal static class SequentialMethods
{
    /// <summary>Samples that grow, and estimators that look within a sample, need independent points.</summary>
    public static MethodRow Row(SolveRequest.MethodOneofCase named, Func<MethodRequest, SequentialSolve> read) =>
        new(named, (method, _) => read(method))
        {
            PrefersIndependentPoints = method => read(method).Options is var options
                && (options.ResampleEvery > 1 || GapMapper.PrefersIndependentPoints(options.Estimator)),
        };

    public static SequentialSolve RelativeWidth(MethodRequest method)
    {
        var given = method.Options;
        var stop = given.Number(SolveSpecs.StopRatio);
        var rule = new RelativeWidthRule
        {
            StopRatio = stop,
            LimitRatio = given.Number(stop is null
                ? SolveSpecs.LimitRatio
                : SolveSpecs.LimitRatio with { Allows = ratio => ratio > stop, Range = "above the stop ratio" }),
            Growth = given.Number(SolveSpecs.Growth) ?? RelativeWidthSchedule.DefaultGrowth,
        };
        return new(rule, Options(method, given));
    }

    public static SequentialSolve FixedWidth(MethodRequest method)
    {
        var certified = method.Options.Within("certified");
        var target = OptionMapper.Target(certified) ?? new CertifiedOptions().Target;
        return new(new FixedWidthRule(target), Options(method, certified));
    }

    /// <param name="method">The method.</param>
    /// <param name="sizes">The message that holds its replications and its most samples.</param>
    private static SequentialOptions Options(MethodRequest method, OptionReader sizes)
    {
        var sequence = method.Options.Within("sequence");
        var usual = new SequentialOptions();
        var named = sequence.Choice<V1.GapProcedure>("procedure");
        var procedure = named != V1.GapProcedure.Independent
            ? GapMapper.Map(named)
            : throw sequence.Refusal(
                "procedure", "is independent bounds, which no stopping rule covers. Use MRP, SRP or A2RP.");
        var largest = sizes.Count(SolveSpecs.MaxSamples with { Least = GapPlan.FewestToSplit }) ?? usual.MaxSamples;
        return new SequentialOptions
        {
            Estimator = new GapOptions
            {
                Procedure = procedure,
                Solver = method.Solver,
                Samples =
                    sequence.Count(SolveSpecs.InitialSamples with { Least = GapPlan.FewestToSplit, Most = largest }),
                Replications = GapMapper.Replications(sizes, procedure),
            },
            ResampleEvery = sequence.Count(SolveSpecs.ResampleEvery) ?? usual.ResampleEvery,
            MaxIterations = sequence.Count(SolveSpecs.MaxIterations) ?? usual.MaxIterations,
            MaxSamples = largest,
        };
    }
}
