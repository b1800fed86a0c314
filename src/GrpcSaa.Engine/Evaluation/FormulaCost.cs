using System.Numerics.Tensors;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Expressions;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation;

/// <summary>The cost of a formula, added to that of the model's linear recourse if it has one.</summary>
internal sealed class FormulaCost : LayeredCost
{
    private readonly Tape formula;
    private readonly Pool<Workspace> workspaces;

    public FormulaCost(FormulaProgram program)
        : base(program, 2 * program.Formula.Registers, program.Remainder is null ? null : For(program.Remainder))
    {
        formula = program.Formula;
        workspaces = new(() => new Workspace(program, Capacity));
    }

    protected override IEvaluator Over(double[] decision, IEvaluator? below) => new Evaluator(this, decision, below);

    private sealed class Workspace(FormulaProgram program, int capacity)
    {
        public Block Registers { get; } = new(program.Formula.Registers, capacity);

        public Lazy<ReverseSweep> Reverse { get; } = new(() => new ReverseSweep(program.Formula, capacity));

        public Lazy<Block> Gradients { get; } = new(() => new Block(program.Decisions, capacity));

        /// <summary>The evaluator whose decision the registers hold, and for how many scenarios.</summary>
        public (IEvaluator? Evaluator, int Count) Bound { get; set; }
    }

    private sealed class Evaluator(FormulaCost cost, double[] decision, IEvaluator? recourse) : IEvaluator
    {
        public CacheUpdate? Evaluate(ScenarioBlock scenarios, Outcomes outcomes, CancellationToken cancellation)
        {
            using var loan = cost.workspaces.Borrow();
            var workspace = loan.Item;
            var formula = cost.formula;
            if (workspace.Bound.Evaluator != this || workspace.Bound.Count < scenarios.Count)
            {
                workspace.Registers.Count = scenarios.Count;
                formula.Bind(decision, workspace.Registers);
                workspace.Bound = (this, scenarios.Count);
            }

            formula.Advance(scenarios.Values, workspace.Registers);
            var values = formula.Values(formula.Registers - 1, scenarios.Values, workspace.Registers);
            if (recourse is null)
            {
                values.CopyTo(outcomes.Costs);
                if (outcomes.WantsGradients)
                {
                    workspace.Reverse.Value.Run(scenarios.Values, workspace.Registers, outcomes.Gradients);
                }

                return null;
            }

            var update = recourse.Evaluate(scenarios, outcomes, cancellation);
            TensorPrimitives.Add(values, outcomes.Costs, outcomes.Costs);
            if (outcomes.WantsGradients)
            {
                AddGradients(scenarios, workspace, outcomes);
            }

            return update;
        }

        private static void AddGradients(ScenarioBlock scenarios, Workspace workspace, Outcomes outcomes)
        {
            var gradients = workspace.Gradients.Value;
            gradients.Count = scenarios.Count;
            workspace.Reverse.Value.Run(scenarios.Values, workspace.Registers, gradients);
            for (var column = 0; column < gradients.Rows; column++)
            {
                for (var j = 0; j < scenarios.Count; j++)
                {
                    // An infeasible scenario's gradient is that of its violation, in which the formula has no part.
                    outcomes.Gradients[column, j] += double.IsFinite(outcomes.Costs[j]) ? gradients[column, j] : 0;
                }
            }
        }
    }
}
