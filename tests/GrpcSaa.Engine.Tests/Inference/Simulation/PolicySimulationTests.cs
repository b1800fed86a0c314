namespace GrpcSaa.Engine.Tests.Inference.Simulation;

public class PolicySimulationTests
{
    [Fact]
    public void The_interval_and_the_ceiling_cover_the_closed_form_cost_of_a_fixed_order()
    {
        var policy = StageLab.Ordering(StageModel.Newsvendors(3).Compile(), 40);
        var truth = 3 * TestModel.NewsvendorCost(40);

        var costs = Enumerable.Range(0, 20).Select(seed => StageLab.Simulate(policy, 403, (ulong)seed)).ToList();

        Lab.AtLeastNominal(costs.Count(cost => cost.Means.Estimate(0.95).Covers(truth)), costs.Count);
        Lab.AtLeastNominal(costs.Count(cost => cost.Ceiling(0.05) >= truth), costs.Count);
        Lab.Near(truth, costs.Average(cost => cost.Means.Moments.Mean), 0.005);
        Assert.All(costs, cost =>
        {
            Assert.Equal((403, 0), (cost.Paths, cost.Failed));
            Lab.Near(3 * -2 * 40, cost.Range.Lower);
            Assert.InRange(cost.Range.Upper, truth, 3 * 40);
        });
    }

    [Fact]
    public void An_optimal_policy_costs_what_dynamic_programming_says_with_any_number_of_threads()
    {
        var inventory = new Inventory(5);
        var policy = StageLab.Sddp(inventory.Model().Compile()).Policy();

        var alone = StageLab.Simulate(policy, 12_000);
        var shared = StageLab.Simulate(policy, 12_000, threads: 3);

        Assert.True(alone.Means.Estimate(0.999).Covers(inventory.Optimum));
        Lab.Near(inventory.Optimum, alone.Means.Moments.Mean, 0.005);
        Assert.Equal((alone.Means, alone.Range, alone.Paths), (shared.Means, shared.Range, shared.Paths));
    }

    [Fact]
    public void A_failure_too_rare_for_the_paths_is_found_at_the_extremes()
    {
        var program = new StageModel().Variable("x", 0, 0)
            .Next().Random("load", new UniformDistribution(0, 1)).Variable("y", 0, 0.9999)
            .Constraint("carry", "x + y >= load").Compile();

        var cost = StageLab.Simulate(StageLab.PolicyOf(program, new PlainCut(0, [0], [0])), 100);

        Assert.Equal(0, cost.Failed);
        Assert.NotEmpty(cost.Failures);
        Assert.All(cost.Failures, failure => Assert.InRange(failure.Seen[0], 0.9999, 1));
    }
}
