using GrpcSaa.Reports.Typography;
using GrpcSaa.V1;

namespace GrpcSaa.Reports.Summaries;

/// <summary>What a solve is predicted to need, and the constants behind the theory's own answer.</summary>
internal sealed class PlanSummary(bool hasBudget) : RunSummary<PlanResult>
{
    public static IEnumerable<string> Lines(CalculateResponse answer)
    {
        string[] titles = answer.Steps is [{ HasTolerance: true }, ..]
            ? ["Iteration", "Scenarios", "Tolerance"]
            : ["Iteration", "Scenarios"];
        var steps = answer.Steps.Select((step, index) =>
            new[] { $"{index + 1}", Size(step.Samples), Figures.Spread(step.Tolerance) }[..titles.Length]);
        return answer.Steps.Count == 0
            ? [$"Scenarios: {Size(answer.Samples)}", answer.Explanation]
            : [.. Table.Lines(steps.Prepend(titles), 0), $"Scenarios in all: {Size(answer.Samples)}",
                answer.Explanation];
    }

    protected override IEnumerable<string> Describe(PlanResult result) =>
        [Verdict(result), .. Alternatives(result), .. Constants(result.Constants)];

    protected override string Verdict(PlanResult result) =>
        result.Prediction is null ? "The pilot stopped before it had a prediction." : Forecast(result);

    private static string Size(double count) => count < 1e15 ? $"{count:N0}" : $"{count:0.0e0}";

    private static string Time(Prediction prediction) => Figures.Time(prediction.RunTime.ToTimeSpan());

    private static IEnumerable<string> Alternatives(PlanResult result) => result.Alternatives.Count == 0 ? [] :
    [
        $"The gap falls as the sample size to the power -{result.Decay:0.0#}.",
        "",
        .. Table.Lines(
            result.Alternatives.Prepend(result.Prediction)
                .Select(each =>
                    new[] { $"{each.Replications}", Size(each.Samples), $"{each.Rounds}",
                        Figures.AtMost(each.Gap), Time(each) })
                .Prepend(["Replications", "Scenarios", "Rounds", "Gap", "Time"]),
            0),
    ];

    private static IEnumerable<string> Constants(ModelConstants? constants)
    {
        if (constants is null)
        {
            return [];
        }

        (string Name, double Value, bool IsKnown)[] rows =
        [
            ("Objective", constants.Objective, true),
            ("Standard deviation", constants.StdDev, true),
            ("Variance of a difference", constants.Variance, true),
            ("Lipschitz constant", constants.Lipschitz, true),
            ("Diameter", constants.Diameter, constants.HasDiameter),
            ("Condition number", constants.ConditionNumber, constants.HasConditionNumber),
        ];
        string[] theory = constants.HasTheorySamples
            ? [$"With these, the theory's bound asks for {Size(constants.TheorySamples)} scenarios."]
            : [];
        var table =
            Table.Lines(rows.Where(row => row.IsKnown).Select(row => new[] { row.Name, Figures.Spread(row.Value) }));
        return ["", "Estimated near the optimum:", .. table, .. theory];
    }

    private string Forecast(PlanResult result)
    {
        var prediction = result.Prediction;
        var objective = result.Constants?.Objective ?? result.Rounds[^1].Objective;
        var gap = Wording.Gap(prediction.Gap, objective, objective);
        var effort =
            $"{prediction.Replications} samples of {Figures.Count(prediction.Samples, "scenario")}, in about "
            + $"{Time(prediction)}";
        return result.Status == ResultStatus.Exact
            ? $"A solve will use every scenario ({prediction.Samples:N0} in all) and be exact, in about "
                + $"{Time(prediction)}."
            : prediction.Reachable ? $"A solve should certify a gap of about {gap} with {effort}."
            : hasBudget ? $"No solve should fit the budget. The quickest certifies a gap of about {gap} with {effort}."
            : $"A solve should not reach the target. It would stop at a gap of about {gap} with {effort}.";
    }
}
