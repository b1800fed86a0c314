using System.Text.RegularExpressions;
using GrpcSaa.Reports.Typography;
using GrpcSaa.V1;

namespace GrpcSaa.Reports.Charts;

/// <summary>What a policy does from stage to stage.</summary>
internal static partial class FanCharts
{
    /// <summary>The stages' objective, and then each variable that recurs and varies, in the model's order.</summary>
    public static IEnumerable<Chart> Of(SimulateResult paths)
    {
        var objective = paths.Stages.Select(stage => new Point(stage.Stage, stage.Objective)).ToList();
        return Families(paths).Where(family => family.Points.Exists(each => each.Values.StdDev > 0))
            .Prepend((paths.Maximize ? "Objective of each stage" : "Cost of each stage", objective))
            .Where(family => family.Item2.Count > 0 && family.Item2.TrueForAll(each => IsWhole(each.Values, paths)))
            .Select(family => Fan(family.Item1, family.Item2, paths));
    }

    private static bool IsWhole(PathSummary? values, SimulateResult paths) =>
        values?.Quantiles.Count == paths.Levels.Count && double.IsFinite(values.Mean + values.Quantiles.Sum());

    /// <summary>Variables of different stages are one quantity if their names differ in just one number.</summary>
    private static IEnumerable<(string Name, List<Point> Points)> Families(SimulateResult paths)
    {
        var taken = new HashSet<PathSummary>(ReferenceEqualityComparer.Instance);
        var candidates =
            from stage in paths.Stages
            from variable in stage.Variables
            from Match number in Number().Matches(variable.Name)
            let name = variable.Name
            group new Point(
                stage.Stage, variable) by (Before: name[..number.Index], After: name[(number.Index + number.Length)..]);
        foreach (var family in candidates.Where(each => each.Count() > 1))
        {
            if (family.DistinctBy(each => each.Stage).Count() == family.Count()
                && !family.Any(each => taken.Contains(each.Values)))
            {
                taken.UnionWith(family.Select(each => each.Values));
                yield return ($"{family.Key.Before}t{family.Key.After}", [.. family]);
            }
        }
    }

    private static Chart Fan(string title, List<Point> points, SimulateResult paths)
    {
        var stages = points.ConvertAll(each => (double)each.Stage);
        var levels = paths.Levels.Index().OrderBy(each => each.Item).ToList();
        var bands = levels.Zip(levels.AsEnumerable().Reverse()).Take(Math.Min(2, levels.Count / 2));
        return new Chart
        {
            Kind = ChartKind.Fan,
            Title = title,
            Caption = $"Quantiles of {Figures.Count(paths.SummarizedSamples, "path")}, each stage on its own.",
            Positions = new() { Label = "Stage" },
            Values = new(),
            Series =
            {
                bands.Select((ends, depth) => new Series
                {
                    Name = $"{Figures.Rounded(100 * ends.First.Item)} to {Figures.Rounded(100 * ends.Second.Item)}%",
                    Mark = Mark.Band,
                    Color = depth == 0 ? Palette.Pale : Palette.Light,
                    Positions = { stages },
                    Lower = { points.Select(each => each.Values.Quantiles[ends.First.Index]) },
                    Upper = { points.Select(each => each.Values.Quantiles[ends.Second.Index]) },
                }),
                ResultCharts.Line("Mean", Palette.Main, stages, points.Select(each => each.Values.Mean)),
            },
        };
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    private sealed record Point(uint Stage, PathSummary Values);
}
