using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Feasibility;

/// <summary>
/// Looks for scenarios with no feasible recourse, or no finite cost, where samples seldom go: at the edges of the
/// support.
/// </summary>
/// <remarks>
/// A decision fitted to one sample is usually feasible in the next, even when it is infeasible with a small positive
/// probability. With fixed recourse the violation is convex in the scenario, so it is largest at a corner.
/// </remarks>
internal sealed class ExtremeScenarios(Experiment experiment)
{
    /// <summary>Where a range has no end, the search goes as far as an event of this probability.</summary>
    public const double Rare = 1e-6;

    /// <summary>About as far as a uniform double can reach.</summary>
    public const double Remote = 1e-15;

    private readonly SupportEdges edges = new(experiment.Randomness, experiment.Workers.Cancellation);

    private IReadOnlyList<Component> Components => experiment.Randomness.Components;

    /// <summary>
    /// The deepest cuts that extreme scenarios put on a decision. None if it is feasible in all of them.
    /// </summary>
    public FeasibilityCut[] Search(double[] decision, double tail)
    {
        // A callback has no recourse to lack, and is spared scenarios that no sample would hold.
        return (Components.All(edges.IsBounded) && tail < Rare) || !experiment.Program.Traits.CanBeProbed
            ? []
            : Cuts(decision, Scenarios(tail));
    }

    /// <inheritdoc cref="SupportEdges.Scenarios"/>
    public List<double[]> Scenarios(double tail) =>
        edges.Scenarios(experiment.Sampler.Draw(1, Purpose.Feasibility, round: 1).ToBlock().Values.Column(0), tail);

    /// <summary>Moves a cut's scenario outward, one bounded component at a time, while that deepens the cut.</summary>
    public FeasibilityCut Deepen(FeasibilityCut cut)
    {
        foreach (var component in Components.Where(edges.IsBounded))
        {
            var varied =
                Cuts(cut.Decision, [.. SupportEdges.Vary(cut.Scenario, component, Rare).Take(
                    SupportEdges.Probes(cut.Scenario.Length))]);
            cut = varied is [var deepest, ..] && deepest.Violation > cut.Violation ? deepest : cut;
        }

        return cut;
    }

    /// <summary>The deepest cuts that some scenarios put on a decision.</summary>
    public FeasibilityCut[] Cuts(double[] decision, List<double[]> scenarios)
    {
        // A fork, because the bases of extreme scenarios would only crowd out useful ones.
        var cost = experiment.Cost.Fork();
        var sweep = Sweep.Run(
            cost,
            cost.At(decision),
            [StoredSample.Of(scenarios)],
            gradients: experiment.Program.Traits.CanBeInfeasible,
            experiment.Workers,
            (_, block, outcomes) => FeasibilityCut.From(decision, block, outcomes));
        return FeasibilityCut.Deepest(sweep.SelectMany(piece => piece.Summary));
    }
}
