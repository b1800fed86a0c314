using GrpcSaa.Reports.Typography;
using GrpcSaa.V1;

namespace GrpcSaa.Reports.Summaries;

/// <summary>An iterate of a search, with the columns of table 1 of Shapiro and Homem-de-Mello (1998).</summary>
internal static class IterateSummary
{
    private const int MostValues = 12;

    public static string Line(Iterate iterate, bool maximize)
    {
        var objective = iterate.Objective;
        var values = iterate.Decision?.Values;
        string?[] columns =
        [
            values?.Count <= MostValues ? $"x = ({string.Join(' ', values.Select(value => $"{value:G4}"))})" : null,
            $"{(maximize ? "objective" : "cost")} {Figures.Value(objective.Estimate_)}"
                + (objective.HasUpper ? $" ± {Figures.Spread((objective.Upper - objective.Lower) / 2)}" : ""),
            iterate.HasBound ? $"bound {Figures.Value(iterate.Bound)}" : null,
            iterate.HasPValue ? $"T2 {Figures.Spread(iterate.Statistic)}, p {iterate.PValue:F4}" : null,
            Figures.Count(iterate.Samples, "scenario"),
        ];
        return $"iteration {iterate.Iteration:N0}: {string.Join(", ", columns.OfType<string>())}";
    }
}
