using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Methods.Sequential;

/// <summary>
/// Sequential sampling, as in Homem-de-Mello and Bayraksan (2014), section 5.3: a candidate from one sample and its
/// gap from others, again and again until a rule says to stop.
/// </summary>
internal sealed class SequentialSolve
{
    /// <summary>The stream of a round that chooses the candidate. Those that judge it count up from 0.</summary>
    private const int CandidateStream = -1;

    private readonly Experiment experiment;
    private readonly SequentialOptions options;
    private readonly Action<SolveReport> interim;
    private readonly Action<Round>? ended;
    private readonly FeasibilityWatch feasibility;
    private readonly SampleSchedule schedule;
    private readonly List<Round> rounds = [];
    private StoppingRule rule;
    private GapPlan plan;
    private SolveReport latest = new();
    private double[]? candidate;

    /// <summary>Whether the next iteration tries the same candidate again, because its gap did not vary.</summary>
    private bool confirming;

    private SequentialSolve(
        Experiment experiment, StoppingRule rule, SequentialOptions options, Action<SolveReport> interim,
        Action<Round>? ended)
    {
        (this.experiment, this.rule, this.options) = (experiment, rule, options);
        (this.interim, this.ended, feasibility) = (interim, ended, new FeasibilityWatch(experiment));
        plan = options.Estimator.Plan(experiment, SequentialOptions.DefaultReplications);
        plan = plan with { Purpose = Purpose.Sequential, Samples = Math.Min(plan.Samples, options.MaxSamples) };
        schedule =
            new SampleSchedule(experiment.Program, experiment.Sampler.Design, plan.Replications, options.MaxSamples);
    }

    /// <param name="experiment">The cost and the sampler.</param>
    /// <param name="rule">When to stop.</param>
    /// <param name="options">The estimator and the limits.</param>
    /// <param name="interim">Is given the result so far.</param>
    /// <param name="ended">Is given each iteration as it ends.</param>
    public static SolveReport Run(
        Experiment experiment, StoppingRule rule, SequentialOptions options, Action<SolveReport> interim,
        Action<Round>? ended = null)
    {
        experiment.Program.RequireNoRequirements("A sequential method");
        GapPlan.RequireBounds(
            experiment.Program, options.Estimator.Solver, "Leave the method out to get a local search.");
        return options.ResampleEvery == 1 || GapReplication.GroupSize(experiment.Sampler.Design) is not null
            ? new SequentialSolve(experiment, rule, options, interim, ended).Run()
            : throw new Failure(
                FailureKind.InvalidOption,
                "A Latin hypercube or Sobol sample is spread for its size, so it cannot grow. Use Monte Carlo or "
                + "antithetic sampling, or draw afresh in every iteration.",
                "sampling.design");
    }

    private SolveReport Run()
    {
        // After a setback the attempts skip to a fresh sample, since the next candidate depends on the old one.
        var (prepared, attempt) = (false, 0);
        while (true)
        {
            try
            {
                // 1. Choose the rule's parameters.
                (rule, prepared) = (prepared ? rule : rule.Prepare(experiment, plan, Pilot()), true);
                using var span = experiment.Workers.Host.Span("round", rounds.Count + 1);
                if (Iterate(rounds.Count + 1, attempt++ / options.ResampleEvery) is { } result)
                {
                    return result;
                }

                continue;
            }
            catch (Failure failure)
                when (Setbacks.MayBeChance(failure, experiment, plan.Samples) && plan.Samples < options.MaxSamples)
            {
                plan = plan with { Samples = schedule.Grow(plan.Samples) };
            }
            catch (NoRecourseException found)
            {
                interim(latest = new SolveReport { Rounds = [.. rounds], Samples = plan.Samples });
                if (rounds.Count >= options.MaxIterations || !feasibility.Retry(candidate!, found.Scenario))
                {
                    return Setbacks.WithoutRecourse(latest with { Decision = candidate }, experiment, found.Scenario);
                }

                plan = plan with { Samples = schedule.Grow(plan.Samples, 2) };
            }

            (confirming, attempt) = (false, ((attempt / options.ResampleEvery) + 1) * options.ResampleEvery);
        }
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
        Record(estimate, iteration);

        // 4. Ask the rule. A gap that does not vary may only have missed what matters, so a larger sample confirms it.
        var stops = rule.Stop(estimate, iteration, latest.Objective!) is not null;
        var last = iteration == options.MaxIterations || rule.Samples(iteration + 1) > options.MaxSamples;
        confirming = stops && estimate.LacksVariation && !confirming && !last && plan.Samples < options.MaxSamples;
        plan = confirming ? plan with { Samples = schedule.Grow(plan.Samples) } : plan;
        if (confirming || !(stops || last))
        {
            return null;
        }

        // 5. Estimate the decision's objective on a fresh sample. A relative target must hold by that measure too.
        var report = Conclude(estimate, iteration);
        if (stops && rule.Stop(estimate, iteration, report.Objective!) is { } limit)
        {
            var verdict = plan.Shortfall is null ? Verdict.Certified : Verdict.NoGuarantee;
            return report with { Verdict = verdict, Gap = new Gap(estimate.Value, limit) };
        }

        var exhausted = iteration == options.MaxIterations
            ? $"in {iteration} iteration{(iteration == 1 ? "" : "s")}. Allow more"
            : $"with samples of up to {Phrases.Count(options.MaxSamples)} scenarios. Allow larger ones";
        var warning = $"The rule did not stop {exhausted}, or {rule.Hint(report.Objective!)}.";
        return last ? report with { Warnings = [.. report.Warnings, warning] } : null;
    }

