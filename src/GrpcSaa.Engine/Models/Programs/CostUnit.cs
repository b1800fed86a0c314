namespace GrpcSaa.Engine.Models.Programs;

/// <summary>
/// What to measure a hidden variable in that stands for a cost. The solvers' tolerances are absolute, so its rows must
/// not have the size of the model's currency.
/// </summary>
internal static class CostUnit
{
    /// <summary>Typical costs between these suit the tolerances as they are.</summary>
    private const double Small = 1e-3, Large = 1e4;

    /// <summary>1, or a power of two near the median cost, or in the middle of a wide range.</summary>
    public static double Of(IEnumerable<RecourseProgram> stages)
    {
        if (CostRange.Of(stages) is { IsWide: true } range)
        {
            return range.Middle;
        }

        var certain = stages.SelectMany(stage => stage.First.Program.Cost.Concat(stage.Second.Program.Cost));
        var random =
            stages.SelectMany(stage => stage.Terms.FirstCost.Concat(stage.Terms.Cost), (_, term) => term.Scale);
        var sizes =
            (certain.Any(cost => cost != 0) ? certain : random).Select(Math.Abs).Where(size => size > 0).ToList();
        var typical = sizes.Order().ElementAtOrDefault(sizes.Count / 2);
        return typical is > Large or (> 0 and < Small) ? Math.ScaleB(1, Math.ILogB(typical)) : 1;
    }
}
