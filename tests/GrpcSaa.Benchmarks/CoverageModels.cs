using Google.Protobuf;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Server.ModelReading;
using GrpcSaa.V1;
using Poisson = MathNet.Numerics.Distributions.Poisson;

namespace GrpcSaa.Benchmarks;

/// <summary>A model whose expected cost is known for every decision.</summary>
/// <param name="Name">Its heading.</param>
/// <param name="Program">The model.</param>
/// <param name="Cost">The expected cost of its minimisation.</param>
/// <param name="Best">An optimal decision.</param>
/// <param name="Judged">A decision near that, where limits fail most often.</param>
internal sealed record KnownModel(
    string Name, TwoStageProgram Program, Func<double[], double> Cost, double[] Best, double[] Judged)
{
    public double Optimum => Cost(Best);

    public double Gap(double[] decision) => Cost(decision) - Optimum;
}

/// <summary>The models of the coverage study.</summary>
internal static class CoverageModels
{
    private const string Counted = """
        {
          "random": [{"names": ["demand"], "poisson": {"mean": 10}}],
          "stages": [{"variables": [{"name": "order", "lower": 0}], "objective": "5*max(order - demand, 0) - order"}]
        }
        """;

    private const string TwoProducts = """
        {
          "maximize": true,
          "random": [
            {"names": ["need_a"], "uniform": {"lower": 0, "upper": 100}},
            {"names": ["need_b"], "uniform": {"lower": 0, "upper": 60}}
          ],
          "stages": [
            {"variables": [{"name": "a", "lower": 0}, {"name": "b", "lower": 0}], "objective": "-a - 2*b"},
            {
              "variables": [{"name": "sold_a", "lower": 0}, {"name": "sold_b", "lower": 0}],
              "objective": "3*sold_a + 4*sold_b",
              "constraints": [{"expression": "sold_a <= a and sold_a <= need_a and sold_b <= b and sold_b <= need_b"}]
            }
          ]
        }
        """;

    public static KnownModel[] All() =>
    [
        new(
            "Newsvendor", Bench.Load("examples/newsvendor.json"),
            x => (4 * x[0]) - (50 * (1 - Math.Exp(-x[0] / 10))), [10 * Math.Log(1.25)], [3]),
        new(
            "Discrete", Parse(Counted),
            x => (5 * Enumerable.Range(0, (int)x[0] + 1).Sum(k => (x[0] - k) * Poisson.PMF(10, k))) - x[0], [7], [8]),
        new(
            "Two-stage", Parse(TwoProducts),
            x => x[0] + (2 * x[1]) - (3 * Sales(x[0], 100)) - (4 * Sales(x[1], 60)), [200.0 / 3, 30], [62, 28]),
        new(
            "Smooth", Bench.Load("examples/likelihood.yaml"),
            x => (2 * x[0] * x[0]) + (Math.Pow((5 * x[0]) - x[1], 2) / 2) - Math.Log(x[0]), [0.5, 2.5], [0.55, 2.65]),
    ];

    /// <summary>The mean of the least of a stock and a demand that is uniform from 0 to a larger number.</summary>
    private static double Sales(double stock, double most) => stock - (stock * stock / (2 * most));

    private static TwoStageProgram Parse(string json) =>
        (TwoStageProgram)ModelMapper.Map(new ModelSource { Model = JsonParser.Default.Parse<Model>(json) }).Program;
}
