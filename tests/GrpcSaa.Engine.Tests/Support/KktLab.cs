using GrpcSaa.Engine.Analyses.Kkt;

namespace GrpcSaa.Engine.Tests.Support;

/// <summary>Runs KKT tests, on models whose optima are known.</summary>
internal static class KktLab
{
    public static KktReport Test(
        TwoStageProgram program, double[] decision, KktOptions? options = null, int threads = 1) => Lab.Run(
            program, 1, experiment => Test(experiment, decision, options ?? new()), Design.MonteCarlo, threads);

    public static KktReport Test(Experiment experiment, double[] decision, KktOptions options) =>
        KktValidation.Run(experiment, new(decision, []), options, null);

    public static List<KktReport> Repeat(
        TwoStageProgram program, double[] decision, KktOptions options, int seeds, string design = "mc") =>
        Trials.Repeat(program, design, seeds, experiment => Test(experiment, decision, options));

    /// <summary>Adds the quantities a, b and c, with means 1, 2 and 3.</summary>
    public static TestModel Quantities(bool maximize = false) => new TestModel(maximize)
        .Random("a", new NormalDistribution(1, 1))
        .Random("b", new UniformDistribution(0, 4))
        .Random("c", new ExponentialDistribution(3));

    /// <summary>
    /// The optimum is (0.5, 1.5, 2), where the budget's shadow price is -1 and that of z's bound is -1.
    /// </summary>
    public static TwoStageProgram Constrained(bool maximize = false) => Quantities(maximize)
        .First("x").First("y").First("z", upper: 2).Constraint("budget", "x + y + z <= 4")
        .Objective($"{(maximize ? "-" : "")}((x - a)^2 + (y - b)^2 + (z - c)^2)").Compile();

    /// <summary>Orders that each cost 1 and sell at 3, with demand uniform on [0, 3]. Each is best at 2.</summary>
    public static TwoStageProgram Products(int count) => Enumerable.Range(0, count).Aggregate(
        new TestModel(),
        (model, i) => model.Random($"d{i}", new UniformDistribution(0, 3)).First($"x{i}", 0)
            .Objective($"x{i} - 3*min(x{i}, d{i})")).Compile();

    /// <summary>The Kolmogorov-Smirnov distance from the uniform law.</summary>
    public static double Distance(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Select(
            (value, i) => Math.Max(value - (1.0 * i / sorted.Length), ((i + 1.0) / sorted.Length) - value))
            .Max();
    }
}
