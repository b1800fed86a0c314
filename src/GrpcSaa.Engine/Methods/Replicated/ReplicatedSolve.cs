using GrpcSaa.Engine.Analyses.Selection;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Methods.Replicated;

/// <summary>The algorithm of Kleywegt, Shapiro and Homem-de-Mello (2001), section 3.5.</summary>
/// <remarks>
/// The paper judges a solution on the replications that produced it, which flatters it. Here each round judges a
/// candidate that was fixed before it. The selected decision's gap is that candidate's plus the difference between the
/// two, which is measured on fresh scenarios. Rounds share the error by <see cref="ErrorBudget"/>.
/// </remarks>
internal sealed record ReplicatedSolve(ReplicatedOptions Options) : ISolveMethod<Experiment>
{
    public IEnumerable<Precondition> Requires =>
    [
        Needs.HardConstraints("The replicated method"),
        Needs.ProvedBounds(
            Options.Goal.Solver, "The default method finds a local optimum, and a selection compares given decisions."),
    ];

    public SolveReport Run(Experiment experiment, SolveObserver observer) =>
        new ReplicatedRun(experiment, Options, observer).Run();
}

/// <summary>How a replicated solve chose among its solutions.</summary>
internal sealed record ReplicatedDetails(Ranked Selection) : SolveDetails;

