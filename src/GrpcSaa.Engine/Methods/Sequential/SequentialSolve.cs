using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Methods.Sequential;

/// <summary>
/// Sequential sampling, as in Homem-de-Mello and Bayraksan (2014), section 5.3: a candidate from one sample and its
/// gap from others, again and again until a rule says to stop.
/// </summary>
internal sealed record SequentialSolve(StoppingRule Rule, SequentialOptions Options) : ISolveMethod<Experiment>
{
    public IEnumerable<Precondition> Requires =>
    [
        Needs.HardConstraints("A sequential method"),
        Needs.ProvedBounds(Options.Estimator.Solver, "Leave the method out to get a local search."),
    ];

    public SolveReport Run(Experiment experiment, SolveObserver observer) =>
        Options.ResampleEvery == 1 || GapReplication.GroupSize(experiment.Sampler.Design) is not null
            ? new SequentialRun(experiment, Rule, Options, observer).Run()
            : throw new Failure(
                FailureKind.InvalidOption,
                "A Latin hypercube or Sobol sample is spread for its size, so it cannot grow. Use Monte Carlo or "
                + "antithetic sampling, or draw afresh in every iteration.",
                "sampling.design");
}

file sealed class SequentialRun
{
    /// <summary>The stream of a round that chooses the candidate. Those that judge it count up from 0.</summary>
    private const int CandidateStream = -1;

    private readonly Experiment experiment;
    private readonly SequentialOptions options;
    private readonly FeasibilityWatch feasibility;
    private readonly SampleSchedule schedule;
    private readonly RoundHistory history;
    private readonly TailWatch tails;
    private StoppingRule rule;
    private GapPlan plan;
    private double[]? candidate;

    /// <summary>Whether the next iteration tries the same candidate again, because its gap did not vary.</summary>
    private bool confirming;

    public SequentialRun(Experiment experiment, StoppingRule rule, SequentialOptions options, SolveObserver observer)
    {
        this.experiment = experiment;
        this.rule = rule;
        this.options = options;
        history = new RoundHistory(observer);
        tails = new TailWatch(experiment, TailWatch.UsualTarget);
        feasibility = new FeasibilityWatch(experiment);
        plan = options.Estimator.Plan(experiment, SequentialOptions.DefaultReplications);
        plan = plan with { Purpose = Purpose.Sequential, Samples = Math.Min(plan.Samples, options.MaxSamples) };
        schedule =
            new SampleSchedule(experiment.Program, experiment.Sampler.Design, plan.Replications, options.MaxSamples);
    }

    public SolveReport Run()
    {
        // After a failure the attempts skip to a fresh sample, since the next candidate depends on the old one.
        var prepared = false;
        var attempt = 0;
        while (true)
        {
            try
            {
                // 1. Choose the rule's parameters.
                rule = prepared ? rule : rule.Prepare(experiment, plan, Pilot(), TailWeightNearOptimum);
                prepared = true;
                var iteration = history.Rounds.Count + 1;
                using var span = experiment.Workers.Host.Span("round", iteration);
                if (Iterate(iteration, attempt++ / options.ResampleEvery) is { } result)
                {
                    return result;
                }

                continue;
            }
            catch (Failure failure)
                when (Unboundedness.MayBeChance(failure, experiment, plan.Samples) && plan.Samples < options.MaxSamples)
            {
                plan = plan with { Samples = schedule.Grow(plan.Samples) };
            }
            catch (NoRecourseException found)
            {
                var failed = new SolveReport { Decision = candidate, Samples = plan.Samples };
                var mayRetry = history.Rounds.Count < options.MaxIterations;
                if (history.Reject(feasibility, failed, found.Scenario, mayRetry) is { } result)
                {
                    return result;
                }

                plan = plan with { Samples = schedule.Grow(plan.Samples, 2) };
            }

            confirming = false;
            attempt = ((attempt / options.ResampleEvery) + 1) * options.ResampleEvery;
        }
    }

    private TailWeight TailWeightNearOptimum()
    {
        Choose("pilot", int.MinValue);
        return tails.Findings.Weight;
    }

    private IEnumerable<GapEstimate> Pilot() =>
        Enumerable.Range(1, int.MaxValue - 1).Select(trial => Estimate($"pilot {trial}", -trial));

    /// <returns>The result, or null if another iteration is needed.</returns>
    private SolveReport? Iterate(int iteration, int round)
    {
        // 2. Take at least as many scenarios as the rule needs.
        var needed = rule.Samples(iteration);
        if (needed > options.MaxSamples)
        {
            throw new Failure(
                FailureKind.InvalidOption,
                $"The rule needs samples of {Phrases.Count(needed)} scenarios, and at most "
                + $"{Phrases.Count(options.MaxSamples)} are allowed. Allow more, or set its ratios further apart.",
                "relative_width.max_samples");
        }

        plan = needed > plan.Samples ? plan with { Samples = schedule.Grow((int)needed, 1) } : plan;

        // 3. Find a candidate, and estimate its gap on other scenarios.
        var estimate = Estimate($"round {iteration}", round);
        if (tails.Findings.Weight == TailWeight.InfiniteMean)
        {
            var found = new SolveReport { Decision = candidate, Samples = plan.Samples, Rounds = history.Rounds };
            return OutOfSampleEstimate.WithoutMean(tails, feasibility, found, iteration);
        }

        Record(estimate, iteration);

        // 4. Ask the rule. A gap that does not vary may only have missed what matters, so a larger sample confirms it.
        var stops = rule.Stop(estimate, iteration, history.Best.Objective!) is not null;
        var last = iteration == options.MaxIterations || rule.Samples(iteration + 1) > options.MaxSamples;
        confirming = stops && estimate.LacksVariation && !confirming && !last && plan.Samples < options.MaxSamples;
        plan = confirming ? plan with { Samples = schedule.Grow(plan.Samples) } : plan;
        if (confirming || !(stops || last))
        {
            return null;
        }

        // 5. Estimate the decision's objective on a fresh sample. A relative target must hold by that measure too.
        var report = Conclude(estimate, iteration);
        if (report.Gap is null)
        {
            // The fresh estimate contradicts the iteration.
            history.Withdraw();
            plan = plan with { Samples = schedule.Grow(plan.Samples) };
            return last ? report : null;
        }

        if (stops && rule.Stop(estimate, iteration, report.Objective!) is { } limit)
        {
            var verdict = plan.Shortfall is null ? Verdict.Certified : Verdict.NoGuarantee;
            return report with { Verdict = verdict, Gap = new Gap(estimate.Value, limit) };
        }

        var exhausted = iteration == options.MaxIterations
            ? $"in {iteration} iteration{(iteration == 1 ? "" : "s")}. Allow more"
            : $"with samples of up to {Phrases.Count(options.MaxSamples)} scenarios. Allow larger ones";
        var warning = $"The rule did not stop {exhausted}, or {rule.Hint(report.Objective!)}.";
        return last ? report.Warning(warning) : null;
    }

    private GapEstimate Estimate(string stage, int round)
    {
        if (!confirming)
        {
            Choose(stage, round);
        }

        var current = plan with { Round = round, Cuts = feasibility.Cuts };
        var activity = $"{stage}: judging the candidate on samples of {Phrases.Count(plan.Samples)} scenarios";
        return new GapEstimate(current, GapReplication.Run(tails.Experiment, current, candidate!, activity));
    }

    /// <summary>Finds a candidate, and has the samples hold the tails of its cost.</summary>
    private void Choose(string stage, int round)
    {
        candidate = tails.Settle(Candidate(stage, round), plan.Scenarios, () => Candidate(stage, round));
        plan = plan.For(tails, options.MaxSamples);
    }

    /// <summary>
    /// A candidate from twice the scenarios that one or two replications have. More would add little.
    /// </summary>
    private double[] Candidate(string stage, int round)
    {
        var size = tails.Suited(schedule.Grow(plan.Samples, 2 * Math.Min(2, plan.Replications)), options.MaxSamples);
        return SampledCandidate.Of(
            feasibility, tails.Experiment.Sampler.Draw(size, plan.Purpose, round, CandidateStream), plan.Solver,
            GapPlan.Accuracy(experiment.Program), stage, history);
    }

    /// <summary>Keeps the latest iteration and never the best, whose limit would be too low for being chosen.</summary>
    private void Record(GapEstimate estimate, int iteration)
    {
        var gap = new Gap(estimate.Value, rule.UpperLimit(estimate, iteration));
        var bound = estimate.Bound(1 - experiment.Confidence);
        history.Add(new Round(plan.Samples, plan.Replications, estimate.Cost.Mean, bound, gap));
        history.Keep(new SolveReport
        {
            Decision = candidate,
            Objective = estimate.Objective(experiment.Confidence),
            Bound = bound,
            Gap = gap,
            Confidence = experiment.Confidence,
            Samples = plan.Samples,
            Solver = estimate.Solver,
            Details = rule.Details,
            Warnings = [.. estimate.Warnings(experiment)],
        });
    }

    private SolveReport Conclude(GapEstimate estimate, int iteration)
    {
        var size = options.Estimator.EvaluationSamples ?? schedule.Estimate(plan.Samples, default, target: 0);
        var (objective, caveats) = OutOfSampleEstimate.Of(tails.Experiment, feasibility, candidate!, size, iteration);

        // Stopping favours a low estimate, so the bound takes the rule's own claim where that is wider.
        var tail = 1 - experiment.Confidence;
        var claim = rule.Stop(estimate, iteration, objective.Cost) ?? history.Best.Gap!.Upper;
        var report = history.Best.Warning(caveats) with
        {
            Objective = plan.Tails.Widen(objective.Cost),
            Bound = Math.Min(estimate.Bound(tail, objective), objective.Floor(tail / 2) - claim),
        };
        return OutOfSampleEstimate.Contradicts(objective.Cost, estimate.Cost, new(estimate.Value, claim))
            ? report.Contradicted(OutOfSampleEstimate.Contradiction)
            : report;
    }
}
