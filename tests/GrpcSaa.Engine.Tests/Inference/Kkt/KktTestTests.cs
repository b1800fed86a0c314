using GrpcSaa.Engine.Analyses.Kkt;
using GrpcSaa.Engine.Inference.Kkt;
using Xunit.Abstractions;

namespace GrpcSaa.Engine.Tests.Inference.Kkt;

public class KktTestTests(ITestOutputHelper output)
{
    private static readonly KktOptions Thousand = new() { Samples = 1000 };

    [Theory]
    [InlineData("unconstrained", "mc", 3)]
    [InlineData("constrained", "mc", 1)]
    [InlineData("dependent", "mc", 1)]
    [InlineData("singular", "mc", 2)]
    [InlineData("products", "lhs", 2)]
    [InlineData("products", "antithetic", 2)]
    [Slow]
    public void P_values_are_uniform_at_a_true_optimum(string model, string design, int degrees)
    {
        var free = KktLab.Quantities().First("x").First("y").First("z");
        (TwoStageProgram Program, double[] Optimum) known = model switch
        {
            "unconstrained" => (free.Objective("(x - a)^2 + (x + y - b)^2 + (z - c)^2/4").Compile(), [1, 1, 3]),
            "constrained" => (KktLab.Constrained(), [0.5, 1.5, 2]),
            "dependent" => (free.Constraint("one", "x + y == 2").Constraint("twice", "2*x + 2*y <= 4")
                .Constraint("cap", "z <= 1").Constraint("sum", "x + y + z <= 3")
                .Objective("(x - a)^2 + (y - b)^2 + (z - c)^2").Compile(), [0.5, 1.5, 1]),
            "products" => (
                free.Objective("(x + z - a*b/2)^2 + (y + z - b*c/3)^2 + (z - 1)^2").Compile(), [0, 1, 1]),
            _ => (free.Objective("abs(x + z - a) + abs(y + z - b) + (z - 1)^2").Compile(), [0, 1, 1]),
        };

        var reports = KktLab.Repeat(known.Program, known.Optimum, new() { Samples = 2000 }, 500, design);

        Assert.All(reports, report => Assert.Equal((degrees, NullLaw.Hotelling), (report.T1!.Degrees, report.T1.Law)));
        AssertUniform($"{model} {design}", reports);
    }

    [Fact]
    [Slow]
    public void P_values_are_uniform_with_a_hundred_variables() => AssertUniform(
        "hundred", KktLab.Repeat(KktLab.Products(100), [.. Enumerable.Repeat(2.0, 100)], new() { Samples = 400 }, 60));

    [Fact]
    [Slow]
    public void With_zero_multipliers_the_simulated_law_keeps_the_level_and_the_bound_is_below_it()
    {
        var program = KktLab.Quantities().First("x", 1).First("y", 1).First("z")
            .Objective("(x - a)^2 + (x + y - b)^2 + (z - c)^2").Compile();

        var reports = KktLab.Repeat(program, [1, 1, 3], Thousand, 100);

        Assert.InRange(reports.Count(report => report.T1!.Law == NullLaw.SimulatedChiBar), 96, 100);
        Assert.InRange(reports.Count(report => report.T2!.Law == NullLaw.ConservativeBound), 96, 100);
        Assert.InRange(Show("chi-bar", reports, report => report.T1!), 0, 1.63 / Math.Sqrt(100));
        Lab.AtLeastNominal(reports.Count(report => report.T2!.PValue >= 0.05), 100);
    }

