namespace GrpcSaa.Engine.Tests.Analyses;

public class DecisionEvaluationTests
{
    [Theory]
    [InlineData("mc")]
    [InlineData("lhs")]
    [Slow]
    public void The_interval_covers_at_its_level_and_is_no_wider_than_it_must_be(string design)
    {
        var program = TestModel.Newsvendor();

        var covered = Enumerable.Range(0, 500).Count(seed =>
            Lab.Evaluate(program, [60], 1001, (ulong)seed, Lab.DesignNamed(design)).Objective!.Covers(
                TestModel.NewsvendorCost(60)));

        Lab.AtLeastNominal(covered, 500);
        Assert.InRange(covered, 0, 492);
    }

    [Fact]
    public void A_small_support_is_summed_exactly_unless_samples_are_asked_for()
    {
        var program = TestModel.Newsvendor(TestModel.Discrete(10, 30));

        var (exact, sampled) = (Lab.Evaluate(program, [20], null, 1), Lab.Evaluate(program, [20], 800, 1));

        Assert.Equal((Verdict.Exact, Estimate.Exactly(-25), 15.0), (exact.Verdict, exact.Objective, exact.StdDev));
        Assert.Equal((Verdict.NoGuarantee, 800), (sampled.Verdict, sampled.Samples));
        Assert.Contains("That is no proof", Assert.Single(sampled.Warnings));
    }

    [Theory]
    [InlineData(70, 0.3)]
    [InlineData(99.9999, 1e-6)]
    public void Infeasible_scenarios_make_the_cost_infinite_even_if_no_sample_shows_one(
        double capacity, double probability)
    {
        var program =
            new TestModel().Random("demand", new UniformDistribution(0, 100)).First("capacity", 0).Second("made")
            .Objective("capacity").Recourse("plant", "made <= capacity").Recourse("meet", "made >= demand").Build();

        var report = Lab.Evaluate(program, [capacity], 5000, 1);

        Assert.Equal(double.PositiveInfinity, report.Objective!.Value);
        Assert.True(report.Infeasibility!.Probability.Covers(probability));
        Assert.True(report.Infeasibility.Scenario[0] > capacity);
        Assert.Equal(["plant", "meet"], report.Infeasibility.Constraints);
    }

    [Theory]
    [InlineData("a b", new[] { 6.0, 5 }, "infeasible: it breaks 'total' by 1")]
    [InlineData("a b", new[] { -1.0, 5 }, "'a' passes its bound by 1")]
    [InlineData("a", new[] { 1.0 }, "These have no value: 'b'")]
    [InlineData("a b c", new[] { 1.0, 1, 1 }, "These are not first-stage variables: 'c'")]
    [InlineData("a a", new[] { 1.0, 1 }, "gives 'a' twice")]
    [InlineData("a b", new[] { double.NaN, 1 }, "not a finite number")]
    [InlineData("a b", new[] { 1.0 }, "2 names but 1 values")]
    public void A_decision_that_does_not_fit_is_refused_with_the_details(
        string names, double[] values, string message) =>
        Assert.Contains(message, Assert.Throws<Failure>(() => Check(names, values)).Message);

    [Fact]
    public void A_decision_that_is_off_by_rounding_is_projected_with_a_warning()
    {
        var (rounded, feasible) = (Check("b a", [6.667, 3.334]), Check("b a", [7, 3]));

        Lab.Near(10, rounded.Values.Sum());
        Assert.Contains("rounding error", Assert.Single(rounded.Warnings));
        Assert.Equal([3, 7], feasible.Values);
        Assert.Empty(feasible.Warnings);
    }

    private static CheckedDecision Check(string names, double[] values) => CheckedDecision.Of(
        new TestModel().First("a", 0).First("b", 0).Constraint("total", "a + b <= 10").Build().First, names.Split(' '),
        values, "decision", default);
}
