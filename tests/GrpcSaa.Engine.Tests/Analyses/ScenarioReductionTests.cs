using GrpcSaa.Engine.Analyses.Scenarios;

namespace GrpcSaa.Engine.Tests.Analyses;

public class ScenarioReductionTests
{
    private static readonly RandomVector Plane = new(
        [new(["a"], new ExponentialDistribution(100), 0), new(["b"], new NormalDistribution(0, 1), 1)]);

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(4, true)]
    public void The_distance_is_exact_and_close_to_that_of_the_best_subset(int count, bool standardize)
    {
        var ratios = Enumerable.Range(0, 20).Select(seed =>
        {
            var sample = new Sampler(Plane, Design.MonteCarlo, (ulong)seed).Draw(14, Purpose.Export);
            var reduction = ScenarioReduction.Run(sample, count, standardize, (_, _, _) => { }, default);
            var (all, kept) = (Points(sample), Points(reduction.Scenarios));
            double[] scales = [.. Enumerable.Range(0, 2).Select(
                i => standardize ? Math.Sqrt(Moments.Of(all.Select(point => point[i])).Variance) : 1)];

            Assert.All(kept, point => Assert.Contains(point, all));
            Lab.Near(Cost(kept), reduction.Distance);
            Assert.Equal(
                kept.Select(point => all.Count(other => kept.MinBy(each => Between(each, other)) == point)),
                reduction.Scenarios.ToBlock().Weights.ToArray().Select(weight => (int)Math.Round(14 * weight)));
            return reduction.Distance / Subsets(all, count).Min(Cost);

            double Between(double[] p, double[] q) =>
                double.Hypot((p[0] - q[0]) / scales[0], (p[1] - q[1]) / scales[1]);

            double Cost(double[][] subset) => all.Average(point => subset.Min(other => Between(point, other)));
        }).ToList();

        Assert.InRange(ratios.Min(), 1 - 1e-9, 1 + 1e-9);
        Assert.InRange(ratios.Average(), 1 - 1e-9, count == 1 ? 1 + 1e-9 : 1.02);
    }

    // K equal cells of the unit interval, each moved to its middle, cost 1 / (4 K).
    [Fact]
    public void A_uniform_sample_is_reduced_almost_to_the_optimal_quantizer()
    {
        var line = new RandomVector([new(["u"], new UniformDistribution(0, 1), 0)]);
        var sample = new Sampler(line, Design.LatinHypercube, 1).Draw(2000, Purpose.Export);

        Assert.InRange(ScenarioReduction.Run(sample, 5, false, (_, _, _) => { }, default).Distance, 0.0499, 0.0505);
    }

    [Fact]
    public void A_stopped_search_gives_what_it_has()
    {
        var sample = new Sampler(Plane, Design.MonteCarlo, 1).Draw(50, Purpose.Export);

        var reduction = ScenarioReduction.Run(sample, 5, false, (_, _, _) => { }, new(canceled: true));

        var only = Assert.Single(Points(reduction.Scenarios));
        Assert.False(reduction.IsComplete);
        Lab.Near(Points(sample).Average(p => double.Hypot(p[0] - only[0], p[1] - only[1])), reduction.Distance);
    }

    private static double[][] Points(Sample sample) =>
        [.. Enumerable.Range(0, sample.Count).Select(sample.ToBlock().Values.Column)];

    private static IEnumerable<double[][]> Subsets(double[][] points, int count) => count == 0
        ? [[]]
        : points.SelectMany(
            (point, i) => Subsets(points[(i + 1)..], count - 1).Select(rest => rest.Append(point).ToArray()));
}
