using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>
/// A lower bound on a decision's cost that solves nothing: in each scenario, the highest of the pooled dual solutions,
/// as in the stochastic decomposition of Higle and Sen (1991).
/// </summary>
internal sealed class PoolEvaluator : IEvaluator
{
    private readonly RecourseCost cost;
    private readonly DualSolution[] duals;
    private readonly UpperEnvelope envelope;

    public PoolEvaluator(RecourseCost cost, DualSolution[] duals, double[] decision)
    {
        this.cost = cost;
        this.duals = duals;
        envelope = new UpperEnvelope(duals.Length, cost.Recourse.Factors.Outputs);
        for (var index = 0; index < duals.Length; index++)
        {
            envelope.Constants[index] = duals[index].Restrict(decision, envelope.Slopes(index));
        }
    }

    public CacheUpdate Evaluate(ScenarioBlock scenarios, Outcomes outcomes, CancellationToken cancellation)
    {
        using var loan = cost.Workspaces.Borrow();
        var workspace = loan.Item;
        var update = new RecourseCacheUpdate();
        workspace.Begin(scenarios);
        envelope.Evaluate(workspace.Factors, outcomes.Costs, workspace.Owners);
        for (var scenario = 0; scenario < scenarios.Count; scenario++)
        {
            var dual = duals[workspace.Owners[scenario]];
            dual.WriteGradient(workspace.Factors, scenario, outcomes.Gradients);
            update.Duals.Add(dual);
        }

        return update;
    }
}
