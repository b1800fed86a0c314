using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Evaluation;

/// <summary>
/// The cost that a client's function gives. Nothing that it returns is used before it has been checked.
/// </summary>
internal sealed class CallbackCost(CallbackProgram program) : CostFunction(program, scratchRows: 0, LargestBlock)
{
    /// <summary>Large blocks spread the time of a round trip.</summary>
    private const int LargestBlock = 1 << 13;

    /// <summary>A slow function gets blocks of about this many seconds, so that a run can stop soon.</summary>
    private const double BlockSeconds = 0.1;

    /// <summary>A difference's step, relative to the variable. It leaves ten digits of a cost's sixteen.</summary>
    private const double DifferenceStep = 1e-6;

    /// <summary>A variance of numbers much larger than this would overflow.</summary>
    private const double Largest = 1e100;

    public override int BlockSize => (int)Math.Clamp(BlockSeconds / program.Seconds, 1, Capacity);

    public override IEvaluator At(double[] decision) => new Evaluator(this, program.First.Layout.Visible(decision));

    private void Evaluate(double[] decision, ScenarioBlock scenarios, Outcomes outcomes, CancellationToken cancellation)
    {
        var count = scenarios.Count;
        var width = decision.Length;
        var sign = program.Maximize ? -1 : 1;
        var rows = scenarios.ToRows();
        var (costs, slopes) = Ask(decision, outcomes.WantsGradients && program.GivesSubgradients);
        for (var j = 0; j < count; j++)
        {
            outcomes.Costs[j] = sign * costs[j];
        }

        for (var column = 0; column < width && outcomes.WantsGradients; column++)
        {
            var along = program.GivesSubgradients ? j => slopes[(j * width) + column] : Difference(column);
            for (var j = 0; j < count; j++)
            {
                outcomes.Gradients[column, j] = sign * along(j);
            }
        }

        for (var hidden = width; hidden < program.Decisions && outcomes.WantsGradients; hidden++)
        {
            outcomes.Gradients[hidden].Clear();
        }

        // The function may be undefined outside the variable's bounds, and between whole values.
        Func<int, double> Difference(int column)
        {
            var first = program.First.Program;
            var value = decision[column];
            var moved = (double[])[.. decision];
            var (above, below) = (first.Upper[column] - value, value - first.Lower[column]);
            var step = first.IsInteger(column) ? 0 : DifferenceStep * Math.Max(1, Math.Abs(value));
            moved[column] += above >= Math.Min(step, below) ? Math.Min(step, above) : -Math.Min(step, below);
            var others = moved[column] == value ? null : Ask(moved, subgradients: false).Costs;
            return j => others is null ? 0 : (others[j] - costs[j]) / (moved[column] - value);
        }

        (double[] Costs, double[] Subgradients) Ask(double[] point, bool subgradients)
        {
            var answer = program.Function!(point, rows, count, subgradients, cancellation);
            Check(answer.Costs, "cost", 1, point, scenarios);
            if (subgradients)
            {
                Check(answer.Subgradients, "subgradient", width, point, scenarios);
            }

            return answer;
        }
    }

    private void Check(double[] numbers, string noun, int width, double[] decision, ScenarioBlock scenarios)
    {
        if (numbers.Length != scenarios.Count * width)
        {
            throw new Failure(
                FailureKind.Callback,
                $"The callback returned {Phrases.Count(numbers.Length)} numbers as the {noun}s of "
                + $"{Phrases.Count(scenarios.Count)} scenarios, and it must return {Phrases.Count(width)} for each.");
        }

        if (Array.FindIndex(numbers, double.IsNaN) is var nan
            && (nan >= 0 ? nan : Array.FindIndex(numbers, each => Math.Abs(each) >= Largest)) is >= 0 and var bad)
        {
            throw new Failure(
                nan >= 0 ? FailureKind.Callback : FailureKind.NotFinite,
                $"The callback returned {numbers[bad]} as a {noun}, for the decision "
                + $"{Phrases.Assignments(program.First.VariableNames, decision)} in the scenario "
                + $"{Phrases.Assignments(program.Randomness.Names, scenarios.Values.Column(bad / width))}. It must be "
                + $"below {Largest:0e0} in size wherever the bounds and constraints allow the decision to be.");
        }
    }

    private sealed class Evaluator(CallbackCost cost, double[] decision) : IEvaluator
    {
        public CacheUpdate? Evaluate(ScenarioBlock scenarios, Outcomes outcomes, CancellationToken cancellation)
        {
            cost.Evaluate(decision, scenarios, outcomes, cancellation);
            return null;
        }
    }
}
