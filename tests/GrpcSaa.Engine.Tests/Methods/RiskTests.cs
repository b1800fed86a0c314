using GrpcSaa.Engine.Analyses.Gaps;
using GrpcSaa.Engine.Methods.Default;

namespace GrpcSaa.Engine.Tests.Methods;

/// <summary>The mean-CVaR objective, on a newsvendor whose risk has a closed form.</summary>
public class RiskTests
{
    /// <summary>Half the mean and half the CVaR is least where its slope, x / 100 × 3 / 2 − 1 / 2, is 0.</summary>
    private const double Best = 100.0 / 3;

    [Fact]
    [Slow]
    public void The_certificate_and_the_objective_cover()
    {
        var reports =
            Trials.Repeat(Newsvendor(), "lhs", 25, experiment => new DefaultMethod(new()).Solve(experiment));

        Assert.All(reports, report => Assert.Equal(Verdict.Certified, report.Verdict));
        Lab.AtLeastNominal(reports.Count(report => Risk(report.Decision![0]) - Risk(Best) <= report.Gap!.Upper), 25);
        Lab.AtLeastNominal(reports.Count(report => report.Objective!.Covers(Risk(report.Decision![0]))), 25);
        Lab.AtLeastNominal(reports.Count(report => report.Bound <= Risk(Best)), 25);
    }

    [Theory]
    [InlineData("mc")]
    [InlineData("lhs")]
    [Slow]
    public void A_given_decision_is_judged_with_a_threshold_of_its_own(string design)
    {
        var gaps = Trials.Repeat(Newsvendor(), design, 40, experiment => GapEstimation.Run(
            experiment, new([50, 0], []),
            new() { Samples = 100, Replications = 10, EvaluationSamples = 4000 }, _ => { }));

        Lab.AtLeastNominal(gaps.Count(report => report.Gap!.Upper >= Risk(50) - Risk(Best)), gaps.Count);
        Lab.AtLeastNominal(gaps.Count(report => report.Objective!.Covers(Risk(50))), gaps.Count);

        // The gap is 2.08. Small samples overstate it, and a wrong threshold would do so by more.
        Assert.InRange(gaps.Average(report => report.Gap!.Estimate), 2, 3.2);
    }

    [Fact]
    public void Quantiles_and_spread_are_those_of_the_cost_itself()
    {
        var report = Trials.Evaluate(Newsvendor(), [100, 0], new() { Samples = 40_000, Levels = [0.5] });

        Assert.Equal(Risk(100), report.Objective!.Value, 0.05);
        Assert.Equal(-50, report.Quantiles[0].Cost.Value, 0.1);
        Assert.Equal(300 / Math.Sqrt(12), report.StdDev!.Value, 0.1);
    }

    [Fact]
    public void A_maximisation_is_the_mirror_and_both_solvers_agree()
    {
        var values = new[] { (false, SolverKind.Extensive), (false, SolverKind.Decomposition),
            (true, SolverKind.Decomposition) }
            .Select(each =>
                Lab.Run(Newsvendor(each.Item1), 1, experiment =>
                    DirectSolve.Sampled(experiment, 300, each.Item2, _ => { })))
            .ToList();

        Assert.All(values, report => Lab.Near(values[0].Objective!.Value, report.Objective!.Value, 1e-7));
    }

    /// <summary>For orders of 20 or more, the worst fifth of demands average 10 and are all sold.</summary>
    private static double Risk(double order) => (TestModel.NewsvendorCost(order) + order - 30) / 2;

    private static TwoStageProgram Newsvendor(bool maximize = false) => new TestModel(maximize)
        .Random("demand", new UniformDistribution(0, 100)).First("order", 0).Second("sold")
        .Recourse("sales", "sold <= order and sold <= demand").Objective(maximize ? "3*sold - order" : "order - 3*sold")
        .Cvar(0.8, 0.5).Compile();
}
