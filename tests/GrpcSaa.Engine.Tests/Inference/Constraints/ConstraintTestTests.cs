using GrpcSaa.Engine.Inference.Constraints;
using MathNet.Numerics.Distributions;

namespace GrpcSaa.Engine.Tests.Inference.Constraints;

/// <summary>Each limit's coverage, at a decision whose true violation has a closed form.</summary>
public class ConstraintTestTests
{
    [Theory]
    [InlineData("Probability", 0.1, "x >= a", 2, 0.1353352832366127, 2000)]
    [InlineData("Expectation", 1, "max(a - x, 0) <= 0", 3, 0.049787068367863944, 2000)]
    [InlineData("Cvar", 0.1, "a <= x", 3, 0.30258509299404568, 4000)]
    [InlineData("Probability", 1e-6, "x >= a", 14, 8.315287191035679e-7, 4000)]
    public void Both_limits_cover_for_an_exponential_loss(
        string kind, double tail, string text, double x, double truth, int samples)
    {
        var program = new TestModel().Random("a", new ExponentialDistribution(1)).First("x")
            .Require(Enum.Parse<StochasticConstraintKind>(kind), tail, text).Compile();

        var checks =
            Trials.Repeat(program, "lhs", 100, experiment => ConstraintTest.Once(experiment, [x], samples, 0)[0]);

        Lab.AtLeastNominal(checks.Count(check => check.Violation.Interval!.Value.Upper >= truth), checks.Count);
        Lab.AtLeastNominal(checks.Count(check => check.Violation.Interval!.Value.Lower <= truth), checks.Count);
        Assert.All(checks, check => Assert.InRange(check.Violation.Value, 0.5 * truth, 1.5 * truth));
        Assert.All(checks, check => Assert.Equal(kind != "Probability" || tail < 1e-4, check.IsWeighted));
    }

    [Fact]
    public void A_dominance_on_its_edge_is_seldom_confirmed_or_refuted()
    {
        var program =
            new TestModel().Random("r", new NormalDistribution(1, 1)).Random("index", new NormalDistribution(0, 1))
            .First("x").Require(StochasticConstraintKind.Dominance, 0.1, "r*x >= index").Compile();
        var k = Normal.PDF(0, 1, Normal.InvCDF(0, 1, 0.1)) / 0.1;

        var checks = Trials.Repeat(
            program, "lhs", 100, experiment => ConstraintTest.Once(experiment, [k / (k - 1)], 4000, 0)[0]);

        Lab.AtLeastNominal(checks.Count(check => !check.Holds), checks.Count);
        Lab.AtLeastNominal(checks.Count(check => !check.IsViolated), checks.Count);
    }

    [Theory]
    [InlineData(0.1, false, 0.6)]
    [InlineData(1.5, true, -0.6)]
    public void Criteria_that_dominate_alone_can_fail_together(double lead, bool holds, double excess)
    {
        // The benchmarks hedge each other, and the outcomes move together. With equal weights the worst share p has
        // the excess 1 - p - lead, and the result is at the share where √p times that is most.
        var program = new TestModel().Random("a", new UniformDistribution(-1, 1)).First("x")
            .Require(StochasticConstraintKind.Dominance, 0.1, "x + a >= a and x + a >= -a").Compile();

        var check = Lab.Run(program, 1, experiment => ConstraintTest.Once(experiment, [lead], 4000, 0)[0]);

        Assert.Equal((holds, !holds), (check.Holds, check.IsViolated));
        Assert.Equal(excess, check.Violation.Value, 0.05);
    }

    [Fact]
    public void A_sample_that_shows_no_excess_does_not_prove_that_there_is_none()
    {
        var program = new TestModel().Random("a", new NormalDistribution(0, 1000)).First("x")
            .Require(StochasticConstraintKind.Expectation, 1, "max(a - x, 0) <= 1e-6").Compile();

        Assert.False(Lab.Run(program, 1, experiment => ConstraintTest.Once(experiment, [5000], 4000, 0)[0]).Holds);
    }

    [Fact]
    public void A_rare_listed_outcome_is_not_left_to_a_search_that_cannot_find_it()
    {
        var program = new TestModel().Random("a", new NormalDistribution(0, 1))
            .Random("spike", new FiniteDistribution([[0, 100]], [1 - 1e-5, 1e-5])).First("x")
            .Require(StochasticConstraintKind.Probability, 1e-6, "x >= a + spike").Compile();

        Assert.False(Lab.Run(program, 1, experiment => ConstraintTest.Once(experiment, [6], 20_000, 0)[0]).Holds);
    }
}
