using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Constraints;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Feasibility;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Inference.VarianceReduction;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Analyses.Evaluate;

/// <summary>Reports a given decision's expected objective, its quantiles, and how it compares with another.</summary>
internal sealed class DecisionEvaluation
{
    public const long MostSamples = 1_000_000_000_000;

    private readonly Experiment experiment;
    private readonly EvaluationOptions options;
    private readonly Action<EvaluationReport> interim;

    /// <summary>Null to use every scenario.</summary>
    private readonly long? samples;

    /// <summary>The decision, and then its rival if it has one.</summary>
    private readonly List<Entrant> entrants;

    /// <summary>The tails of their costs, once those are probed.</summary>
    private TailWatch tails;

    private DecisionEvaluation(
        Experiment experiment, CheckedDecision decision, EvaluationOptions options, Action<EvaluationReport> interim)
    {
        var usual = SampleSchedule.DefaultEvaluation(experiment.Program);
        this.experiment = experiment;
        tails = TailWatch.At(experiment, 0);
        this.options = options;
        this.interim = interim;
        samples = options.Samples ?? (experiment.Randomness.Scenarios <= usual ? null : usual);
        entrants = [.. new[] { decision, options.Rival }.OfType<CheckedDecision>().Select(each => new Entrant(each))];
    }

    /// <param name="experiment">The cost and the sampler.</param>
    /// <param name="decision">The decision.</param>
    /// <param name="options">What to find out, and how.</param>
    /// <param name="interim">Is given the result so far.</param>
    public static EvaluationReport Run(
        Experiment experiment, CheckedDecision decision, EvaluationOptions options, Action<EvaluationReport> interim) =>
        new DecisionEvaluation(experiment, decision, options, interim).Run();

    private EvaluationReport Run()
    {
        // 1. Look for scenarios with no feasible recourse where a sample would seldom go.
        interim(Describe(null));
        foreach (var entrant in samples is null ? [] : entrants)
        {
            (entrant.Scenario, entrant.Caveats) =
                new FeasibilityWatch(experiment).Inspect(entrant.Values, samples!.Value);
        }

        entrants.ForEach(entrant => entrant.Values = RiskThreshold.Fit(experiment, entrant.Values, samples, 0));

        if (samples is { } size && options is { Importance: Importance.None, Proposal: null })
        {
            tails = TailWatch.At(
                experiment, size, entrants.Where(each => each.Scenario is null).Select(each => each.Values));
        }

        // 2. Estimate the costs. If one turns out to be infinite, start again without it.
        JointEstimate? estimate = null;
        while (estimate is null && entrants.FindAll(entrant => entrant.Scenario is null) is [_, ..] feasible)
        {
            estimate = entrants.Count == 1 && !options.ReducesVariance && options.Levels.Count == 0
                ? EstimatePlainly(feasible[0])
                : EstimateJointly(feasible);
        }

        estimate = experiment.Program.Risk is null || entrants[0].Scenario is not null ? estimate : Spread(estimate!);

        // 3. Say how often, and why, the others fail.
        foreach (var entrant in entrants.Where(entrant => entrant.Scenario is not null))
        {
            interim(Describe(estimate));
            entrant.Infeasibility = InfeasibilityReport.Of(experiment, entrant.Values, entrant.Scenario!, samples);
        }

        // 4. Test the constraints that need not hold in every scenario.
        foreach (var entrant in entrants.Where(_ => experiment.Program.StochasticConstraints.Count > 0))
        {
            interim(Describe(estimate));
            entrant.Constraints = ConstraintTest.Once(experiment, entrant.Values, options.Samples, 0);
        }

        return Describe(estimate) with
        {
            Verdict = samples is null && entrants[0].Constraints.All(check => check.IsExact)
                ? Verdict.Exact
                : Verdict.NoGuarantee,
            StdDev = entrants[0].Scenario is null ? estimate?.Costs[0].StdDev : null,
        };
    }

    /// <summary>Under a risk measure, the quantiles and the standard deviation are still the objective's own.</summary>
    private JointEstimate Spread(JointEstimate risk)
    {
        var own = JointEstimate.Run(
            tails.Experiment, [ScenarioCost.Of(experiment.Cost.Neutral, entrants[0].Values)],
            options with { Samples = samples }, Purpose.Estimate, ObjectiveEstimator.Activity, _ => { });
        return risk with
        {
            Costs = [risk.Costs[0] with { StdDev = own.Costs[0].StdDev }, .. risk.Costs.Skip(1)],
            Quantiles = own.Quantiles,
        };
    }

    private JointEstimate? EstimatePlainly(Entrant entrant)
    {
        var estimate = samples is { } size
            ? ObjectiveEstimator.Sampled(
                tails.Experiment, entrant.Values, size, 0, partial => interim(Describe(Wrap(partial))))
            : ObjectiveEstimator.Exact(experiment, entrant.Values);
        entrant.Scenario = estimate.InfeasibleScenario;
        return entrant.Scenario is null ? Wrap(estimate) : null;

        JointEstimate Wrap(ObjectiveEstimate found) =>
            new([found]) { Reduction = samples is null ? null : VarianceReport.Of(found) };
    }

