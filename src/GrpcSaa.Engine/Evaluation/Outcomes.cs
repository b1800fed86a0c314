using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Evaluation;

/// <summary>What a decision leads to in each scenario of a block.</summary>
internal sealed class Outcomes(int decisions, int capacity)
{
    private readonly Block values = new(2, capacity);

    /// <summary>The whole cost G(x, ξ), which is infinite where there is no feasible recourse.</summary>
    public Span<double> Costs => values[0];

    /// <summary>
    /// Where the cost is infinite, how far the recourse is from feasible. It is convex in the decision.
    /// </summary>
    public Span<double> Violations => values[1];

    /// <summary>If they are wanted, subgradients of the cost or, where that is infinite, of the violation.</summary>
    public Block Gradients { get; } = new(decisions, capacity);

    public bool WantsGradients { get; private set; }

    /// <summary>The number of infinite costs.</summary>
    public int Infeasible { get; private set; }

    public void Reset(int count, bool wantsGradients) =>
        (values.Count, Gradients.Count, WantsGradients, Infeasible) = (count, count, wantsGradients, 0);

    public void MarkInfeasible(int scenario, double violation)
    {
        Costs[scenario] = double.PositiveInfinity;
        Violations[scenario] = violation;
        Infeasible++;
    }

    /// <summary>The scenarios with no feasible recourse, worst first.</summary>
    public IEnumerable<int> WorstInfeasible() => Infeasible == 0
        ? []
        : Enumerable.Range(0, values.Count).Where(j => double.IsInfinity(Costs[j]))
            .OrderByDescending(j => Violations[j]);
}