    [Fact]
    public void Many_weakly_active_limits_get_the_conservative_bound()
    {
        var program = Enumerable.Range(0, 8).Aggregate(new TestModel(), (model, i) =>
            model.Random($"a{i}", new NormalDistribution(0, 1)).First($"x{i}", 0).Objective($"(x{i} - a{i})^2"));

        var reports = KktLab.Repeat(program.Compile(), new double[8], Thousand, 100);

        Assert.Contains(reports, report => report.T1 is { Law: NullLaw.ConservativeBound, Degrees: 8 });
        Lab.AtLeastNominal(reports.Count(report => report.Descent is null), 100);
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e-3)]
    [InlineData(5e-3)]
    public void An_optimum_that_balances_a_rare_event_is_seldom_rejected(double chance)
    {
        var program = new TestModel().Random("d", new UniformDistribution(0, 1)).First("x", 0)
            .Objective($"x + {1 / chance}*max(d - x, 0)").Compile();

        var kept = KktLab.Repeat(program, [1 - chance], Thousand, 500).Count(report => report.Descent is null);

        output.WriteLine($"rare {chance}: {500 - kept} of 500 rejected");
        Lab.AtLeastNominal(kept, 500);
    }

    [Fact]
    public void A_slope_with_no_variance_is_rejected_outright()
    {
        var program = KktLab.Quantities().First("x").First("y").Objective("(x + y - a)^2 + (y - 1)^2").Compile();

        var report = KktLab.Test(program, [-0.5, 1.5]);

        Assert.InRange(report.PValue!.Value, 0, 1e-6);
        Assert.InRange(report.T2!.PValue, 0, 1e-6);
        Assert.True(report.Descent!.Direction[1] < 0 && report.Descent.Slope.Interval!.Value.Upper < 0);
    }

    [Fact]
    public void Allowing_for_a_solutions_own_sample_makes_its_p_values_uniform()
    {
        var (program, options) = (Textbook.Newsvendor(), new KktOptions { Samples = 4000, SolvedSamples = 1000 });

        var pairs = Trials.Repeat(program, "mc", 500, experiment =>
        {
            // The sampled problem's solution is the sample's quantile at 0.2.
            double[] order = [experiment.Sampler.Draw(1000, Purpose.Candidate).ToBlock().Values[0].ToArray().Order()
                .Skip(199).Take(2).Average()];
            return (Allowed: KktLab.Test(experiment, order, options),
                Strict: KktLab.Test(experiment, order, options with { SolvedSamples = null }));
        });

        AssertUniform("solved", pairs.ConvertAll(pair => pair.Allowed));
        var rejected = pairs.Count(pair => pair.Strict.Descent is not null);
        output.WriteLine($"solved, strict: {rejected} of 500 rejected");
        Assert.InRange(rejected, 150, 230);
    }

    [Fact]
    public void The_gradients_intervals_cover_together()
    {
        double[] truth = [-2, -4, -6];

        var reports = KktLab.Repeat(KktLab.Constrained(), [0, 0, 0], Thousand, 200);

        Lab.AtLeastNominal(reports.Count(report => report.Gradient.Zip(truth, Lab.Covers).All(covers => covers)), 200);
    }

    [Theory]
    [InlineData(1, 10, 4.964603)]
    [InlineData(3, 20, 10.533025)]
    [InlineData(5, 1e9, 11.070498)]
    public void Hotellings_limits_match_the_tables(int dimensions, double degrees, double limit) =>
        Lab.Near(limit, NullLaws.HotellingLimit(0.95, dimensions, degrees), 1e-5);

    /// <summary>Fails at a distance that uniform p-values pass once in a hundred times.</summary>
    private void AssertUniform(string label, List<KktReport> reports)
    {
        var (first, second) = (Show(label, reports, report => report.T1!), Show(label, reports, report => report.T2!));
        Assert.InRange(Math.Max(first, second), 0, 1.63 / Math.Sqrt(reports.Count));
    }

    private double Show(string label, List<KktReport> reports, Func<KktReport, TestStatistic> pick)
    {
        var values = reports.ConvertAll(report => pick(report).PValue);
        output.WriteLine($"{label}, {pick(reports[0]).Law}: distance {KktLab.Distance(values):F3}, "
            + $"{values.Count(value => value < 0.05)} of {values.Count} rejected");
        return KktLab.Distance(values);
    }
}