    private GapEstimate Estimate(string stage, int round)
    {
        candidate = confirming ? candidate! : Candidate(stage, round);
        var current = plan with { Round = round, Cuts = feasibility.Cuts };
        var activity = $"{stage}: judging the candidate on samples of {Phrases.Count(plan.Samples)} scenarios";
        return new GapEstimate(current, GapReplication.Run(experiment, current, candidate, activity));
    }

    /// <summary>From twice the scenarios that one or two replications have. More would add little.</summary>
    private double[] Candidate(string stage, int round)
    {
        var size = schedule.Grow(plan.Samples, 2 * Math.Min(2, plan.Replications));
        var activity = $"{stage}: choosing a candidate from {Phrases.Count(size)} scenarios";
        var problem =
            new SampledProblem(experiment.Cost, experiment.Sampler.Draw(size, plan.Purpose, round, CandidateStream))
            {
                Solver = plan.Solver,
                Tolerance = GapPlan.Accuracy(experiment.Program),
                Observer = Observe,
            };
        experiment.Report(activity, 0, 0);
        return feasibility.Repair(() => (problem with { Cuts = feasibility.Cuts }).Solve(experiment.Workers), Observe);

        void Observe(Solution solution)
        {
            if (latest.Gap is null)
            {
                interim(latest with { Decision = solution.Decision, Samples = size });
            }
        }
    }

    /// <summary>Keeps the latest iteration and never the best, whose limit would be too low for being chosen.</summary>
    private void Record(GapEstimate estimate, int iteration)
    {
        var gap = new Gap(estimate.Value, rule.UpperLimit(estimate, iteration));
        var bound = estimate.Bound(1 - experiment.Confidence);
        rounds.Add(new Round(plan.Samples, plan.Replications, estimate.Cost.Mean, bound, gap));
        ended?.Invoke(rounds[^1]);
        interim(latest = new SolveReport
        {
            Decision = candidate,
            Objective = estimate.Cost.Estimate(experiment.Confidence),
            Bound = bound,
            Gap = gap,
            Confidence = experiment.Confidence,
            Samples = plan.Samples,
            Solver = estimate.Solver,
            Rounds = [.. rounds],
            Rule = rule,
            Warnings = [.. estimate.Warnings(experiment)],
        });
    }

    private SolveReport Conclude(GapEstimate estimate, int iteration)
    {
        var size = options.Estimator.EvaluationSamples ?? schedule.Estimate(plan.Samples, default, target: 0);
        var (scenario, caveats) = feasibility.Inspect(candidate!, size);
        var objective = scenario is null
            ? ObjectiveEstimator.Sampled(
                experiment, RiskThreshold.Fit(experiment, candidate!, size, iteration), size, iteration)
            : ObjectiveEstimate.Infinite(scenario);
        if (objective.InfeasibleScenario is { } infeasible)
        {
            throw new NoRecourseException(ScenarioCost.Of(experiment.Cost, candidate!), infeasible);
        }

        // Stopping favours a low estimate, so the bound takes the rule's own claim where that is wider.
        var tail = 1 - experiment.Confidence;
        var claim = rule.Stop(estimate, iteration, objective.Cost) ?? latest.Gap!.Upper;
        return latest with
        {
            Objective = objective.Cost,
            Bound = Math.Min(estimate.Bound(tail, objective), objective.Floor(tail / 2) - claim),
            Warnings = [.. latest.Warnings, .. caveats],
        };
    }
}
