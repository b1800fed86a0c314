using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Constrained;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Methods.Constrained;
using GrpcSaa.Engine.Methods.Direct;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Methods.Certified;

/// <summary>Gives a certified solve its candidates, from scenarios that judge none of them.</summary>
internal interface ICandidates
{
    /// <summary>The cuts that they keep to, and that the solve adds to.</summary>
    FeasibilityWatch Feasibility { get; }

    /// <summary>Why no later one will be better, as a warning; or null.</summary>
    string? Exhaustion { get; }

    double[] Next();
}

/// <summary>
/// Finds a decision with a confidence limit on its gap, by rounds of the multiple replications procedure of Mak,
/// Morton and Wood (1999).
/// </summary>
/// <remarks>
/// Round k may err with probability α / (k (k + 1)). Those sum to α, so the limit holds at whichever round the run
/// stops, and for whatever reason.
/// </remarks>
internal sealed class CertifiedSolve
{
    private readonly Experiment experiment;
    private readonly CertifiedOptions options;
    private readonly Action<SolveReport> interim;
    private readonly Action<Round>? ended;
    private readonly SampleSchedule schedule;
    private readonly FeasibilityWatch feasibility;
    private readonly ICandidates? candidates;
    private readonly List<Round> rounds = [];
    private readonly Dictionary<Gap, (Replications Replications, double Tail)> evidence =
        new(ReferenceEqualityComparer.Instance);

    private SolveReport best = new();
    private Replications? previous;
    private int samples;

    private CertifiedSolve(
        Experiment experiment, CertifiedOptions options, Action<SolveReport> interim, Action<Round>? ended,
        ICandidates? candidates = null)
    {
        (this.experiment, this.options, this.interim, this.ended) = (experiment, options, interim, ended);
        schedule =
            new SampleSchedule(experiment.Program, experiment.Sampler.Design, options.Replications, options.MaxSamples);
        (this.candidates, feasibility) = (candidates, candidates?.Feasibility ?? new(experiment));
        samples = schedule.First;
    }

    private long RoundSize => (long)samples * options.Replications;

    /// <param name="experiment">The cost and the sampler.</param>
    /// <param name="options">The target and the limits.</param>
    /// <param name="interim">Is given the best result so far.</param>
    /// <param name="ended">Is given each round as it ends.</param>
    public static SolveReport Run(
        Experiment experiment, CertifiedOptions options, Action<SolveReport> interim, Action<Round>? ended = null) =>
        experiment.Program.StochasticConstraints.Count > 0
            ? ConstrainedSolve.Run(experiment, options, ChanceApproach.Tuned, interim, ended)
        : experiment.Program.IsConvex && options.Solver != SolverKind.Local
            ? new CertifiedSolve(experiment, options, interim, ended).Run()
            : LocalSolve.Run(experiment, options, interim);

    /// <summary>The same for a convex model with no requirements, with candidates from elsewhere.</summary>
    public static SolveReport Judge(
        Experiment experiment, CertifiedOptions options, ICandidates candidates, Action<SolveReport> interim,
        Action<Round> ended) =>
        new CertifiedSolve(experiment, options, interim, ended, candidates).Run();

    /// <summary>The probability with which a round, counted from 1, may err.</summary>
    public static double ErrorOf(int round, double confidence) => (1 - confidence) / (round * (round + 1.0));

    private SolveReport Run()
    {
        for (var round = 1; ; round++)
        {
            // 1. Once sampling would cost as much as using every scenario, use every scenario.
            if (candidates is null && schedule.TakesEveryScenario(samples))
            {
                var exact = DirectSolve.Exact(experiment, options.Solver, rounds.Count == 0 ? interim : _ => { });
                return exact with { Rounds = rounds };
            }

            try
            {
                using var span = experiment.Workers.Host.Span("round", round);
                if (RunRound(round) is { } report)
                {
                    return report;
                }
            }
            catch (Failure failure) when (samples < schedule.Largest
                && Setbacks.MayBeChance(failure, experiment, samples))
            {
                (previous, samples) = (null, schedule.Grow(samples));
            }
        }
    }

