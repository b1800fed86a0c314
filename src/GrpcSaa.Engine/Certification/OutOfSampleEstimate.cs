using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Certification;

/// <summary>A decision's objective, from scenarios that neither chose it nor put a limit on its gap.</summary>
/// <param name="Objective">The estimate.</param>
/// <param name="Caveats">What the search of extreme scenarios warns of.</param>
internal sealed record OutOfSampleEstimate(ObjectiveEstimate Objective, IReadOnlyList<string> Caveats)
{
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