    private JointEstimate? EstimateJointly(List<Entrant> feasible)
    {
        var scenarioCosts = feasible.ConvertAll(entrant => ScenarioCost.Of(experiment.Cost, entrant.Values));
        try
        {
            return JointEstimate.Run(
                tails.Experiment, scenarioCosts,
                options with { Samples = samples, Levels = experiment.Program.Risk is null ? options.Levels : [] },
                Purpose.Estimate, ObjectiveEstimator.Activity, partial => interim(Describe(partial)));
        }
        catch (NoRecourseException found)
        {
            feasible[scenarioCosts.IndexOf(found.Cost)].Scenario = found.Scenario;
            return null;
        }
    }

    /// <param name="estimate">Covers the entrants that are feasible as far as is known.</param>
    private EvaluationReport Describe(JointEstimate? estimate)
    {
        var first = entrants[0];
        var infinite = Estimate.Exactly(double.PositiveInfinity);
        var own = first.Scenario is null ? estimate : null;
        return new EvaluationReport
        {
            Decision = first.Values,
            Objective = first.Scenario is null ? Widened(own?.Costs[0]) : infinite,
            Confidence = samples is null && first.Constraints.All(check => check.IsExact)
                ? null
                : experiment.Confidence,
            StdDev = experiment.Program.Risk is null ? own?.Costs[0].StdDev : null,
            Samples = own?.Costs[0].Samples ?? first.Infeasibility?.Scenarios ?? 0,
            Reduction = own?.Reduction,
            Quantiles = own?.Quantiles ?? [],
            Infeasibility = first.Infeasibility,
            Constraints = first.Constraints,
            Comparison = entrants is not [_, var rival] ? null : new ComparisonReport(rival.Values)
            {
                Objective = rival.Scenario is null ? Widened(estimate?.Costs[^1]) : infinite,
                Infeasibility = rival.Infeasibility,
                Constraints = rival.Constraints,
                Difference = (first.Scenario, rival.Scenario) switch
                {
                    (null, null) => estimate?.Difference,
                    (null, _) => new(Estimate.Exactly(double.NegativeInfinity), -1),
                    (_, null) => new(infinite, 1),
                    _ => null,
                },
            },
            Warnings =
            [
                .. first.Warnings(experiment.Randomness),
                .. entrants.Skip(1).SelectMany(other => other.Warnings(experiment.Randomness))
                    .Select(warning => $"About the other decision: {warning}"),
                .. MethodCaveats(estimate),
            ],
        };
    }

    private Estimate? Widened(ObjectiveEstimate? estimate) =>
        estimate is null ? null : tails.Findings.Widen(estimate.Cost);

    private IEnumerable<string> MethodCaveats(JointEstimate? estimate)
    {
        if (entrants[0].Scenario is not null && options.Levels.Count > 0)
        {
            yield return "No quantiles are given for a decision that has no feasible recourse in some scenarios.";
        }

        if (samples is null && options.ReducesVariance)
        {
            yield return "Every scenario was used, so there was no variance to reduce. Ask for a number of samples to "
                + "use control variates or importance sampling.";
        }

        if (samples is null || estimate is null)
        {
            yield break;
        }

        var drawn = estimate.Costs[0].Samples;
        var random = experiment.Randomness.Scenarios > 1;
        if (tails.Findings.Obstacle("the objective", samples.Value, ObjectiveEstimator.Batches) is { } obstacle)
        {
            yield return obstacle;
        }

        foreach (var warning in
            tails.Findings.RareOutcomes(experiment.Randomness, drawn).Concat(estimate.Reduction!.Warnings))
        {
            yield return warning;
        }

        if (random && !experiment.Program.Traits.HasCertainCost && estimate.Costs.Any(cost => cost.LacksVariation))
        {
            yield return Caveats.NoVariation("The mean objective", drawn);
        }

        if (random && !experiment.Program.Traits.HasCertainCost && estimate.Difference is { LacksVariation: true })
        {
            yield return Caveats.NoVariation("The difference between the decisions", drawn);
        }

        var open = estimate.Quantiles.Where(quantile => !quantile.Cost.Interval!.Value.IsBounded).ToList();
        if (open.Count > 0 && entrants[0].Scenario is null)
        {
            yield return $"{Phrases.Count(drawn)} scenarios are too few to bound the quantile on both sides at "
                + $"{Phrases.List(open.Select(quantile => $"{quantile.Level}"))}. Draw more.";
        }
    }

    /// <summary>A decision, and what is known of its feasibility.</summary>
    private sealed class Entrant(CheckedDecision decision)
    {
        public double[] Values { get; set; } = decision.Values;

        /// <summary>A scenario in which it has no feasible recourse.</summary>
        public double[]? Scenario { get; set; }

        public IReadOnlyList<string> Caveats { get; set; } = [];

        public InfeasibilityReport? Infeasibility { get; set; }

        public ConstraintCheck[] Constraints { get; set; } = [];

        public IEnumerable<string> Warnings(RandomVector randomness) => decision.Warnings.Concat(
            Infeasibility is not null ? [Infeasibility.Warning(randomness)] : Scenario is null ? Caveats : []);
    }
}
