using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Solvers;
using GrpcSaa.Engine.Solvers.Sddp;

namespace GrpcSaa.Engine.Methods.Multistage;

/// <summary>How a policy is trained and judged. What is left out is chosen as the run goes.</summary>
internal sealed record SddpOptions
{
    public const int UsualMostBranches = 4096;

    /// <summary>The numbers that the cuts of all stages hold by default, which is about 3 MiB.</summary>
    private const int PolicyNumbers = 400_000;

    /// <summary>Null for the usual target or, over a small finite tree, for its optimum.</summary>
    public Tolerance? Target { get; init; }

    public int? Branches { get; init; }

    /// <summary>The most that the branches may grow to.</summary>
    public int MostBranches { get; init; } = UsualMostBranches;

    public int? Iterations { get; init; }

    public int Replications { get; init; } = CertifiedOptions.FewestReplications;

    public long? Simulations { get; init; }

    public int? MaxCuts { get; init; }

    /// <summary>A policy whose states to start from.</summary>
    public StagePolicy? Start { get; init; }

    public int MostCuts(MultistageProgram program) =>
        MaxCuts ?? (int)Math.Clamp(
            PolicyNumbers / program.Periods.Sum(period => 1.0 + (2 * period.States.Length)), 200, 2000);
}

/// <summary>How a policy was trained.</summary>
/// <param name="Iterations">The iterations of this run.</param>
/// <param name="Cuts">The cuts that are kept.</param>
/// <param name="States">The most that one stage passes on.</param>
/// <param name="Simulations">The paths behind the policy's cost, or 0 if that is exact or not known.</param>
/// <param name="Policy">The policy, unless a restart has yet to recall it.</param>
internal sealed record TrainingReport(long Iterations, long Cuts, int States, long Simulations, StagePolicy? Policy)
    : SolveDetails;
