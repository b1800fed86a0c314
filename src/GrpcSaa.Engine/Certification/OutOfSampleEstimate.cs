using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Inference.Tails;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Certification;

/// <summary>A decision's objective, from scenarios that neither chose it nor put a limit on its gap.</summary>
/// <param name="Objective">The estimate.</param>
/// <param name="Caveats">What the search of extreme scenarios warns of.</param>
internal sealed record OutOfSampleEstimate(ObjectiveEstimate Objective, IReadOnlyList<string> Caveats)
{
    /// <summary>What to say if the estimate <see cref="Contradicts"/> a limit on the gap.</summary>
    public const string Contradiction =
        "Fresh scenarios show a clearly worse objective than the samples behind the gap did. Those missed costly "
        + "scenarios, so there is no limit on the gap. Allow larger samples.";

    /// <summary>The probability with which samples that missed nothing may seem to have.</summary>
    private const double FalseAlarm = 1e-3;

    /// <summary>
    /// Whether a fresh estimate shows that the samples behind a gap understated the decision's cost, by more than their
    /// own error and than the gap's limit has room for.
    /// </summary>
    /// <param name="fresh">The fresh estimate.</param>
    /// <param name="seen">The decision's cost on those samples.</param>
    /// <param name="gap">The gap.</param>
    public static bool Contradicts(Estimate fresh, SampleMean seen, Gap gap) =>
        fresh.Interval!.Value.Lower - seen.Mean - seen.Margin(FalseAlarm)
            > gap.Upper - gap.Estimate + Tolerance.Tight.At(seen.Mean);

    /// <summary>The result for a decision whose expected cost appears to be infinite, and so has no gap.</summary>
    /// <exception cref="NoRecourseException">The decision has no feasible recourse in some scenario.</exception>
    public static SolveReport WithoutMean(TailWatch tails, FeasibilityWatch feasibility, SolveReport found, int round)
    {
        var experiment = tails.Experiment;
        var (estimate, caveats) = Of(
            experiment, feasibility, found.Decision!, SampleSchedule.DefaultEvaluation(experiment.Program), round);
        return found.Warning([tails.Findings.Warning("the objective")!, .. caveats]) with
        {
            Verdict = Verdict.NoGuarantee,
            Objective = tails.Findings.Widen(estimate.Cost),
            Confidence = experiment.Confidence,
        };
    }

    /// <param name="experiment">The cost and the sampler.</param>
    /// <param name="feasibility">The run's feasibility cuts.</param>
    /// <param name="decision">The decision.</param>
    /// <param name="samples">The fresh scenarios to draw.</param>
    /// <param name="round">Keeps them apart from those of other rounds.</param>
    /// <exception cref="NoRecourseException">The decision has no feasible recourse in some scenario.</exception>
    public static OutOfSampleEstimate Of(
        Experiment experiment, FeasibilityWatch feasibility, double[] decision, long samples, int round)
    {
        // 1. Look for scenarios with no feasible recourse where a sample would seldom go.
        var (scenario, caveats) = feasibility.Inspect(decision, samples);

        // 2. Fit a risk measure's hidden variables on one sample, and estimate the objective on another.
        var objective = scenario is null
            ? ObjectiveEstimator.Sampled(
                experiment, RiskThreshold.Fit(experiment, decision, samples, round), samples, round)
            : ObjectiveEstimate.Infinite(scenario);
        return objective.InfeasibleScenario is { } infeasible
            ? throw new NoRecourseException(ScenarioCost.Of(experiment.Cost, decision), infeasible)
            : new(objective, caveats);
    }
}
