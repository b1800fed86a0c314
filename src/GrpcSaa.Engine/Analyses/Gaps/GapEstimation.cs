using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Analyses.Gaps;

/// <summary>Puts a confidence limit on the optimality gap of a given decision.</summary>
/// <remarks>No other run draws its samples, so whatever seed chose the decision, they had no part in that.</remarks>
internal sealed class GapEstimation
{
    /// <summary>Solves and evaluations count their rounds up from 0, so they never see this one's scenarios.</summary>
    private const int ObjectiveRound = -1;

    private readonly double[] decision;
    private readonly GapOptions options;
    private readonly Action<GapReport> interim;
    private readonly SampleSchedule schedule;

    /// <summary>The experiment and the plan, which gain strata once the decision's tails are probed.</summary>
    private Experiment experiment;
    private GapPlan plan;

    /// <summary>What holds however the run ends.</summary>
    private GapReport basis;

    private GapEstimation(Experiment experiment, CheckedDecision given, GapOptions options, Action<GapReport> interim)
    {
        this.experiment = experiment;
        this.options = options;
        this.interim = interim;
        plan = options.Plan(experiment);
        schedule = new SampleSchedule(experiment.Program, experiment.Sampler.Design, plan.Replications, null);
        basis = new GapReport { Decision = given.Values, Warnings = given.Warnings };
        interim(basis);
        decision = RiskThreshold.Fit(experiment, given.Values, IsExact ? null : EvaluationSamples, ObjectiveRound);
    }

    private bool IsExact => !options.AsksForSampling && schedule.TakesEveryScenario(plan.Samples);

    /// <summary>Independent bounds get no help from common scenarios, so their upper bound needs many more.</summary>
    private long EvaluationSamples => options.EvaluationSamples ?? Math.Max(
        schedule.Estimate(plan.Samples, default, target: 0),
        plan.Procedure == GapProcedure.Independent ? SampleSchedule.DefaultEvaluation(experiment.Program) : 0);

    /// <param name="experiment">The cost and the sampler.</param>
    /// <param name="decision">The decision.</param>
    /// <param name="options">The procedure and its sizes.</param>
    /// <param name="interim">Is given the result so far.</param>
    /// <param name="ended">Is given each replication as it ends.</param>
    public static GapReport Run(
        Experiment experiment, CheckedDecision decision, GapOptions options, Action<GapReport> interim,
        Action<GapReplication>? ended = null)
    {
        experiment.Program.Require(Needs.ProvedBounds(
            options.Solver,
            "Use 'evaluate' for the decision's expected objective or to compare it with another, or 'kkt' to test "
            + "whether it is a stationary point."));
        if (experiment.Program.StochasticConstraints.Count > 0)
        {
            return ConstrainedGapEstimation.Run(experiment, decision, options, interim);
        }

        var run = new GapEstimation(experiment, decision, options, interim);
        return run.IsExact ? run.Exactly() : run.BySampling(ended);
    }

    private GapReport Exactly()
    {
        var objective = ObjectiveEstimator.Exact(experiment, decision);
        if (objective.InfeasibleScenario is { } scenario)
        {
            return Infeasibility.Report(basis, experiment, scenario, exact: true);
        }

        basis = basis with { Objective = objective.Cost, Samples = objective.Samples };
        interim(basis);
        var best = DirectSolve.Exact(experiment, options.Solver, _ => { });
        var cost = objective.Cost.Value;
        var bound = Math.Min(best.Bound!.Value, objective.Cost.Value);
        var saving = Math.Max(0, cost - best.Objective!.Value);
        return basis with
        {
            Verdict = best.Verdict == Verdict.LimitReached ? Verdict.LimitReached : Verdict.Exact,
            Bound = bound,
            Gap = new Gap(cost - bound, cost - bound),
            Advice = new GapAdvice(
                saving > Tolerance.Tight.At(cost) ? Remedy.BetterDecision : Remedy.None, Estimate.Exactly(saving)),
            Solver = best.Solver,
            Warnings = [.. basis.Warnings, .. best.Warnings],
        };
    }

    private GapReport BySampling(Action<GapReplication>? ended)
    {
        basis = basis with { Plan = plan, Samples = plan.Samples, Confidence = experiment.Confidence };
        var bare = basis;

        // 1. Look where a sample would seldom go: for scenarios with no feasible recourse, and for rare losses.
        var (scenario, caveats) = new FeasibilityWatch(experiment).Inspect(decision, EvaluationSamples);
        basis = basis with { Warnings = [.. basis.Warnings, .. caveats] };
        try
        {
            if (scenario is null)
            {
                return Replicate(ended);
            }
        }
        catch (NoRecourseException found)
        {
            scenario = found.Scenario;
        }
        catch (Failure failure) when (Unboundedness.MayBeChance(failure, experiment, plan.Samples))
        {
            interim(basis);
            return ExplainUnbounded(bare);
        }

        // The decision's expected cost is infinite, so every limit so far is withdrawn.
        interim(bare);
        return Infeasibility.Report(bare, experiment, scenario);
    }

