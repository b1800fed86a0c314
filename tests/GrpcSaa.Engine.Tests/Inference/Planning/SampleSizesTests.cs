using GrpcSaa.Engine.Inference.Planning;

namespace GrpcSaa.Engine.Tests.Inference.Planning;

public class SampleSizesTests
{
    [Fact]
    public void The_bounds_have_their_worked_values()
    {
        Assert.Equal(22_162, SampleSizes.Finite(100, 0.5, 1 << 20, 0.01));
        Assert.Equal(
            Math.Ceiling(4800 * ((3 * Math.Log(80)) + Math.Log(20))), SampleSizes.Lipschitz(100, 0.5, 3, 10, 2, 0.05));
        Assert.Equal((585, 371), (SampleSizes.ScenarioByFormula(10, 0.05, 0.01), SampleSizes.Scenario(10, 0.05, 0.01)));
        Assert.Equal(Math.Ceiling(Math.Log(0.05) / Math.Log(1 - 1e-6)), SampleSizes.Scenario(1, 1e-6, 0.05));
    }

    [Theory]
    [InlineData(0.9, 8.146)]
    [InlineData(0.95, 9.532)]
    public void The_relative_width_schedule_has_its_published_constant(double confidence, double intercept)
    {
        var schedule = new RelativeWidthSchedule(0.191, confidence);

        Assert.Equal(intercept, schedule.Intercept, 0.0005);
        Assert.Equal(100, schedule.Samples(1, schedule.MarginFor(100)));
        Assert.Equal(Math.Ceiling(100 * (intercept + (0.382 * Math.Pow(Math.Log(7), 2)))), schedule.Samples(7, 0.1));
    }

    // The rule errs in iteration k with probability at most exp(-n (h - h')² / 2) / √(2π).
    [Theory]
    [InlineData(0.191)]
    [InlineData(0.005)]
    public void The_schedule_for_heavy_tails_grows_as_a_power_and_spends_the_whole_error(double growth)
    {
        const double Margin = 1e-3;
        var schedule = new RelativeWidthSchedule(growth, 0.95, IsHeavyTailed: true);

        var scales = Enumerable.Range(1, 20_000).Select(k => schedule.Samples(k, Margin) * Margin * Margin).ToArray();

        Assert.Equal(0.05, scales.Sum(scale => Math.Exp(-scale / 2)) / Math.Sqrt(2 * Math.PI), 1e-6);
        Assert.Equal(2 * growth * (Math.Pow(1000, 1.1) - 1), scales[999] - scales[0], 1e-4);
    }

    [Fact]
    public void The_cheapest_growth_for_fifty_iterations_is_the_default() =>
        Assert.Equal(RelativeWidthSchedule.DefaultGrowth, RelativeWidthSchedule.Cheapest(50, 0.9).Growth, 0.002);

    // The median of values that are 0 with probability 0.55, and else 1, is found if most of the sample is 0.
    [Fact]
    public void The_chance_of_the_exact_solution_is_near_a_binomial_tail()
    {
        var condition = 4 * 0.55 * 0.45 / Math.Pow(0.1, 2);
        var samples = SampleSizes.ForExactSolution(condition, 0.001);

        Assert.InRange(BinomialTail.AtMost((long)samples / 2, (long)samples, 0.55), 0.0007, 0.0013);
    }

    [Theory]
    [InlineData(2, 7)]
    [InlineData(0.01, 153_661)]
    public void An_intervals_size_allows_for_students_t(double width, double samples) =>
        Assert.Equal(samples, SampleSizes.ForInterval(1, width, 0.05));
}
