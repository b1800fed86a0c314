using System.Numerics.Tensors;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Models.Risk;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation;

/// <summary>
/// The cost whose expectation is a mean-CVaR objective. It rises with the model's own cost and is convex in it, so it
/// keeps that cost's bases, duals and cuts.
/// </summary>
internal sealed class RiskCost(TwoStageProgram program)
    : LayeredCost(program, scratchRows: 0, For(program with { Risk = null }))
{
    public override CostFunction Neutral => Inner!;

    protected override IEvaluator Over(double[] decision, IEvaluator? below) =>
        new Evaluator(Program.Risk!, decision[^1] * Program.First.ThresholdUnit, Program.First.ThresholdUnit, below!);

    private sealed class Evaluator(MeanCvarRisk risk, double threshold, double unit, IEvaluator neutral) : IEvaluator
    {
        public CacheUpdate? Evaluate(ScenarioBlock scenarios, Outcomes outcomes, CancellationToken cancellation)
        {
            var update = neutral.Evaluate(scenarios, outcomes, cancellation);
            var (kept, steep) = (1 - risk.Weight, risk.Weight / risk.Tail);
            var costs = outcomes.Costs;
            if (outcomes.WantsGradients)
            {
                Differentiate(outcomes, kept, steep);
            }

            foreach (ref var cost in costs)
            {
                cost = double.IsFinite(cost)
                    ? (kept * cost) + (risk.Weight * threshold) + (steep * Math.Max(cost - threshold, 0))
                    : cost;
            }

            return update;
        }

        /// <summary>An infeasible scenario keeps the gradient of its violation.</summary>
        private void Differentiate(Outcomes outcomes, double kept, double steep)
        {
            var (gradients, last) = (outcomes.Gradients, outcomes.Gradients.Rows - 1);
            var costs = outcomes.Costs;
            var multiples = gradients[last];
            for (var j = 0; j < costs.Length; j++)
            {
                multiples[j] = !double.IsFinite(costs[j]) ? 1 : costs[j] > threshold ? kept + steep : kept;
            }

            for (var column = 0; column < last; column++)
            {
                TensorPrimitives.Multiply(gradients[column], multiples, gradients[column]);
            }

            // Raising the cost and the threshold alike raises the result by as much.
            Kernels.Rescale(multiples, -unit, unit);
        }
    }
}
