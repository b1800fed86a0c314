using GrpcSaa.Reports.Typography;
using GrpcSaa.V1;

namespace GrpcSaa.Reports.Summaries;

/// <summary>How the decisions of a list fared, which was chosen, and what can be claimed for it.</summary>
internal sealed class SelectSummary : RunSummary<SelectResult>
{
    /// <summary>How a solve chose among its solutions, if it did.</summary>
    public static IEnumerable<string> Lines(SolveResult result) => result.Selection switch
    {
        null => [],
        { Contenders.Count: 1 } => ["No sample gave another solution."],
        var selection =>
        [
            $"It was selected among {selection.Contenders.Count:N0} distinct solutions"
            + (selection.HasIndifference
                ? $", and at the same confidence is within {Figures.AtMost(selection.Indifference)} of their best."
                : "."),
        ],
    };

    protected override IEnumerable<string> Describe(SelectResult result) => result.Selection is null
        ? [Verdict(result)]
        :
        [
            .. Standings(result),
            "",
            .. Wording.Decision(result.Decision),
            .. result.Objective is { } objective
                ? [Wording.Objective(objective, result.Maximize, result.Confidence, result.Risk)]
                : Array.Empty<string>(),
            Verdict(result),
        ];

    protected override string Verdict(SelectResult result) => result.Selection is null
        ? "The run stopped before it had compared the decisions."
        : (result.Status == ResultStatus.LimitReached ? "The run stopped before it was done. " : "") + Choice(result);

    /// <summary>The contenders in the list's order. Of a long list, the choice and those that look best.</summary>
    private static IEnumerable<string> Standings(SelectResult result)
    {
        var all = result.Selection.Contenders;
        var selected = (int)result.Selection.Selected;
        var shown = Enumerable.Range(0, all.Count)
            .OrderBy(index => (index != selected, result.Maximize ? -all[index].Objective : all[index].Objective))
            .Take(Wording.MostRows).Order();
        var rows = shown.Select(index => new[]
        {
            $"{index + 1}",
            index == selected ? "selected"
            : double.IsInfinity(all[index].Objective) ? "infeasible"
            : all[index].ScreenedOut ? "screened out" : "",
            Figures.Value(all[index].Objective),
            $"{all[index].Samples:N0}",
        });
        var table = Table.Lines(rows.Prepend(["Decision", "Outcome", "Mean", "Scenarios"]), textColumns: 2);
        return all.Count > Wording.MostRows
            ? table.Append($"  Not shown: {all.Count - Wording.MostRows:N0} more; --json has all.")
            : table;
    }

    private static string Choice(SelectResult result)
    {
        var selection = result.Selection;
        var number = result.Selection.Selected + 1;
        return result switch
        {
            { Status: ResultStatus.Exact } =>
                $"Decision {number} is the best in the list. Every scenario was used, so there is no sampling error.",
            { Selection.HasIndifference: true } =>
                $"With {Figures.Percent(result.Confidence)} confidence, decision {number} is within "
                + $"{Figures.AtMost(selection.Indifference)} of the best in the list.",

            // An approximation is never shown as certainty.
            { Selection.HasProbabilityOfBest: true } =>
                $"Decision {number} looks best in the list, with an estimated probability of "
                + $"{Math.Min(99, Math.Floor(100 * selection.ProbabilityOfBest))}%. That is no guarantee.",
            _ => $"Decision {number} looks best in the list. That is no guarantee.",
        };
    }
}
