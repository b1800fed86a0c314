using GrpcSaa.Engine.Analyses.Evaluate;

namespace GrpcSaa.Engine.Tests.Inference.Estimation;

public class QuantileEstimatorTests
{
    private static readonly double[] Levels = [0.01, 0.3, 0.5, 0.9006, 0.995];

    private static readonly RecourseProgram Exponential = Trials.Costing("a", ("a", new ExponentialDistribution(1)));

    [Theory]
    [InlineData("mc", "None")]
    [InlineData("lhs", "None")]
    [InlineData("sobol", "None")]
    [InlineData("antithetic", "None")]
    [InlineData("mc", "Shift")]
    [InlineData("lhs", "Shift")]
    [InlineData("sobol", "Additive")]
    [InlineData("antithetic", "Additive")]
    [Slow]
    public void Intervals_cover_and_estimates_are_centred_even_in_small_batches(string design, string importance)
    {
        var options =
            new EvaluationOptions { Samples = 2000, Levels = Levels, Importance = Enum.Parse<Importance>(importance) };

        var runs = Trials.Estimates(Exponential, [[0]], options, design, 300);

        foreach (var (index, level) in Levels.Index())
        {
            var (estimates, truth) = (runs.ConvertAll(run => run.Quantiles[index].Cost), -Math.Log(1 - level));
            Lab.AtLeastNominal(estimates.Count(estimate => estimate.Covers(truth)), runs.Count);

            // A sample quantile is off by about one point's probability. A batch's would be off by forty.
            var reached = Moments.Of(estimates.Select(estimate => 1 - Math.Exp(-estimate.Value)));
            var bounded = estimates.TrueForAll(estimate => estimate.Interval!.Value.IsBounded);
            Assert.True(bounded || level > 0.99 || (importance != "None" && level < 0.1));
            Assert.True(!bounded || Math.Abs(reached.Mean - level) < (2.0 / 2000) + Confidence.Margin(reached, 1e-4));
        }
    }

    [Theory]
    [InlineData("mc")]
    [InlineData("lhs")]
    [Slow]
    public void An_atom_is_found_exactly_and_its_edge_is_covered(string design)
    {
        // The cost is -120 with probability 0.4, and above that uniform up to 60.
        var options = new EvaluationOptions { Samples = 2000, Levels = [0.2, 0.4, 0.41] };

        var runs = Trials.Estimates(TestModel.Newsvendor(), [[60]], options, design, 300);

        Assert.All(runs, run => Assert.Equal(Estimate.Exactly(-120), run.Quantiles[0].Cost));
        Lab.AtLeastNominal(runs.Count(run => run.Quantiles[1].Cost.Covers(-120)), runs.Count);
        Lab.AtLeastNominal(runs.Count(run => run.Quantiles[2].Cost.Covers(-117)), runs.Count);
    }

    [Fact]
    public void Counting_in_cells_loses_little_against_sorting_every_cost()
    {
        double[] levels = [0.5, 0.99, 0.999999];
        var (estimator, all, random) = (new QuantileEstimator(levels, exact: false), new List<double>(), new Random(1));
        for (var batch = 0; batch < 40; batch++)
        {
            double[] costs = [.. Enumerable.Range(0, 50_000).Select(_ => -Math.Log(random.NextDouble()))];
            all.AddRange(costs);
            estimator.Add(costs, [.. costs.Select(_ => 1.0 / costs.Length)]);
            estimator.EndBatch();
        }

        all.Sort();
        foreach (var (level, found) in levels.Zip(estimator.Current(0.95)))
        {
            var (sorted, error) =
                (all[(int)Math.Round(level * all.Count) - 1], Math.Sqrt(level / (1 - level) / all.Count));
            Assert.InRange(found.Value - sorted, -0.2 * error, 0.2 * error);
            Assert.InRange(found.Value - found.Interval!.Value.Lower, error, 3 * error);
        }
    }

    [Fact]
    public void A_level_beyond_the_sample_has_an_open_interval_and_a_warning()
    {
        var report = Trials.Evaluate(Exponential, [0], new() { Samples = 500, Levels = [0.999, 0.001] });

        Assert.Equal(double.PositiveInfinity, report.Quantiles[0].Cost.Interval!.Value.Upper);
        Assert.Equal(double.NegativeInfinity, report.Quantiles[1].Cost.Interval!.Value.Lower);
        Assert.Contains("too few to bound the quantile", Assert.Single(report.Warnings));
    }

    [Fact]
    public void A_small_support_gives_exact_quantiles()
    {
        var program = Trials.Costing("a", ("a", TestModel.Discrete(1, 2, 3, 4, 5, 6, 7, 8, 9, 10)));

        var report = Trials.Evaluate(program, [0], new() { Levels = [1e-20, 0.1, 0.3, 0.31, 0.8, 0.999] });

        Assert.Equal(
            new double[] { 1, 1, 3, 4, 8, 10 }.Select(Estimate.Exactly), report.Quantiles.Select(each => each.Cost));
    }

    [Fact]
    public void A_maximisation_is_the_mirror_of_its_minimisation()
    {
        var options = new EvaluationOptions { Samples = 5000, Importance = Importance.Shift };

        var cost = Trials.Evaluate(TestModel.Newsvendor(), [60], options with { Levels = [0.9] });
        var profit = Trials.Evaluate(TestModel.Newsvendor(maximize: true), [60], options with { Levels = [0.1] });

        Assert.Equal((cost.Objective, cost.Quantiles[0].Cost), (profit.Objective, profit.Quantiles[0].Cost));
    }
}
