using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Lp.Highs;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Solvers;

/// <summary>Explains a problem that has no optimum, in the model's own names.</summary>
internal static class Diagnosis
{
    /// <summary>The scenarios to spell out in one message.</summary>
    private const int MostScenarios = 4;

    /// <summary>Explains why no decision meets both the first stage's constraints and the cuts.</summary>
    public static Failure Infeasible(
        TwoStageProgram program, IReadOnlyList<FeasibilityCut> cuts, CancellationToken cancellation)
    {
        var first = program.First;
        var master = Projection.Restrict(first.Program, cuts).Build();
        var conflict = Conflict.Find(master, cancellation);
        if (conflict.Limits.Any(limit =>
            limit.Variable >= first.Program.Variables
            && cuts[limit.Variable - first.Program.Variables].Origin is not null))
        {
            return new Failure(
                FailureKind.Infeasible,
                "The model is infeasible over the scenarios that were used. These cannot all hold: "
                + $"{Phrases.List(conflict.Describe(master, column => first.VariableNames[column], Row))}.");
        }

        var scenarios = conflict.Limits
            .Where(limit => limit.Variable >= first.Program.Variables)
            .Select(limit => cuts[limit.Variable - first.Program.Variables].Scenario)
            .DistinctBy(scenario => string.Join(' ', scenario))
            .ToList();
        var cause = scenarios.Count == 0
            ? "Whatever the scenario, these cannot all hold: "
                + $"{Phrases.List(conflict.Describe(master, column => first.VariableNames[column], Row))}."
            : Explain(program.Recourse!, scenarios, cancellation);
        return new Failure(FailureKind.Infeasible, $"The model is infeasible. {cause}");

        string Row(int row) => row < first.RowNames.Length ? first.RowNames[row]
            : cuts[row - first.RowNames.Length].Origin is { } origin
                ? program.StochasticConstraints[origin.Constraint].Name
            : "a feasible recourse";
    }

    /// <summary>Explains a problem that is feasible only with fractions.</summary>
    public static Failure NoWholeDecision(TwoStageProgram program) => new(
        FailureKind.Infeasible,
        "The model is infeasible. Its constraints could all hold with fractions, but not with whole values of "
        + $"{Phrases.Quoted(program.First.IntegerNames.Concat(program.Recourse?.Second.IntegerNames ?? []))}.");

    /// <param name="program">A model with chance constraints.</param>
    /// <param name="isProved">Whether the search was complete.</param>
    public static Failure TooManyFailures(TwoStageProgram program, bool isProved) => new(
        FailureKind.Infeasible,
        (isProved ? "The model is infeasible over the scenarios that were used. No decision"
            : "The model may be infeasible. No decision was found that")
        + " meets its other constraints and fails seldom enough in "
        + $"{Phrases.Quoted(program.StochasticConstraints.Where(each => each.IsChance).Select(each => each.Name))}.");

    /// <summary>Explains a chance constraint that can fail by any amount.</summary>
    public static Failure NoBigM(Stage first, StochasticConstraint chance, IEnumerable<int> unbounded) =>
        Failure.InvalidModel(
            $"To prove an optimum, the constraint '{chance.Name}' needs a limit on how far it can fail, and none "
            + "follows from the model. Bound "
            + $"{Phrases.Quoted(unbounded.Select(column => first.VariableNames[column]))}.",
            chance.Field);

    /// <summary>Explains a search that has run far off and is still improving.</summary>
    public static Failure Runaway(TwoStageProgram program, double[] direction)
    {
        var largest = Kernels.Magnitude(direction);
        var moves =
            Phrases.Direction(program.First.VariableNames, direction.Select(move => Math.Round(move / largest, 3)));
        return new Failure(
            FailureKind.Unbounded,
            $"The model appears to have no optimum: its objective keeps improving as {moves}, however far. Add the "
            + "bound or constraint that should stop this.");
    }

    /// <summary>Explains a decision that is too far out for the master problem's numbers.</summary>
    public static Failure Remote(Stage first, double[] decision)
    {
        var (column, value) = decision.Index().MaxBy(each => Math.Abs(each.Item));
        return Failure.InvalidModel(
            $"The search for the optimum has taken '{first.VariableNames[column]}' to {Phrases.Number(value)}. Beside "
            + $"the model's other numbers, that is {SolvableRange.Remedy}");
    }

    private static string Explain(RecourseProgram program, List<double[]> scenarios, CancellationToken cancellation)
    {
        var form = ExtensiveForm.Build(program, StoredSample.Of(scenarios), [], cancellation).Program;
        if (program.Traits.HasIntegerRecourse
            && Conflict.Find(form, cancellation).Violation <= Tolerances.PrimalFeasibility)
        {
            return $"No decision leaves whole values of {Phrases.Quoted(program.Second.IntegerNames)} that suit "
                + $"{string.Join(" and ", scenarios.Take(MostScenarios).Select(program.Randomness.Describe))}.";
        }

        var (first, second) = (program.First, program.Second);
        var limits = Conflict.Find(form, cancellation).Describe(
            form,
            column => Name(column, first.VariableNames, second.VariableNames, ""),
            row => Name(row, first.RowNames, second.RowNames, "'"));
        if (scenarios.Count == 1)
        {
            return $"In {program.Randomness.Describe(scenarios[0])}, these cannot all hold: {Phrases.List(limits)}.";
        }

        var legend = scenarios.Take(MostScenarios)
            .Select((scenario, index) => $" Number {index + 1} is {program.Randomness.Describe(scenario)}.");
        return $"No one decision suits all of {scenarios.Count} scenarios, because these cannot all hold: "
            + $"{Phrases.List(limits)}.{string.Concat(legend)}";

        string Name(int index, string[] firstNames, string[] secondNames, string quote)
        {
            if (index < firstNames.Length)
            {
                return $"{quote}{firstNames[index]}{quote}";
            }

            var (scenario, variable) = Math.DivRem(index - firstNames.Length, secondNames.Length);
            return $"{quote}{secondNames[variable]}{quote}{(scenarios.Count > 1 ? $" (scenario {scenario + 1})" : "")}";
        }
    }
}
