using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Inference.VarianceReduction;

namespace GrpcSaa.Engine.Tests.Inference.Estimation;

public class PairedDifferenceTests
{
    [Theory]
    [InlineData("mc", false)]
    [InlineData("lhs", false)]
    [InlineData("sobol", false)]
    [InlineData("antithetic", false)]
    [InlineData("mc", true)]
    public void The_difference_is_unbiased_covers_and_gains_from_pairing(string design, bool reduced)
    {
        var options = reduced
            ? new EvaluationOptions { Samples = 2000, Controls = Controls.Inputs, Importance = Importance.Additive }
            : new EvaluationOptions { Samples = 2000 };

        var runs = Trials.Estimates(TestModel.Newsvendor(), [[60], [63]], options, design);

        var differences = runs.ConvertAll(run => run.Difference!.Cost);
        Trials.UnbiasedAndCovering(differences, TestModel.NewsvendorCost(60) - TestModel.NewsvendorCost(63));
        Trials.UnbiasedAndCovering(runs.Select(run => run.Costs[1].Cost), TestModel.NewsvendorCost(63));

        // The techniques take out most of the noise that the two costs share, which leaves pairing less to gain.
        var unpaired = Enumerable.Range(0, 2).Sum(index => Trials.Variance(runs.Select(run => run.Costs[index].Cost)));
        Assert.InRange(Trials.Variance(differences) / unpaired, 0, reduced ? 1 : 0.1);
    }

    [Fact]
    public void Equally_good_decisions_are_told_apart_at_the_stated_rate()
    {
        var runs =
            Trials.Estimates(TestModel.Newsvendor(), [[60], [(400.0 / 3) - 60]], new() { Samples = 1000 }, "mc", 600);

        Assert.InRange(runs.Count(run => run.Difference!.Sign != 0), 14, 48);
        Assert.All(runs, run => Assert.Equal(run.Difference!.Sign != 0, run.Difference.PValue < 0.05));
    }

    [Fact]
    public void A_difference_that_never_varies_has_no_p_value_and_a_warning()
    {
        var report = Trials.Evaluate(TestModel.Newsvendor(), [60], new() { Samples = 1000, Rival = new([60], []) });

        Assert.Equal((0, null), (report.Comparison!.Difference!.Sign, report.Comparison.Difference.PValue));
        Assert.Contains("That is no proof", Assert.Single(report.Warnings));
    }

    [Theory]
    [InlineData(10, 5, null, -1)]
    [InlineData(5, 10, null, 1)]
    [InlineData(10, 5, 1000L, -1)]
    [InlineData(5, 6, 1000L, null)]
    public void Either_decision_can_lack_a_recourse(double first, double second, long? samples, int? sign)
    {
        var program = new TestModel().Random("demand", TestModel.Discrete(2, 8)).First("stock", 0).Second("sold")
            .Objective("stock").Recourse("supply", "sold <= stock").Recourse("meet", "sold >= demand").Build();

        var report = Trials.Evaluate(program, [first], new() { Samples = samples, Rival = new([second], []) });

        var other = report.Comparison!;
        Assert.Equal(sign, other.Difference?.Sign);
        Assert.Equal((first < 8, second < 8), (report.Infeasibility is not null, other.Infeasibility is not null));
        Assert.Equal(first < 8 ? double.PositiveInfinity : first, report.Objective!.Value);
        Assert.Equal(second < 8 ? double.PositiveInfinity : second, other.Objective!.Value);
    }
}
