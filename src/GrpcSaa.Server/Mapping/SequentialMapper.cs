using GrpcSaa.Engine.Analyses.Gaps;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Inference.Planning;
using GrpcSaa.Engine.Methods.Sequential;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Mapping;

/// <summary>Validates the options of the sequential methods.</summary>
internal static class SequentialMapper
{
    /// <returns>Null if the request is for another method.</returns>
    public static (StoppingRule Rule, SequentialOptions Options)? Map(SolveRequest request)
    {
        var solver = OptionMapper.Solver(request.Solver);
        return request switch
        {
            { RelativeWidth: { } method } => (Rule(method), Options(
                method.Sequence, solver, "relative_width",
                new("relative_width", method.HasReplications ? method.Replications : null, method.HasMaxSamples
                    ? method.MaxSamples
                    : null))),
            { FixedWidth: { } method } when (method.Certified ?? new()) is var goal => (
                new FixedWidthRule(OptionMapper.Target(goal, "fixed_width.certified")),
                Options(method.Sequence, solver, "fixed_width", new(
                    "fixed_width.certified", goal.HasReplications ? goal.Replications : null,
                    goal.HasMaxSamples ? goal.MaxSamples : null))),
            _ => null,
        };
    }

    private static RelativeWidthRule Rule(RelativeWidthMethod method)
    {
        var (stop, limit, growth) = (method.StopRatio, method.LimitRatio, method.Growth);
        return new RelativeWidthRule
        {
            StopRatio = method.HasStopRatio
                ? Require.Number(stop, stop is > 0 and <= 1000, "above 0, up to 1000", "relative_width.stop_ratio")
                : null,
            LimitRatio = method.HasLimitRatio
                ? Require.Number(
                    limit, limit > stop, method.HasStopRatio ? "above the stop ratio" : "above 0",
                    "relative_width.limit_ratio")
                : null,
            Growth = method.HasGrowth
                ? Require.Number(
                    growth, growth >= RelativeWidthSchedule.LeastGrowth,
                    $"at least {RelativeWidthSchedule.LeastGrowth}", "relative_width.growth")
                : RelativeWidthSchedule.DefaultGrowth,
        };
    }

    private static SequentialOptions Options(SequenceOptions? given, SolverKind solver, string method, Sizes sizes)
    {
        var (sequence, usual, path) = (given ?? new(), new SequentialOptions(), $"{method}.sequence");
        var procedure = sequence.Procedure != V1.GapProcedure.Independent
            ? GapMapper.Map(sequence.Procedure, $"{path}.procedure")
            : throw Require.Refusal(
                $"{path}.procedure", "is independent bounds, which no stopping rule covers. Use MRP, SRP or A2RP.");
        var largest = sizes.MaxSamples is { } most
            ? GapMapper.Samples(most, GapPlan.FewestToSplit, $"{sizes.Path}.max_samples")
            : usual.MaxSamples;
        return new SequentialOptions
        {
            Estimator = new GapOptions
            {
                Procedure = procedure,
                Solver = solver,
                Samples = sequence.HasInitialSamples
                    ? (int)Require.Count(
                        sequence.InitialSamples, GapPlan.FewestToSplit, largest, $"{path}.initial_samples")
                    : null,
                Replications = sizes.Replications is { } count
                    ? GapMapper.Replications(count, procedure, $"{sizes.Path}.replications")
                    : null,
            },
            ResampleEvery =
                sequence.HasResampleEvery ? Iterations(sequence.ResampleEvery, "resample_every") : usual.ResampleEvery,
            MaxIterations =
                sequence.HasMaxIterations ? Iterations(sequence.MaxIterations, "max_iterations") : usual.MaxIterations,
            MaxSamples = largest,
        };

        int Iterations(uint count, string field) =>
            (int)Require.Count(count, 1, SequentialOptions.MostIterations, $"{path}.{field}");
    }

    /// <summary>The limits that each method holds in a place of its own.</summary>
    private sealed record Sizes(string Path, uint? Replications, ulong? MaxSamples);
}
