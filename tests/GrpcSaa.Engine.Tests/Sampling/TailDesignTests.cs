namespace GrpcSaa.Engine.Tests.Sampling;

/// <summary>Strata of every shape leave each expectation as it is, alone and on top of each other.</summary>
public class TailDesignTests
{
    private static readonly RandomVector Cube = UnitCube.Copies(new UniformDistribution(0, 1), 4);

    private static readonly TailFrame Events = new(TailShape.Count, [0, 1, 3], [0.1, -0.2, 0.15]);

    private static readonly Dictionary<string, Tail> Shapes = new()
    {
        ["axis"] = Of(TailFrame.Axis(1), [0, 1e-4, 0.05, 0.4, 0.43, 1], [4, 1, 0, 2, 0]),
        ["corner"] = Of(new(TailShape.Corner, [0, 2], [0.3, -0.2]), [0, 0.1, 1], [3, 2]),
        ["direction"] = Of(new(TailShape.Direction, [1, 2], [-0.6, 0.8]), [0, 0.02, 0.9, 0.999, 1], [2, 0, 1, 3]),
        ["count"] = Of(Events, EventCount.Edges(Events), [3, 1, 0, 0]),
    };

    [Theory]
    [InlineData("axis", "lhs")]
    [InlineData("corner", "lhs")]
    [InlineData("direction", "sobol")]
    [InlineData("count", "antithetic")]
    [InlineData("axis corner direction count", "mc")]
    public void Weighted_means_are_unbiased(string shapes, string design)
    {
        var sampler = Sampler(shapes, design);
        var samples = Enumerable.Range(0, 200).Select(index => sampler.Draw(500, Purpose.Estimate, index).ToBlock())
            .ToList();

        AssertMean(1.0 / 16, point => point.Aggregate(1.0, (product, value) => product * value));
        AssertMean(0.1 * 0.1, point => point[0] > 0.9 && point[2] < 0.1 ? 1 : 0);
        AssertMean(0.1 * 0.2 * 0.85, point => point[0] > 0.9 && point[1] < 0.2 && point[3] < 0.85 ? 1 : 0);
        AssertMean(0.15 * 0.15 / 2, point => point[2] - point[1] > 0.85 ? 1 : 0);
        Assert.All(samples, block => Lab.Near(1, block.Weights.ToArray().Sum(), 1e-12));
        Assert.All(samples, block => Assert.InRange(block.Weights.ToArray().Max(), 0, 2.0 / 500));

        void AssertMean(double truth, Func<double[], double> function) => Trials.Unbiased(
            samples.Select(block => new Estimate(
                block.Weights.ToArray().Select((weight, j) => weight * function(block.Values.Column(j))).Sum())),
            truth);
    }

    [Fact]
    public void Any_run_of_scenarios_is_the_same_as_in_the_whole()
    {
        var sample = Sampler("axis corner direction count", "lhs").Draw(997, Purpose.Estimate);
        var whole = sample.ToBlock();
        var part = new ScenarioBlock(sample.Dimension, 101);

        foreach (var start in new[] { 0, 1, 333, 896 })
        {
            sample.Fill(start, 101, part);
            Assert.Equal(whole.Weights.Slice(start, 101), part.Weights);
            Assert.All(Enumerable.Range(0, 101), j =>
                Assert.All(whole.Values.Column(start + j).Zip(part.Values.Column(j)), each =>
                    Lab.Near(each.First, each.Second)));
        }
    }

    [Fact]
    public void A_sample_too_small_for_the_strata_is_plain()
    {
        var block = Sampler("axis", "lhs").Draw(7, Purpose.Estimate).ToBlock();

        Assert.All(block.Weights.ToArray(), weight => Assert.Equal(1.0 / 7, weight));
    }

    private static Tail Of(TailFrame frame, double[] edges, int[] depths) =>
        Tail.Of(frame, edges, depths, [0, 1, 2, 3, 4]);

    private static Sampler Sampler(string shapes, string design) =>
        new Sampler(Cube, Lab.DesignNamed(design), 1).With([.. shapes.Split(' ').Select(shape => Shapes[shape])]);
}
