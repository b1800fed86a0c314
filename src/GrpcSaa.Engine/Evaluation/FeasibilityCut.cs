using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation;

/// <summary>The part of a sampled constraint that a cut is a plane of.</summary>
/// <param name="Constraint">The constraint's place in the model's list.</param>
/// <param name="Mixture">The weights on its losses.</param>
/// <param name="Tail">The share of outcomes that it averages.</param>
/// <param name="Unit">What the plane was divided by.</param>
internal sealed record CutOrigin(int Constraint, double[] Mixture, double Tail, double Unit);

/// <summary>
/// The inequality Violation + Slope · (x - Decision) ≤ 0, which every decision with a feasible recourse in the
/// scenario meets.
/// </summary>
/// <param name="Decision">The decision that had no feasible recourse.</param>
/// <param name="Scenario">The scenario in which it had none.</param>
/// <param name="Violation">How far from feasible it was.</param>
/// <param name="Slope">A subgradient of the violation.</param>
internal sealed record FeasibilityCut(double[] Decision, double[] Scenario, double Violation, double[] Slope)
{
    /// <summary>The most cuts to take from one block, or one pass over a sample.</summary>
    private const int MostAtOnce = 16;

    /// <summary>
    /// Set if it comes from a sampled constraint. It then has no scenario, and holds for that sample alone.
    /// </summary>
    public CutOrigin? Origin { get; init; }

    /// <summary>The upper limit on Slope · x.</summary>
    public double RightSide => Kernels.Dot(Slope, Decision) - Violation;

    /// <summary>The deepest cuts of a block that was evaluated with subgradients.</summary>
    public static FeasibilityCut[] From(double[] decision, ScenarioBlock scenarios, Outcomes outcomes) =>
        Deepest(outcomes.WorstInfeasible().Select(j => new FeasibilityCut(
            decision, scenarios.Values.Column(j), outcomes.Violations[j], outcomes.Gradients.Column(j))));

    /// <summary>The deepest few of some cuts at one decision, leaving out those parallel to a deeper one.</summary>
    public static FeasibilityCut[] Deepest(IEnumerable<FeasibilityCut> cuts)
    {
        var kept = new List<FeasibilityCut>();
        foreach (var cut in cuts.OrderByDescending(cut => cut.Violation))
        {
            if (kept.Count < MostAtOnce && !kept.Exists(other => other.Slope.AsSpan().SequenceEqual(cut.Slope)))
            {
                kept.Add(cut);
            }
        }

        return [.. kept];
    }

    public void AddTo(LinearProgram.Builder program)
    {
        program.Matrix.AddNonzeros(Slope);
        program.EndRow(double.NegativeInfinity, RightSide);
    }
}
