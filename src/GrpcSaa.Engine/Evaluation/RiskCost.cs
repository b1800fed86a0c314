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
    public override CostFunction Neutral => IgnoresBestOutcomes(Program) ? new OwnCost(Inner!) : Inner!;

    protected override IEvaluator Over(double[] decision, IEvaluator? below) =>
        new Evaluator(Program, decision, below!);

    /// <summary>Whether the measure can be finite although the recourse is unbounded in some scenarios.</summary>
    private static bool IgnoresBestOutcomes(TwoStageProgram program) =>
        program is { Recourse: not null, Linear: not null } && (1 - program.Risk!.Tail) / 2 is var best and > 0
        && program.Risk.Weigh([0, 1], [best, 1 - best])[0] == 0;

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
            catch (Failure failure) when (failure.Kind == FailureKind.Unbounded && IgnoresBestOutcomes(program))
            {
                // The transformed cost has a floor where the model's own has none.
                using var transformed = For(program.Linear!);
                outcomes.Reset(scenarios.Count, outcomes.WantsGradients);
                transformed.At(decision).Evaluate(scenarios, outcomes, cancellation);
                return null;
            }
        }
    }

    /// <summary>The model's own cost, where a scenario that is unbounded does not show that the model is.</summary>
    private sealed class OwnCost(CostFunction own) : LayeredCost(own.Program, scratchRows: 0, own)
    {
        protected override IEvaluator Over(double[] decision, IEvaluator? below) => new OwnEvaluator(below!);
    }

    private sealed class OwnEvaluator(IEvaluator own) : IEvaluator
    {
        public CacheUpdate? Evaluate(ScenarioBlock scenarios, Outcomes outcomes, CancellationToken cancellation)
        {
            try
            {
                return own.Evaluate(scenarios, outcomes, cancellation);
            }
            catch (Failure failure) when (failure.Kind == FailureKind.Unbounded)
            {
                throw Failure.Unsupported(
                    "In some scenarios the second stage's objective improves without limit. The risk measure may give "
                    + "them no weight, but an estimate needs a finite cost in each. Bound the second stage's "
                    + "variables, or ask for an exact or a sampled solve.");
            }
        }
    }
}
