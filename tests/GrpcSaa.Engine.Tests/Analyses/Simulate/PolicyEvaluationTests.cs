namespace GrpcSaa.Engine.Tests.Analyses.Simulate;

public class PolicyEvaluationTests
{
    /// <summary>The relative error of a mean or a quantile of these tests' paths, with room to spare.</summary>
    private const double SamplingError = 0.02;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_stage_is_described_in_the_sense_of_the_model(bool maximize)
    {
        var policy = StageLab.Ordering(StageModel.Newsvendors(2, maximize).Compile(), 40);
        var sign = maximize ? -1 : 1;
        var truth = 2 * TestModel.NewsvendorCost(40);

        var report = StageLab.Evaluate(policy, 2000, [0.25, 0.9], ["sold1"]);

        Lab.Near(40, Assert.Single(report.Decision!));
        Lab.Near(truth, report.Objective!.Value, SamplingError);
        Lab.Near(report.Objective.Value, report.Costs.Average());
        Lab.Near(sign * report.Objective.Value, report.Total!.Moments.Mean);
        Assert.Equal([[""], ["", "sold1"], [""]], report.Stages.Select(stage => stage.Select(each => each.Name)));

        // Sales are min(40, demand), whose mean is 32.
        Assert.All(
            report.Stages.Zip([40, 40 - (3 * 32), -3 * 32]),
            each => Lab.Near(sign * each.Second, each.First[0].Moments.Mean, SamplingError));
        Lab.Near(25, report.Stages[1][1].Quantiles[0], SamplingError);
        Lab.Near(40, report.Stages[1][1].Quantiles[1]);
    }

    [Fact]
    public void Every_path_costs_the_same_with_any_number_of_threads()
    {
        var policy = StageLab.Ordering(StageModel.Newsvendors(2).Compile(), 40);

        Assert.Equal(StageLab.Evaluate(policy, 1001).Costs, StageLab.Evaluate(policy, 1001, threads: 3).Costs);
    }

    [Fact]
    public void A_policy_that_can_fail_has_an_infinite_cost_and_a_probability_of_failing()
    {
        // The policy buys 6 early and nothing late, so it fails only if both demands are 5.
        var program = StageModel.NoShortage(TestModel.Discrete(1, 5), 6, 0).Compile();

        var report = StageLab.Evaluate(StageLab.PolicyOf(program, new PlainCut(0, [-2], [0])), 400);

        Assert.Equal(double.PositiveInfinity, report.Objective!.Value);
        Assert.True(report.Infeasibility!.Probability.Covers(0.25));
        Assert.Equal([1, 5], report.Infeasibility.Scenario);
        Assert.Contains("cover", report.Infeasibility.Constraints);
        Assert.Contains("In stage 3, from the state left = 1, with second = 5", report.Warnings[0]);
    }
}
