using GrpcSaa.Engine.Inference.Tails;

namespace GrpcSaa.Engine.Tests.Inference.Tails;

public class TailWatchTests
{
    private static readonly NormalDistribution Standard = new(0, 1);

    [Theory]
    [InlineData("z", "Light", "Light")]
    [InlineData("z^2", "Light", "Light")]
    [InlineData("1e6*max(z - 6.5, 0)", "Light", "Light")]
    [InlineData("exp(z)", "Heavy", "Light")]
    [InlineData("t", "Heavy", "Heavy")]
    [InlineData("t^2", "InfiniteVariance", "Light")]
    [InlineData("-1/sqrt(u)", "Light", "InfiniteVariance")]
    [InlineData("1/u", "InfiniteMean", "Light")]
    [InlineData("min(1/u, 1000)", "Light", "Light")]
    public void A_tail_is_as_heavy_as_the_cost_and_not_as_its_inputs(string cost, string loss, string gain)
    {
        var found = Probe(cost);

        Assert.Equal((loss, gain), ($"{found.Loss}", $"{found.Gain}"));
    }

    [Theory]
    [InlineData("z + 3*w + u")]
    [InlineData("max(z + w, 0)")]
    [InlineData("-log(u)")]
    public void An_ordinary_cost_is_sampled_as_it_is(string cost)
    {
        var found = Probe(cost);

        Assert.Empty(found.Tails);
        Assert.True(found.IsComplete);
    }

    [Fact]
    public void A_loss_too_small_to_sample_is_allowed_for()
    {
        var found = Probe("1e6 + w + 1e4*max(z - 4, 0)");

        // The mean excess of a standard normal number over 4 is 7.1e-6. The allowance must not be less.
        Assert.Empty(found.Tails);
        Assert.InRange(found.Unsampled, 0.071, 2 * 0.071);
    }

    [Fact]
    public void A_loss_is_sampled_from_where_it_sets_in_between_two_points_of_the_probe() =>
        Assert.All(Enumerable.Range(0, 12).Select(step => 1e-5 * Math.Pow(10, -step / 24.0)), probability =>
        {
            var program = new TestModel().Random("u", new UniformDistribution(0, 1)).First("x", 0, 1)
                .Objective($"x + 1e18*min(max({probability} - u, 0), 1e-12)").Compile();

            var sample = Lab.Run(program, 1, experiment =>
                TailWatch.At(experiment, 10_000, [0]).Experiment.Sampler.Draw(4000, Purpose.Probe).ToBlock());

            var sampled = sample.Weights.ToArray().Where((_, j) => sample.Values[0, j] < probability).Sum();
            Assert.Equal(1, sampled / probability, 0.02);
        });

    [Fact]
    public void A_cost_that_has_no_value_far_out_is_no_error() => Assert.Empty(Probe("log(z + 6) + w").Tails);

    [Fact]
    public void One_costly_quantity_is_found_among_a_thousand()
    {
        var model = Enumerable.Range(0, 1000).Aggregate(new TestModel(), (all, i) => all.Random($"z{i}", Standard));
        var sum = string.Join(" + ", Enumerable.Range(0, 1000).Select(i => $"z{i}"));
        var program = model.First("x", 0, 1).Objective($"x + {sum} + 1e9*max(z613 - 4.5, 0)").Compile();

        var found = Lab.Run(program, 1, experiment => TailWatch.At(experiment, 10_000, [0]).Findings);

        Assert.Equal([613], Assert.Single(found.Tails).Frame.Coordinates);
        Assert.False(found.IsComplete);
    }

    private static TailFindings Probe(string cost) => Lab.Run(
        new TestModel().Random("z", Standard).Random("w", Standard).Random("u", new UniformDistribution(0, 1))
            .Random("t", new StudentTDistribution(3, 0, 1)).First("x", 0, 1).Objective($"x + {cost}").Compile(),
        1,
        experiment => TailWatch.At(experiment, 10_000, [0]).Findings);
}