    /// <returns>The result, or null if another round is needed.</returns>
    private SolveReport? RunRound(int round)
    {
        // 2. Get a candidate from data that this round's validation does not use.
        var candidate = candidates?.Next() ?? Candidate(round);

        // 3. Solve independent sampled problems, and take the candidate's gap in each.
        var settings = Settings(options.ReplicationTolerance(experiment.Program));
        var replications = Replications.Run(experiment, settings, candidate, options.Replications, samples, round);
        feasibility.Learn(replications.Solutions.SelectMany(solution => solution.Cuts));
        if (!replications.CandidateIsFeasible)
        {
            var scenario =
                replications.Solutions.First(solution => double.IsInfinity(solution.StartValue)).Cuts[0].Scenario;
            return Reject(candidate, scenario);
        }

        // 4. Put a limit on the gap.
        var report = Assess(candidate, replications, round);
        var target = Target(report);

        // 5. Grow the samples unless the limit meets the target.
        var certified = report.Gap!.Upper <= target;
        var exhausted = samples == schedule.Largest || candidates?.Exhaustion is not null;
        if (!certified && !exhausted)
        {
            // The fault may be the candidate's, which costly samples would not mend.
            var isWary = candidates is not null && !experiment.Program.IsLight;
            (previous, samples) = (replications, isWary ? schedule.Grow(samples, 2) : schedule.Next(rounds, target));
            return null;
        }

        // 6. Estimate the decision's objective on a fresh sample.
        report = certified ? report with { Verdict = Verdict.Certified }
            : best with
            {
                Warnings =
                [.. best.Warnings, candidates?.Exhaustion ?? options.OutOfSamples(samples, report.Objective!)]
            };
        var result = Conclude(report, schedule.Estimate(samples, replications.Costs, target), round);
        if (result is not { Verdict: Verdict.Certified } || result.Gap!.Upper <= Target(result))
        {
            return result;
        }

        // The fresh estimate is nearer zero, and by its measure the relative gap is not quite met.
        (previous, samples) = (replications, schedule.Grow(samples, 2));
        return exhausted ? result with { Verdict = Verdict.LimitReached } : null;
    }

    /// <summary>The gap to reach, taking the end of the objective's interval that is nearer zero.</summary>
    private double Target(SolveReport report)
    {
        var (lower, upper) = report.Objective!.Interval!.Value;
        return options.Target.At(Math.Clamp(0, lower, upper));
    }

    private double[] Candidate(int round)
    {
        if (previous is not null && feasibility.Cuts.Count == 0)
        {
            return previous.Consensus(experiment, round, best.Decision);
        }

        var size = schedule.Candidate(samples);
        var activity = $"round {round}: choosing a candidate from {Phrases.Count(size)} scenarios";
        var (sample, passes) = (experiment.Sampler.Draw(size, Purpose.Candidate, round), 0);

        var tolerance = options.CandidateTolerance(experiment.Program);
        experiment.Report(activity, passes, 0);
        return feasibility.Repair(
            () => (Settings(tolerance).Over(experiment.Cost, sample) with { Observer = Observe })
                .Solve(experiment.Workers),
            Observe);

        void Observe(Solution solution)
        {
            experiment.Report(activity, ++passes, 0);
            if (best.Gap is null)
            {
                interim(best = best with { Decision = solution.Decision, Samples = size });
            }
        }
    }

    private SolverSettings Settings(Tolerance tolerance) => new(options.Solver, tolerance, feasibility.Cuts);

    private SolveReport Assess(double[] candidate, Replications replications, int round)
    {
        var tail = ErrorOf(round, experiment.Confidence);
        rounds.Add(Round.Of(replications, tail));
        ended?.Invoke(rounds[^1]);
        var (bound, gap) = (rounds[^1].Bound, rounds[^1].Gap);
        evidence[gap] = (replications, tail);
        string[] agreement = replications.LacksVariation ? [Caveats.Agreement] : [];
        var report = new SolveReport
        {
            Decision = candidate,
            Objective = Confidence.Mean(replications.Costs, experiment.Confidence),
            Bound = bound,
            Gap = gap,
            Confidence = experiment.Confidence,
            Samples = samples,
            Solver = replications.Solver,
            Rounds = [.. rounds],
            Warnings = [.. Caveats.RareOutcomes(experiment.Randomness, RoundSize), .. agreement],
        };
        interim(best = gap.Upper <= (best.Gap?.Upper ?? gap.Upper) ? report : best with { Rounds = report.Rounds });
        return report;
    }

    private SolveReport? Conclude(SolveReport report, long size, int round)
    {
        var decision = report.Decision!;
        var (scenario, caveats) = feasibility.Inspect(decision, size);
        var estimate = scenario is null
            ? ObjectiveEstimator.Sampled(experiment, RiskThreshold.Fit(experiment, decision, size, round), size, round)
            : ObjectiveEstimate.Infinite(scenario);
        if (estimate.InfeasibleScenario is { } infeasible)
        {
            return Reject(decision, infeasible);
        }

        // The optimum is the decision's cost less its gap. That bounds it far more tightly than the replications' own
        // values do, even with the round's error split between the two.
        var (replications, tail) = evidence[report.Gap!];
        return report with
        {
            Objective = estimate.Cost,
            Bound = estimate.Floor(tail / 2) - replications.UpperLimit(tail / 2),
            Warnings = [.. report.Warnings, .. caveats],
        };
    }

    /// <summary>Drops a decision whose expected cost has turned out infinite, and every certificate so far.</summary>
    /// <returns>Null to go on with the scenario's cut, or the final result if that keeps failing.</returns>
    private SolveReport? Reject(double[] decision, double[] scenario)
    {
        interim(best = new SolveReport { Rounds = [.. rounds] });
        if (feasibility.Retry(decision, scenario))
        {
            (previous, samples) = (null, schedule.Grow(samples, 2));
            return null;
        }

        return Setbacks.WithoutRecourse(best with { Decision = decision, Samples = samples }, experiment, scenario);
    }
}
