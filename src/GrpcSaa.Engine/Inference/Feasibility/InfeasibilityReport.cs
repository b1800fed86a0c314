using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Feasibility;

/// <summary>How often, and why, a decision has no feasible recourse.</summary>
/// <param name="Scenarios">The fresh scenarios that were tried.</param>
/// <param name="Infeasible">The scenarios with no feasible recourse.</param>
/// <param name="Probability">The probability of such a scenario.</param>
/// <param name="Scenario">One such scenario.</param>
/// <param name="Constraints">The constraints and bounds that cannot all hold in it.</param>
internal sealed record InfeasibilityReport(
    long Scenarios, long Infeasible, Estimate Probability, double[] Scenario, IReadOnlyList<string> Constraints)
{
    /// <summary>The names of the scenario's values, if they are not the model's quantities.</summary>
    public string[]? Names { get; init; }

    /// <param name="experiment">The cost and the sampler.</param>
    /// <param name="decision">The decision.</param>
    /// <param name="scenario">A scenario that is known to have no feasible recourse.</param>
    /// <param name="samples">The number of scenarios to draw, or null to go over every one.</param>
    public static InfeasibilityReport Of(Experiment experiment, double[] decision, double[] scenario, long? samples)
    {
        // The binomial limits need independent points, whatever design the run uses elsewhere.
        var sampler = experiment.Sampler with { Design = Design.MonteCarlo };
        var draws = samples is { } size
            ? sampler.DrawBatches(size, (size / Design.LargestSample) + 1, Purpose.Feasibility)
            : [new SupportSample(experiment.Randomness)];
        var tried = 0L;
        var infeasible = 0L;
        var weight = 0.0;
        var sweep = Sweep.Run(
            experiment.Cost, experiment.Cost.At(decision), draws, gradients: false, experiment.Workers, Count);
        foreach (var (piece, found) in sweep)
        {
            tried = tried + piece.Count;
            infeasible = infeasible + found.Count;
            weight = weight + found.Weight;
            experiment.Report("counting the scenarios with no feasible recourse", tried, samples ?? piece.Sample.Count);
        }

        return new InfeasibilityReport(
            tried,
            infeasible,
            samples is null
                ? Estimate.Exactly(weight)
                : Confidence.Proportion(infeasible, tried, experiment.Confidence),
            scenario,
            [.. experiment.Cost.Conflicts(decision, scenario, experiment.Workers.Cancellation)]);

        static (int Count, double Weight) Count(Piece piece, ScenarioBlock scenarios, Outcomes outcomes) =>
            (outcomes.Infeasible, outcomes.WorstInfeasible().Sum(j => scenarios.Weights[j]));
    }

    public string Warning(RandomVector randomness) =>
        $"The decision has no feasible recourse in {randomness.Describe(Scenario)}, where these cannot all hold: "
        + $"{Phrases.List(Constraints)}. So its expected objective is infinite, and it has no certificate. The "
        + "probability "
        + $"of such a scenario is at most {Phrases.Number(Probability.Interval!.Value.Upper)}. To get a finite answer, "
        + "let "
        + "the second stage break the constraint at a price, or bound the distribution.";
}