    private GapReport Replicate(Action<GapReplication>? ended)
    {
        var tails = TailWatch.At(experiment, plan.Scenarios, decision);
        experiment = tails.Experiment;
        plan = plan.For(tails, options.Samples ?? schedule.Largest);
        basis = basis with { Plan = plan, Samples = plan.Samples };
        if (plan.Tails.Weight == TailWeight.InfiniteMean)
        {
            return WithoutGap(Describe([], Evaluate()), plan.Shortfall!);
        }

        // 2. Independent bounds start with the upper one, so that a run that is cut short has both.
        var objective = plan.Procedure == GapProcedure.Independent ? Evaluate() : null;
        interim(Describe([], objective));

        // 3. Solve the sampled problems.
        var activity = $"solving {plan.Replications} samples of {Phrases.Count(plan.Samples)} scenarios";
        var replications = GapReplication.Run(experiment, plan, decision, activity, (replication, prefix) =>
        {
            ended?.Invoke(replication);
            interim(Describe(prefix, objective));
        });

        // 4. Estimate the decision's objective on a fresh sample, and find what the limit is made of.
        objective ??= Evaluate();
        var report = Describe(replications, objective);
        var estimate = new GapEstimate(plan, replications, objective);
        if (OutOfSampleEstimate.Contradicts(objective.Cost, estimate.Cost, report.Gap!))
        {
            return WithoutGap(report, OutOfSampleEstimate.Contradiction);
        }

        interim(report);
        return report with
        {
            Verdict = plan.Shortfall is null ? Verdict.Certified : Verdict.NoGuarantee,
            Advice = GapAdvice.Of(experiment, decision, estimate, replications),
        };

        static GapReport WithoutGap(GapReport report, string reason) => report with
        {
            Verdict = Verdict.NoGuarantee,
            Gap = null,
            Bound = null,
            Warnings = [.. report.Warnings, reason],
        };
    }

    private ObjectiveEstimate Evaluate()
    {
        var estimate = ObjectiveEstimator.Sampled(experiment, decision, EvaluationSamples, ObjectiveRound);
        return estimate.InfeasibleScenario is { } scenario
            ? throw new NoRecourseException(ScenarioCost.Of(experiment.Cost, decision), scenario)
            : estimate;
    }

    private GapReport Describe(GapReplication[] prefix, ObjectiveEstimate? objective)
    {
        var report = basis with
        {
            Replications = prefix,
            Objective = objective is null ? null : plan.Tails.Widen(objective.Cost),
            EvaluationSamples = objective?.Samples ?? 0,
        };
        if (prefix.Length < Math.Min(plan.Replications, GapPlan.EnoughReplications))
        {
            return report;
        }

        var estimate = new GapEstimate(plan, prefix, objective);
        var tail = 1 - experiment.Confidence;
        return report with
        {
            Objective = report.Objective ?? estimate.Objective(experiment.Confidence),
            Bound = estimate.Bound(tail, objective),
            Gap = new Gap(estimate.Value, estimate.UpperLimit(tail)),
            Solver = estimate.Solver,
            Warnings = [.. report.Warnings, .. estimate.Warnings(experiment), .. EvaluationWarnings(objective)],
        };
    }

    /// <summary>
    /// Says so if the objective's own sample was too small for the tails, where the replications are not.
    /// </summary>
    private string[] EvaluationWarnings(ObjectiveEstimate? objective) =>
        objective is not null && plan.Tails.HasVariance
        && plan.Tails.Obstacle("the objective's estimate", objective.Samples, ObjectiveEstimator.Batches)
            is { } obstacle
            ? [obstacle]
            : [];

    /// <summary>An unbounded replication has an infinite gap, and leaving it out would falsify the limit.</summary>
    private GapReport ExplainUnbounded(GapReport bare)
    {
        // If this one is unbounded too, its failure is the answer.
        var large = plan with { Procedure = default, Replications = 1, Samples = Unboundedness.ConvincingSample };
        try
        {
            GapReplication.Run(experiment, large with { Jackknife = false }, decision, "checking for unboundedness");
            return Describe([], Evaluate()) with
            {
                Verdict = Verdict.NoGuarantee,
                Warnings =
                [
                    .. basis.Warnings,
                    $"A sample of {Phrases.Count(plan.Samples)} scenarios gave an unbounded problem by chance: one of "
                    + $"{Phrases.Count(large.Samples)} did not. So samples of this size put no limit on the gap. Use "
                    + "larger ones, or bound the variables.",
                ],
            };
        }
        catch (NoRecourseException found)
        {
            return Infeasibility.Report(bare, experiment, found.Scenario);
        }
    }
}
