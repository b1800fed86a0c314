using GrpcSaa.Engine.Analyses.Selection;

namespace GrpcSaa.Engine.Tests.Analyses.Selection;

public class ScreeningTests
{
    /// <summary>The first stage's standard error is twice the indifference, so its leader is often wrong.</summary>
    [Fact]
    [Slow]
    public void In_the_slippage_configuration_the_best_is_selected_at_the_confidence()
    {
        const double Zone = 0.004;

        var choices = Choose(Arms.Model([1.01 * Zone, 1.01 * Zone, 0]), "lhs", 40, new() { Indifference = Zone });

        Assert.All(choices, choice => Assert.Equal((Verdict.Certified, Zone), (choice.Verdict, choice.Indifference)));
        Lab.AtLeastNominal(choices.Count(choice => choice.Number() == 2), choices.Count);
    }

    [Theory]
    [InlineData("mc", false)]
    [InlineData("lhs", true)]
    [InlineData("sobol", true)]
    [InlineData("antithetic", true)]
    [Slow]
    public void A_selection_that_is_cut_short_holds_to_the_indifference_that_it_states(string design, bool isSkewed)
    {
        double[] means = [0.08, 0.02, 0, 0.05, 0.08, 0.12];

        var choices = Choose(
            Arms.Model(means, isSkewed), design, 200, new() { Indifference = 1e-4, MaxSamples = 1000 });

        Assert.Contains(choices, choice => choice.Verdict == Verdict.LimitReached && choice.Number() != 2);
        Assert.All(choices, choice => Assert.InRange(choice.Winner.Samples, 1, 1000));
        Lab.AtLeastNominal(choices.Count(choice => means[choice.Number()] <= choice.Indifference), choices.Count);
    }

    [Fact]
    public void A_clearly_worse_decision_is_screened_out_and_a_tie_ends()
    {
        var (contenders, choice) = Lab.Run(Arms.Model([0, 1, 0]), 1, experiment =>
        {
            var all = Arms.Contenders(experiment);
            return (all, new Screening(experiment, all, new() { Indifference = 0.005 }, 0).Choose(_ => { })!);
        });

        Assert.Equal(Verdict.Certified, choice.Verdict);
        Assert.Equal([false, true, false], contenders.Select(each => each.IsScreenedOut));
        Assert.InRange(contenders[1].Samples, 1, contenders[0].Samples / 3);
    }

    private static List<Choice> Choose(TwoStageProgram program, string design, int seeds, SelectionOptions options) =>
        Trials.Repeat(program, design, seeds, experiment =>
            new Screening(experiment, Arms.Contenders(experiment), options, 0).Choose(_ => { })!);
}
