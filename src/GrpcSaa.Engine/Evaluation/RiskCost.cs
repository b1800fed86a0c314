using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation;

/// <summary>
/// The cost whose expectation is a risk measure. It rises with the model's own cost and is convex in it, so it keeps
/// that cost's bases, duals and cuts.
/// </summary>
internal sealed class RiskCost(TwoStageProgram program)
    : LayeredCost(program, scratchRows: 0, For(program with { Risk = null }))
{
    public override CostFunction Neutral => Inner!;

    protected override IEvaluator Over(double[] decision, IEvaluator? below) =>
        new Evaluator(Program.Risk!, Program.First.Layout.HiddenCosts(decision), Program.First.Layout.Unit, below!);

    private sealed class Evaluator(IRiskMeasure risk, double[] hidden, double unit, IEvaluator neutral) : IEvaluator
    {
        public CacheUpdate? Evaluate(ScenarioBlock scenarios, Outcomes outcomes, CancellationToken cancellation)
        {
            var update = neutral.Evaluate(scenarios, outcomes, cancellation);
            risk.Transform(hidden, outcomes.Costs, outcomes.WantsGradients ? outcomes.Gradients : null, unit);
            return update;
        }
    }
}
