using GrpcSaa.Engine.Execution;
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

    protected override IEvaluator Over(double[] decision, IEvaluator? below) => new Evaluator(Program, decision, below!);

    private sealed class Evaluator(TwoStageProgram program, double[] decision, IEvaluator neutral) : IEvaluator
    {
        private readonly double[] hidden = program.First.Layout.HiddenCosts(decision);

        public CacheUpdate? Evaluate(ScenarioBlock scenarios, Outcomes outcomes, CancellationToken cancellation)
        {
            try
            {
                var update = neutral.Evaluate(scenarios, outcomes, cancellation);
                program.Risk!.Transform(hidden, outcomes.Costs, outcomes.WantsGradients ? outcomes.Gradients : null,
                    program.First.Layout.Unit);
                return update;
            }
            catch (Failure failure) when (failure.Kind == FailureKind.Unbounded && IgnoresBestOutcomes())
            {
                // The transformed cost has a floor where the model's own has none.
                using var transformed = For(program.Linear!);
                outcomes.Reset(scenarios.Count, outcomes.WantsGradients);
                transformed.At(decision).Evaluate(scenarios, outcomes, cancellation);
                return null;
            }
        }

        private bool IgnoresBestOutcomes()
        {
            var rest = (1 - program.Risk!.Tail) / 2;
            return program.Linear is not null && rest > 0 && program.Risk.Weigh([0, 1], [rest, 1 - rest])[0] == 0;
        }
    }
}
