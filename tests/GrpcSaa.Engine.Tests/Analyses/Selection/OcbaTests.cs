using GrpcSaa.Engine.Analyses.Selection;

namespace GrpcSaa.Engine.Tests.Analyses.Selection;

public class OcbaTests
{
    [Fact]
    [Slow]
    public void It_finds_the_best_more_often_than_equal_shares_and_does_not_overstate_it()
    {
        const int Budget = 4000, Seeds = 300;
        double[] means = [0, 0.06, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];

        var trials = Trials.Repeat(Arms.Model(means), "mc", Seeds, experiment =>
        {
            var all = Arms.Contenders(experiment);
            var equal = all.Index().MinBy(each =>
                ObjectiveEstimator.Sampled(experiment, each.Item.Decision, Budget / all.Length, each.Index).Cost.Value);
            var choice = new Ocba(experiment, all, Budget).Choose(_ => { })!;
            Assert.Equal((Verdict.NoGuarantee, Budget), (choice.Verdict, all.Sum(each => each.Samples)));
            return (Equal: equal.Index, Choice: choice);
        });

        // Equal shares are right with a probability of 0.80, and the optimal ones with 0.96.
        var right = trials.Count(trial => trial.Choice.Number() == 0);
        Assert.InRange(right - trials.Count(trial => trial.Equal == 0), 0.07 * Seeds, Seeds);

        // The lead is about z = 1.75 standard errors, and the estimate is Φ(|z + noise|), whose mean is 0.9.
        Assert.InRange(trials.Average(trial => trial.Choice.Probability!.Value), 0.85, (double)right / Seeds);
    }

    [Fact]
    public void Costs_that_never_vary_give_no_probability()
    {
        var program = new TestModel().Random("a", new UniformDistribution(0, 1)).First("x", 0, 9)
            .Objective("x + 1000*max(a - 0.999999999, 0)").Compile();

        var choice = Lab.Run(program, 1, experiment =>
            new Ocba(experiment, Contender.For(experiment, [[2], [1]]), 400).Choose(_ => { })!);

        Assert.Equal((1, null), (choice.Winner.Decision[0], choice.Probability));
        Assert.Contains("no proof", Assert.Single(choice.Warnings));
    }
}
