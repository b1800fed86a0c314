using Google.Protobuf;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Options;
using GrpcSaa.V1;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace GrpcSaa.Server.Requests;

/// <summary>Validates a request's options, and fills in the engine's defaults.</summary>
internal static class OptionMapper
{
    private const int MostThreads = 1024;
    private const double Nanosecond = 1e-9;

    /// <summary>The longest delay that a timer takes is 49 days.</summary>
    private const double LongestTimeLimit = 4e6;

    /// <summary>A drawn seed is short enough to type, and to survive as a JSON number.</summary>
    public static ulong Seed(SamplingOptions? sampling) =>
        sampling is { HasSeed: true } ? sampling.Seed : (ulong)Random.Shared.Next();

    public static Design Design(SamplingOptions? sampling) =>
        Require.Known(sampling?.Design ?? default, "sampling.design") switch
        {
            SamplingDesign.MonteCarlo => Engine.Sampling.Design.MonteCarlo,
            SamplingDesign.Sobol => Engine.Sampling.Design.Sobol,
            SamplingDesign.Antithetic => Engine.Sampling.Design.Antithetic,
            _ => Engine.Sampling.Design.LatinHypercube,
        };

    /// <summary>More threads than cores would only slow the run, and the result is the same.</summary>
    public static int Threads(Resources? resources) => Math.Min(
        Environment.ProcessorCount,
        resources is { HasThreads: true }
            ? (int)Require.Count(resources.Threads, 1, MostThreads, "resources.threads")
            : MostThreads);

    public static TimeSpan TimeLimit(Resources? resources)
    {
        if (resources?.TimeLimit is not { } limit)
        {
            return Timeout.InfiniteTimeSpan;
        }

        var seconds = Seconds(limit);
        Require.Number(seconds, seconds > 0, "above 0", "resources.time_limit");
        return seconds > LongestTimeLimit ? Timeout.InfiniteTimeSpan : TimeSpan.FromSeconds(seconds);
    }

    public static double? TimeBudget(PlanRequest request)
    {
        if (request.TimeBudget is not { } budget)
        {
            return null;
        }

        var seconds = Seconds(budget);
        return request.Certified is { HasRelativeGap: true } or { HasAbsoluteGap: true }
            ? throw Require.Refusal("time_budget",
                "asks for the best gap in that time, so it does not go with a gap. Leave out one of them.")
            : Require.Number(seconds, seconds > 0, "above 0", "time_budget");
    }

    public static double Confidence(IMessage request) =>
        new OptionReader(request).Number(AnalysisSpecs.Confidence) ?? Study.DefaultConfidence;

    public static SolverKind Solver(Solver solver) => Require.Known(solver, "solver") switch
    {
        V1.Solver.Extensive => SolverKind.Extensive,
        V1.Solver.Decomposition => SolverKind.Decomposition,
        V1.Solver.Local => SolverKind.Local,
        _ => SolverKind.Automatic,
    };

    /// <summary>The target gap of a <see cref="CertifiedMethod"/>, or null if it gives none.</summary>
    public static Tolerance? Target(OptionReader certified)
    {
        var absolute = certified.Number(SolveSpecs.AbsoluteGap);
        var relative = certified.Number(SolveSpecs.RelativeGap);
        return (relative, absolute) switch
        {
            (null, null) => null,
            (null or 0, null or 0) => throw certified.Refusal(
                relative is null ? SolveSpecs.AbsoluteGap.Field : SolveSpecs.RelativeGap.Field,
                "is 0, and sampling cannot certify a gap of 0. Give a gap above 0, or ask for an exact solve."),
            _ => new Tolerance(relative ?? 0, absolute ?? 0),
        };
    }

    /// <summary>The options of a <see cref="CertifiedMethod"/>.</summary>
    /// <param name="certified">The message.</param>
    /// <param name="usual">The solver, and the values of the options that were left out.</param>
    public static CertifiedOptions Certified(OptionReader certified, CertifiedOptions usual) => usual with
    {
        Target = Target(certified) ?? usual.Target,
        Replications = certified.Count(SolveSpecs.Replications) ?? usual.Replications,
        MaxSamples = certified.Count(SolveSpecs.MaxSamples) ?? usual.MaxSamples,
    };

    /// <summary>The length of a duration, even of one that is too long for a <see cref="TimeSpan"/>.</summary>
    private static double Seconds(Duration duration) => duration.Seconds + (duration.Nanos * Nanosecond);
}
