using GrpcSaa.Reports.Typography;
using GrpcSaa.V1;

namespace GrpcSaa.Reports.Summaries;

/// <summary>How sure a result is of each constraint that need not hold in every scenario.</summary>
internal static class ConstraintSummary
{
    /// <summary>Constraints that are not known to hold come first, so that a long list hides none of them.</summary>
    public static IEnumerable<string> Lines(IReadOnlyList<ConstraintCheck> checks, string heading = "Constraints")
    {
        if (checks.Count == 0)
        {
            return [];
        }

        var sampled = checks.FirstOrDefault(check => check.HasConfidence);
        var rows = checks.OrderBy(check => check.Verdict == ConstraintVerdict.Holds).Take(Wording.MostRows)
            .Select(check => new[] { check.Name, Verdict(check), Evidence(check) });
        string[] rest = checks.Count > Wording.MostRows ? ["  More are not shown; --json has all."] : [];
        return
        [
            "",
            sampled is null ? $"{heading}:" : $"{heading}, at {Figures.Percent(sampled.Confidence)} confidence:",
            .. Table.Lines(rows, textColumns: 3),
            .. rest,
        ];
    }

    public static bool AllHold(IEnumerable<ConstraintCheck> checks) =>
        checks.All(check => check.Verdict == ConstraintVerdict.Holds);

    public static string Verdict(ConstraintCheck check) => check.Verdict switch
    {
        ConstraintVerdict.Holds => "holds",
        ConstraintVerdict.Violated => "does not hold",
        _ => "not confirmed",
    };

    public static string Evidence(ConstraintCheck check)
    {
        var value = check.Violation.Estimate_;
        var lower = check.Violation.Lower;
        var upper = check.Violation.Upper;
        var shown = lower < upper && double.IsFinite(upper - lower)
            && Figures.Interval(value, lower, upper) is var range
            ? $"{range.Estimate} ({range.Lower} to {range.Upper})"
            : Figures.Value(value);
        return check.Kind switch
        {
            ConstraintKind.Probability => $"fails with probability {shown}, of {Figures.Value(check.Allowed)} allowed",
            ConstraintKind.Expectation => $"mean excess {shown}",
            ConstraintKind.Cvar => $"mean excess in its tail {shown}",
            _ => $"mean excess in its weakest tail {shown}",
        };
    }
}
