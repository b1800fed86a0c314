using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>The cost of a recourse with integer variables: that of its relaxation, plus a surcharge.</summary>
/// <remarks>
/// The slopes are those of the cuts of Laporte and Louveaux (1993), with the relaxation's cut for their constant
/// lower bound: the surcharge is taken off again for each binary decision that differs. So they give cuts below the
/// cost only if <see cref="RecourseProgram.HasBinaryLinks"/>, and only at whole decisions.
/// </remarks>
internal sealed class IntegerCost(RecourseProgram program)
    : LayeredCost(program, scratchRows: 0, new RecourseCost(program.WithContinuousRecourse()))
{
    /// <summary>Each scenario is a search, so blocks are small enough to keep every thread busy.</summary>
    private const int SearchBlock = 16;

    private readonly Pool<ScenarioSearch> searches = new(() => new ScenarioSearch());
    private readonly int[] links = program.HasBinaryLinks ? program.Links : [];
    private readonly bool hasSwitches = !program.HasFixedMatrix || BigCoefficients.AnyLarge(program.Second.Program);

    public override int BlockSize => Math.Min(SearchBlock, base.BlockSize);

    public override IEvaluator Relaxed(double[] decision) => Inner!.At(decision);

    public override IEvaluator? Underestimate(double[] decision) => Inner!.Underestimate(decision);

    public override IEnumerable<string> Conflicts(
        double[] decision, double[] scenario, CancellationToken cancellation)
    {
        var outcomes = new Outcomes(decision.Length, 1);
        outcomes.Reset(1, wantsGradients: false);
        Relaxed(decision).Evaluate(StoredSample.Of([scenario]).ToBlock(), outcomes, cancellation);
        return outcomes.Infeasible > 0
            ? base.Conflicts(decision, scenario, cancellation)
            : ["the second stage's constraints", $"whole values of {Phrases.Quoted(program.Second.IntegerNames)}"];
    }

    public override void Dispose()
    {
        searches.Dispose();
        base.Dispose();
    }

    protected override IEvaluator Over(double[] decision, IEvaluator? below) =>
        new Evaluator(this, decision, new RecourseLimits(program, decision), below!);

    private void AddSurcharges(
        double[] decision, RecourseLimits limits, ScenarioBlock scenarios, Outcomes outcomes,
        CancellationToken cancellation)
    {
        using var loan = searches.Borrow();
        loan.Item.Restart();
        var factors = program.Factors.Run(scenarios.Values);
        for (var j = 0; j < scenarios.Count; j++)
        {
            if (double.IsInfinity(outcomes.Costs[j]))
            {
                continue;
            }

            var realized = program.Realize(factors.Column(j));
            var second = limits.Apply(realized.Second, factors.Column(j));
            var cost = realized.Constant + Kernels.Dot(realized.FirstCost, decision)
                + loan.Item.Optimum(second, hasSwitches, cancellation);
            var surcharge = Math.Max(0, cost - outcomes.Costs[j]);
            var isFeasible = double.IsFinite(cost);
            outcomes.Costs[j] = cost;
            if (!isFeasible)
            {
                // The violation is 1 less the number of binary decisions that differ.
                outcomes.MarkInfeasible(j, 1);
                for (var column = 0; column < decision.Length; column++)
                {
                    outcomes.Gradients[column, j] = 0;
                }
            }

            foreach (var column in outcomes.WantsGradients ? links : [])
            {
                outcomes.Gradients[column, j] += (decision[column] > 0.5 ? 1 : -1) * (isFeasible ? surcharge : 1);
            }
        }
    }

    private sealed class Evaluator(IntegerCost cost, double[] decision, RecourseLimits limits, IEvaluator relaxed)
        : IEvaluator
    {
        public CacheUpdate? Evaluate(ScenarioBlock scenarios, Outcomes outcomes, CancellationToken cancellation)
        {
            var update = relaxed.Evaluate(scenarios, outcomes, cancellation);
            cost.AddSurcharges(decision, limits, scenarios, outcomes, cancellation);
            return update;
        }
    }
}
