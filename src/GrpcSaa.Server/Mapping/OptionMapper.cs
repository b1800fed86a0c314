using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Mapping;

/// <summary>Validates a request's options, and fills in the engine's defaults.</summary>
internal static class OptionMapper
{
    private const int MostThreads = 1024;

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

        var seconds = limit.Seconds + (limit.Nanos * 1e-9);
        Require.Number(seconds, seconds > 0, "above 0", "resources.time_limit");
        return seconds > LongestTimeLimit ? Timeout.InfiniteTimeSpan : TimeSpan.FromSeconds(seconds);
    }

    public static double Confidence(bool given, double value) => given
        ? Require.Number(value, value is >= 0.5 and < 1, "at least 0.5 and below 1", "confidence")
        : Experiment.DefaultConfidence;

    public static SolverKind Solver(Solver solver) => Require.Known(solver, "solver") switch
    {
        V1.Solver.Extensive => SolverKind.Extensive,
        V1.Solver.Decomposition => SolverKind.Decomposition,
        V1.Solver.Local => SolverKind.Local,
        _ => SolverKind.Automatic,
    };

    public static Tolerance Target(CertifiedMethod method, string path)
    {
        var absolute =
            Require.Number(method.AbsoluteGap, method.AbsoluteGap >= 0, "at least 0", $"{path}.absolute_gap");
        var relative = method.HasRelativeGap || method.HasAbsoluteGap
            ? Require.Number(method.RelativeGap, method.RelativeGap is >= 0 and <= 1, "from 0 to 1 (0.01 is 1%)",
                $"{path}.relative_gap")
            : CertifiedOptions.DefaultRelativeGap;
        if (relative == 0 && absolute == 0)
        {
            throw Require.Refusal(
                method.HasRelativeGap ? $"{path}.relative_gap" : $"{path}.absolute_gap",
                "is 0, and sampling cannot certify a gap of 0. Give a gap above 0, or ask for an exact solve.");
        }

        return new Tolerance(relative, absolute);
    }

    public static CertifiedOptions Certified(CertifiedMethod method, SolverKind solver, string path = "certified")
    {
        return new CertifiedOptions
        {
            Target = Target(method, path),
            Solver = solver,
            Replications = method.HasReplications
                ? (int)Require.Count(method.Replications, CertifiedOptions.FewestReplications, GapPlan.MostReplications,
                    $"{path}.replications")
                : CertifiedOptions.FewestReplications,
            MaxSamples = method.HasMaxSamples
                ? (int)Require.Count(method.MaxSamples, 2, DirectSolve.MostScenarios, $"{path}.max_samples")
                : null,
        };
    }
}
