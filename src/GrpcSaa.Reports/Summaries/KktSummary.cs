using GrpcSaa.Reports.Typography;
using GrpcSaa.V1;

namespace GrpcSaa.Reports.Summaries;

/// <summary>Whether a decision meets the optimality conditions, and how much the test could have missed.</summary>
internal sealed class KktSummary : RunSummary<KktResult>
{
    /// <summary>The laws are approximate, and say little further out.</summary>
    private const double SmallestPValue = 1e-4;

    protected override IEnumerable<string> Describe(KktResult result) =>
    [
        .. Wording.Decision(result.Decision),
        .. Active(result),
        .. Direction(result),
        .. Optimum(result.Optimum, result.Decision, result.Confidence, result.SolvedSamples > 0),
        .. new[] { result.Objective }.OfType<Estimate>()
            .Select(objective => Wording.Objective(objective, result.Maximize, result.Confidence, risk: null)),
        .. Conclusion(result),
    ];

    protected override string Verdict(KktResult result) => Conclusion(result).First();

    private static IEnumerable<string> Conclusion(KktResult result) =>
        result.Infeasibility is { } found ? [Wording.Infeasibility(found)]
        : result.HasPValue ? Test(result)
        : ["The run ended before there was a test."];

    private static IEnumerable<string> Active(KktResult result) => Section(
        "Active constraints, and the objective's change for each unit by which the limit rises:",
        [
            .. result.Active.OrderBy(limit => limit.Multiplier == 0).Select(limit => new[]
            {
                limit.Name,
                limit.Side == LimitSide.Equal
                    ? limit.IsBound ? "fixed" : "equality"
                    : $"{(limit.Side == LimitSide.Lower ? "lower" : "upper")} {(limit.IsBound ? "bound" : "limit")}",
                Figures.Spread(limit.Multiplier),
                limit.OptimalMultiplier is { } best
                    ? $"at the optimum {Wording.Estimate(best, result.Confidence)}"
                    : "",
            }),
        ]);

    private static IEnumerable<string> Direction(KktResult result) => result.Descent is not { } descent ? [] : Section(
        $"A feasible direction, along which the slope is {Wording.Estimate(descent.Slope, result.Confidence)}:",
        [
            .. result.Decision.Names.Zip(descent.Direction).Where(move => move.Second != 0)
                .OrderByDescending(move => Math.Abs(move.Second))
                .Select(move => new[] { move.First, Figures.Spread(move.Second) }),
        ]);

    public static IEnumerable<string> Optimum(
        OptimumIntervals? optimum, Decision decision, double confidence, bool isSolved) => optimum is null ? [] :
    [
        .. Section(
            isSolved
                ? $"The true optimum, if the decision solves a problem of {optimum.Samples:N0} independent scenarios:"
                : $"The true optimum, from {optimum.Samples:N0} scenarios:",
            [
                .. decision.Names.Zip(
                    optimum.Values, (name, value) => new[] { name, Wording.Estimate(value, confidence) }),
            ]),
        $"Bias of the optimal value of {optimum.Samples:N0} independent scenarios: {Figures.Spread(optimum.Bias)}",
    ];

    private static IEnumerable<string> Test(KktResult result)
    {
        var word = result.Rejected ? "Rejected" : "Not rejected";
        var slope = Figures.Spread(result.Residual);
        if (!result.HasConfidence)
        {
            yield return $"{word}: over every scenario, the steepest feasible slope is {slope}.";
            yield break;
        }

        yield return $"{word}: the optimality conditions have {PValue(result.PValue)} on "
            + $"{Figures.Count(result.Samples, "scenario")}"
            + (result.SolvedSamples > 0 ? $", allowing for a solution's error from {result.SolvedSamples:N0}." : ".");
        yield return $"  T1 {Statistic(result.T1)}";
        yield return $"  T2 {Statistic(result.T2)}";
        yield return $"The steepest feasible slope is about {slope}, and the gradient's "
            + $"{Figures.Percent(result.Confidence)} region has a radius of {Figures.AtMost(result.RegionRadius)}.";
        yield return !result.Rejected ? "That is no proof of optimality: a slope within the radius can go unnoticed."
            : "A decision can be rejected and still cost very little more than the best; 'saa gap' says how much.";
        if (result.SuggestedSamples > result.Samples)
        {
            yield return $"If that slope is real, about {result.SuggestedSamples:N0} scenarios would confirm it.";
        }

        if (result.Variances is { } variances)
        {
            yield return $"Variance for one scenario: likelihood ratio {Figures.Spread(variances.LikelihoodRatio)}, "
                + $"with control variates {Figures.Spread(variances.Controlled)}, subgradient "
                + $"{Figures.Spread(variances.Subgradient)}, mixed {Figures.Spread(variances.Mixed)}.";
        }
    }

    private static string Statistic(KktStatistic statistic) =>
        $"= {Figures.Spread(statistic.Value)} with {Figures.Count(statistic.DegreesOfFreedom, "degree")} of freedom, "
        + $"{PValue(statistic.PValue)} " + statistic.Law switch
        {
            NullLaw.Hotelling => "(Hotelling's law)",
            NullLaw.Pearson => "(Pearson's approximation)",
            NullLaw.SimulatedChiBar => "(simulated chi-bar-squared law, as a multiplier may be zero)",
            NullLaw.ConservativeBound => "(a conservative bound, as a multiplier may be zero)",
            _ => "(no free direction has a variance)",
        };

    private static string PValue(double value) =>
        value < SmallestPValue ? $"p < {Figures.Spread(SmallestPValue)}" : $"p = {Figures.Spread(value)}";

    private static IEnumerable<string> Section(string title, List<string[]> rows) => rows.Count == 0 ? [] :
    [
        title,
        .. Table.Lines(rows.Take(Wording.MostRows), textColumns: rows[0].Length),
        .. rows.Count > Wording.MostRows
            ? new[] { $"  Not shown: {rows.Count - Wording.MostRows:N0} more; --json has all." }
            : [],
        "",
    ];
}
