using GrpcSaa.Engine.Inference.Gaps;
using Xunit.Abstractions;

namespace GrpcSaa.Engine.Tests.Inference.Gaps;

public class GapEstimateTests(ITestOutputHelper output)
{
    private static readonly double TrueGap = Textbook.Cost(3) - Textbook.Optimum;

    [Theory]
    [InlineData("Single", 1, 600, 0.87)]
    [InlineData("Averaged", 2, 600, 0.93)]
    [InlineData("Multiple", 20, 100, 0.99)]
    [Slow]
    public void The_newsvendor_at_order_3_has_the_known_coverages(string name, int count, int seeds, double rate)
    {
        var plan = new GapPlan(Enum.Parse<GapProcedure>(name), count, 200);

        var estimates = Estimates(Textbook.Newsvendor(), 3, plan, "mc", seeds);

        var covered = estimates.Count(estimate => estimate.UpperLimit(0.05) >= TrueGap);
        output.WriteLine($"{name}: {covered} of {seeds}");
        Assert.Equal(0.115169, TrueGap, 1e-6);
        Lab.AtLeastNominal(covered, seeds, rate);
        Lab.AtLeastNominal(seeds - covered, seeds, 1 - rate);
    }

    [Theory]
    [InlineData("mc")]
    [InlineData("antithetic")]
    [InlineData("lhs")]
    [InlineData("sobol")]
    public void The_error_from_within_a_sample_is_its_true_error_under_every_design(string design)
    {
        // Far from the optimum, the solution's own noise is a small part of the gap's.
        var estimates = Estimates(Textbook.Newsvendor(), 12, new(GapProcedure.Single, 1, 512), design, 150);

        var claimed = estimates.Average(estimate => Math.Pow(estimate.Gap.StandardError, 2));
        Assert.InRange(claimed / Moments.Of(estimates.Select(estimate => estimate.Value)).SampleVariance, 0.65, 1.5);
        var truth = Textbook.Cost(12) - Textbook.Optimum;
        Lab.AtLeastNominal(estimates.Count(estimate => estimate.UpperLimit(0.05) >= truth), 150);
    }

    [Theory]
    [InlineData("lhs")]
    [InlineData("sobol")]
    public void Stratified_replications_allow_for_the_cell_that_holds_a_step(string design)
    {
        // Of 64 cells, 16 always have the low demand and one has it 3% of the time, so the gaps mostly agree.
        const double Low = 16.03 / 64;
        var program = new TestModel().Random("demand", new FiniteDistribution([[0, 1]], [Low, 1 - Low]))
            .First("order", 0, 1).Objective("5*max(order - demand, 0) - order").Compile();

        var estimates = Estimates(program, 1, new(GapProcedure.Multiple, 10, 64), design, 40);

        Assert.Contains(estimates, estimate => estimate.LacksVariation && estimate.Value < (5 * Low) - 1);
        Assert.All(estimates, estimate => Assert.InRange(estimate.UpperLimit(0.05), (5 * Low) - 1, 0.35));
    }

    [Fact]
    public void Stratified_replications_cover_a_decision_that_is_optimal_in_most_samples()
    {
        // The best order is on the edge of a cell, and a sample's cost is flat between the points on either side.
        var estimates = Estimates(Textbook.Newsvendor(), 2.24, new(GapProcedure.Multiple, 10, 100), "lhs", 60);

        Assert.Contains(estimates, estimate => estimate.LacksVariation);
        Lab.AtLeastNominal(
            estimates.Count(each => each.UpperLimit(0.05) >= Textbook.Cost(2.24) - Textbook.Optimum), 60);
    }

    [Fact]
    public void The_jackknife_removes_a_bias_that_falls_as_one_over_n()
    {
        // At the optimum of E(x - w)², the gap's expectation is the variance of the sample's mean.
        var program = new TestModel().Random("w", new NormalDistribution(0, 1)).First("x").Objective("(x - w)^2");
        var plan = new GapPlan(GapProcedure.Multiple, 300, 8);

        var (plain, corrected) = (Estimates(program.Compile(), 0, plan, "mc", 1)[0].Gap,
            Estimates(program.Compile(), 0, plan with { Jackknife = true }, "mc", 1)[0].Gap);

        Assert.True(plain.Estimate(0.999).Covers(1.0 / 8) && !plain.Estimate(0.999).Covers(0));
        Assert.True(corrected.Estimate(0.999).Covers(0) && !corrected.Estimate(0.999).Covers(1.0 / 8));
    }

    [Fact]
    public void A_joined_sample_gives_its_parts_in_order_from_any_start()
    {
        var sampler = new Sampler(Textbook.Newsvendor().Randomness, Design.LatinHypercube, 1);
        Sample[] parts = [.. sampler.DrawBatches(23, 3, Purpose.Gap)];
        var block = new ScenarioBlock(1, 14);

        new JoinedSample(parts).Fill(5, 14, block);

        Assert.Equal(
            parts.SelectMany(part => part.ToBlock().Values[0].ToArray()).Skip(5).Take(14), block.Values[0].ToArray());
        Assert.All(block.Weights.ToArray(), weight => Assert.Equal(1.0 / 23, weight));
    }

    private static List<GapEstimate> Estimates(
        TwoStageProgram program, double decision, GapPlan plan, string design, int seeds) => Trials.Repeat(
            program, design, seeds, each => new GapEstimate(plan, GapReplication.Run(each, plan, [decision], "")));
}