file sealed class ReplicatedRun
{
    /// <summary>The shares of a round's error: for each of two looks at its replications, and for the rest.</summary>
    private const double LookShare = 0.4, TransferShare = 1 - (2 * LookShare);

    /// <summary>The default indifference, as a share of the target.</summary>
    private const double IndifferenceShare = 0.1;

    private const int FirstLook = CertifiedOptions.FewestReplications;

    private readonly Experiment experiment;
    private readonly ReplicatedOptions options;
    private readonly SolveObserver observer;
    private readonly SampleSchedule schedule;
    private readonly FeasibilityWatch feasibility;
    private readonly RoundHistory history;
    private readonly TailWatch tails;
    private readonly List<double[]> solutions = [];

    /// <summary>The best solution so far, which the next round will judge.</summary>
    private double[]? incumbent;
    private int samples, round, selections;
    private long evaluations;

    public ReplicatedRun(Experiment experiment, ReplicatedOptions options, SolveObserver observer)
    {
        this.experiment = experiment;
        this.options = options;
        this.observer = observer;
        history = new RoundHistory(observer);
        tails = new TailWatch(experiment, Goal.Target);
        feasibility = new FeasibilityWatch(experiment);

        // 1. Choose N and N'.
        schedule = new SampleSchedule(experiment.Program, experiment.Sampler.Design, FirstLook, Goal.MaxSamples);
        samples = options.Samples ?? schedule.First;
        evaluations = options.EvaluationSamples ?? Evaluations(2.0 * FirstLook * samples);
    }

    private CertifiedOptions Goal => options.Goal;

    private double Error => ErrorBudget.ShareOf(round, experiment.Confidence);

    public SolveReport Run()
    {
        while (!schedule.TakesEveryScenario(samples))
        {
            round++;
            using var span = experiment.Workers.Host.Span("round", round);
            try
            {
                if (RunRound(tails.Settle(Candidate(), (long)samples * FirstLook, Sampled)) is { } report)
                {
                    return report;
                }
            }
            catch (Failure failure)
                when (Unboundedness.MayBeChance(failure, experiment, samples) && samples < schedule.Largest)
            {
                incumbent = null;
                samples = schedule.Grow(samples);
            }
        }

        return DirectSolve.AfterRounds(experiment, Goal, history.Rounds, observer);
    }

    /// <returns>The result, or null if another round is needed.</returns>
    private SolveReport? RunRound(double[] candidate)
    {
        samples = tails.Suited(samples, schedule.Largest);
        evaluations = Math.Max(evaluations, (long)tails.Suited(1, schedule.Largest) * ObjectiveEstimator.Batches);
        if (tails.Findings.Weight == TailWeight.InfiniteMean)
        {
            return WithoutMean(candidate);
        }

        // 2.1. Solve M sampled problems.
        var replications = Replicate(candidate);
        feasibility.Learn(replications.Solutions.SelectMany(solution => solution.Cuts));
        if (replications.InfeasibleScenario is { } failed)
        {
            return Reject(candidate, failed);
        }

        // 2.2. Estimate the gap both ways. Unless it is small already, look for a better solution on the N' scenarios.
        var limit = replications.UpperLimit(LookShare * Error);
        var target = Target(replications);
        var found = Distinct([candidate, .. Findings(replications)]);
        solutions.AddRange(found);
        var costs = BatchCosts.Of(
            tails.Experiment, limit <= target ? [candidate] : found, evaluations, Purpose.Ranking, round,
            $"round {round}: evaluating solutions on {Phrases.Count(evaluations)} scenarios");
        if (costs[0].InfeasibleScenario is { } scenario)
        {
            return Reject(candidate, scenario);
        }

        var report = Assess(candidate, replications, costs[0]);
        var leader = costs.Index().MinBy(each => each.Item.Mean).Index;
        var gain = leader == 0 ? 0 : Math.Max(0, -costs[leader].Over(costs[0], Error).Upper);
        incumbent = found[leader];

        // 2.3. Go to step 4 if the gap is small enough, less the part of it that the best solution clearly gains.
        var exhausted = samples >= schedule.Largest;
        if (limit - gain <= target || exhausted)
        {
            var (result, failure) = Select(report, replications, Math.Max(target, limit - gain));
            if (failure is not null)
            {
                return Reject(candidate, failure);
            }

            if (result.Gap is null && !exhausted)
            {
                history.Withdraw();
            }
            else if (result.Verdict == Verdict.Certified || exhausted)
            {
                return result.Unless(replications.Obstacle ?? tails.Findings.Warning("the objective"));
            }
        }

        // 3. What is left of (3.3) is bias, which needs a larger N, and sampling error, which needs a larger N' if it
        // comes mostly from that sample.
        var error = costs[0].Batches.StandardError;
        samples = schedule.Next(history.Rounds, target + gain);
        if (error > SampleMean.Of(replications.Solutions.Select(each => each.Bound)).StandardError
            && error > IndifferenceShare * target)
        {
            evaluations = Math.Max(evaluations, Evaluations(Math.Min(4.0 * evaluations, 10.0 * FirstLook * samples)));
        }

        return null;
    }

    /// <summary>
    /// Solves ten sampled problems, and the rest of M' if only their sampling error keeps the limit from the target, or
    /// if N cannot grow. One more would beat them all with a probability of at most 1 / (M' + 1), so N grows instead.
    /// </summary>
    private Replications Replicate(double[] candidate)
    {
        var settings = new SolverSettings(Goal.Solver, Goal.ReplicationTolerance(experiment.Program), feasibility.Cuts);
        var first = Replications.Run(tails, settings, candidate, FirstLook, samples, round);
        if (!first.CandidateIsFeasible || Goal.Replications == FirstLook)
        {
            return first;
        }

        var tail = LookShare * Error;
        var target = Target(first);
        var most = Goal.Replications;
        var promise = first.Gaps.Mean + Confidence.Unseen(first.Range, (long)samples * most, tail)
            + (Confidence.Student(most - 1, tail) * Math.Sqrt(first.Gaps.SampleVariance / most));
        return first.UpperLimit(tail) > target && (promise <= target || samples >= schedule.Largest)
            ? first.With(Replications.Run(tails, settings, candidate, most - FirstLook, samples, round, FirstLook))
            : first;
    }

    /// <summary>Step 4: selects among all solutions, and carries the certificate over to the choice.</summary>
    /// <param name="report">The round's report, about its candidate.</param>
    /// <param name="replications">The round's replications.</param>
    /// <param name="precision">The gap that is expected in the end.</param>
    /// <returns>The result, unless there is a scenario in which the candidate has no feasible recourse.</returns>
    private (SolveReport Result, double[]? Scenario) Select(
        SolveReport report, Replications replications, double precision)
    {
        var candidate = report.Decision!;
        var limit = report.Gap!.Upper;
        var all = Contender.For(experiment, [.. solutions, candidate]);
        var judged = all[^1];
        var contenders = all.Distinct().ToList();
        var size = schedule.Estimate(samples, replications.Costs, precision);
        contenders.ForEach(each => each.Inspect(feasibility, size));
        selections++;
        var screening = new Screening(
            tails.Experiment with { Confidence = 1 - ErrorBudget.ShareOf(selections, experiment.Confidence) },
            contenders,
            new() { Indifference = options.Indifference ?? (IndifferenceShare * precision) },
            round)
        {
            Tails = replications.Tails,
        };
        for (var attempt = 0L; judged.IsFeasible && screening.Choose(_ => { }) is { } choice; attempt++)
        {
            // The candidate keeps its own CVaR threshold, which is part of what the replications judged.
            var winner = choice.Winner;
            var scenarios = winner == judged ? size : Math.Max(size, screening.Samples);
            var decision = RiskThreshold.Fit(tails.Experiment, winner.Decision, scenarios, round);

            // The winner may owe its place to a rare loss that no decision so far has shown.
            var findings = winner == judged ? replications.Tails : tails.Probe(decision, scenarios);
            var costs = BatchCosts.Of(
                tails.Experiment, decision.SequenceEqual(candidate) ? [decision] : [decision, candidate], scenarios,
                Purpose.Estimate, (attempt << 32) + round, ObjectiveEstimator.Activity);
            winner.Scenario ??= costs[0].InfeasibleScenario;
            judged.Scenario ??= costs[^1].InfeasibleScenario;
            if (winner.IsFeasible && judged.IsFeasible)
            {
                var excess = winner == judged ? default : costs[0].Over(costs[1], TransferShare * Error);
                var gap = new Gap(
                    Math.Max(0, report.Gap.Estimate + excess.Estimate),
                    Math.Max(0, limit + excess.Upper) + (winner == judged ? 0 : findings.Unsampled));
                var objective = findings.Widen(costs[0].Batches.Estimate(experiment.Confidence));
                var isCertified = gap.Upper <= Goal.Target.For(objective);
                string[] shortfall = isCertified ? [] : [Goal.OutOfSamples(samples, objective)];
                incumbent = decision;
                var result = report with
                {
                    Verdict = isCertified ? Verdict.Certified : Verdict.LimitReached,
                    Decision = decision,
                    Objective = objective,
                    Bound = costs[^1].Floor(TransferShare * Error) - limit,
                    Gap = gap,
                    Details = new ReplicatedDetails(choice.Among(contenders)),
                    Warnings = [.. report.Warnings.Union([.. winner.Caveats, .. choice.Warnings, .. shortfall])],
                };
                var fresh = costs[^1].Batches.Estimate(experiment.Confidence);
                return OutOfSampleEstimate.Contradicts(fresh, replications.Cost, report.Gap)
                    ? (result.Contradicted(OutOfSampleEstimate.Contradiction), null)
                    : (result, null);
            }
        }

        return (report, judged.Scenario);
    }

    /// <summary>The best solution so far or, where feasibility is in doubt, one that meets every cut.</summary>
    private double[] Candidate() => incumbent is not null && feasibility.Cuts.Count == 0 ? incumbent : Sampled();

    private double[] Sampled() => SampledCandidate.Of(
        feasibility,
        tails.Experiment.Sampler.Draw(
            tails.Suited(schedule.Candidate(samples), schedule.Largest), Purpose.Candidate, round),
        Goal.Solver, Goal.CandidateTolerance(experiment.Program), $"round {round}", history);

    private SolveReport? WithoutMean(double[] candidate)
    {
        try
        {
            var found = new SolveReport { Decision = candidate, Samples = samples, Rounds = history.Rounds };
            return OutOfSampleEstimate.WithoutMean(tails, feasibility, found, round);
        }
        catch (NoRecourseException found)
        {
            return Reject(candidate, found.Scenario);
        }
    }

    /// <summary>A round's solutions and, where convexity makes it at least as good on average, their mean.</summary>
    private IEnumerable<double[]> Findings(Replications replications) => replications.Solutions
        .Select(solution => solution.Decision)
        .Concat(experiment.Program.Traits.HasIntegers ? [] : [replications.Consensus(tails.Experiment, round)]);

    /// <summary>Ends a round with both of the estimators of section 3.3.</summary>
    private SolveReport Assess(double[] candidate, Replications replications, BatchCosts separate)
    {
        var tail = LookShare * Error;
        var bounds = SampleMean.Of(replications.Solutions.Select(each => each.Bound));
        var scenarios = (long)samples * replications.Solutions.Count;
        var independent = new SampleMean(
            separate.Mean - bounds.Mean,
            double.Hypot(separate.Batches.StandardError, bounds.StandardError),
            Math.Min(bounds.Degrees, separate.Means.Count - 1));
        var margin = independent.Margin(tail)
            + Confidence.Unseen(separate.Range, Math.Min(scenarios, evaluations), tail) + replications.Tails.Unsampled;
        var current = Round.Of(replications, tail) with
        {
            IndependentGap = new Gap(Math.Max(0, independent.Mean), Math.Max(0, independent.Mean) + margin),
            EvaluationSamples = evaluations,
        };
        history.Add(current);
        var report = new SolveReport
        {
            Decision = candidate,
            Objective = replications.Tails.Widen(separate.Batches.Estimate(experiment.Confidence)),
            Gap = current.Gap,
            Bound = current.Bound,
            Samples = samples,
            Rounds = history.Rounds,
            Solver = replications.Solver,
            Confidence = experiment.Confidence,
            Warnings = [.. replications.Warnings(experiment.Randomness)],
        }.Unless(replications.Obstacle);
        history.Offer(report);
        return report;
    }

    private SolveReport? Reject(double[] candidate, double[] scenario)
    {
        var failed = new SolveReport { Decision = candidate, Samples = samples };
        incumbent = null;
        samples = schedule.Grow(samples, 2);
        return history.Reject(feasibility, failed, scenario);
    }

    private double[][] Distinct(double[][] decisions) =>
        [.. Contender.For(experiment, decisions).Distinct().Select(each => each.Decision)];

    private double Target(Replications replications) =>
        Goal.Target.For(replications.Objective(experiment.Confidence));

    /// <summary>About so many scenarios, in batches that suit the design.</summary>
    private long Evaluations(double wanted)
    {
        var size = Math.Clamp(wanted, ReplicatedOptions.FewestEvaluations, ReplicatedOptions.MostEvaluations);
        var batch = experiment.Sampler.Design.PreferredSize((int)Math.Ceiling(size / ObjectiveEstimator.Batches));
        return (long)batch * ObjectiveEstimator.Batches;
    }
}
