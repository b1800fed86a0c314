namespace GrpcSaa.Engine.Tests.Methods.Multistage;

public class ForesightBoundTests
{
    [Fact]
    public void Foresight_helps_every_stage_but_the_first_and_gives_only_a_bound()
    {
        var report = StageLab.Foresight(StageModel.Newsvendors(2));

        // The second order is its demand, and earns 2 for each unit.
        var relaxed = TestModel.NewsvendorCost(200.0 / 3) - (2 * 50);
        Assert.InRange(report.Bound!.Value, 1.01 * relaxed, relaxed);
        Assert.Equal(Verdict.NoGuarantee, report.Verdict);
        Assert.Null(report.Decision);
        Assert.Null(report.Objective);
        Assert.Contains("only a bound", report.Warnings[0]);
    }

    [Fact]
    public void The_bound_lies_below_the_optimum_of_random_trees()
    {
        var gaps = RandomChain.Solvable(16).Select(
            chain => chain.Optimum - StageLab.Foresight(chain.Model()).Bound!.Value).ToList();

        Assert.All(gaps, gap => StageLab.AtMost(0, gap));
        Assert.Contains(gaps, gap => gap > 0.1);
    }
}
