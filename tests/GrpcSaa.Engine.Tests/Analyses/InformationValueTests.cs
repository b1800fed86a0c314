using GrpcSaa.Engine.Analyses.Information;

namespace GrpcSaa.Engine.Tests.Analyses;

public class InformationValueTests
{
    [Theory]
    [InlineData("mc")]
    [InlineData("lhs")]
    [InlineData("sobol")]
    [InlineData("antithetic")]
    [Slow]
    public void Both_values_are_unbiased_and_cover(string design)
    {
        // Planning for the mean orders 50. Foresight orders the demand, and earns 2 on each unit.
        var runs = Trials.Repeat(
            TestModel.Newsvendor(), design, 150, experiment => InformationValue.Run(experiment, [65], 1000, _ => { }));

        var cost = TestModel.NewsvendorCost(65);
        Trials.UnbiasedAndCovering(runs.Select(run => run.StochasticSolution!), TestModel.NewsvendorCost(50) - cost);
        Trials.UnbiasedAndCovering(runs.Select(run => run.PerfectInformation!), cost + 100);
    }

    [Fact]
    public void Foresight_agrees_with_solving_each_scenario_wherever_the_randomness_is()
    {
        var program = new TestModel()
            .Random("a", new UniformDistribution(1, 2)).Random("b", new UniformDistribution(1, 3))
            .First("x", 0, 9).First("w", 0, 9).Constraint("room", "x + w <= 7")
            .Second("y").Upper("3*b").Second("z")
            .Objective("a*x + 1.5*w - 2*b*y + 9*z + a*b + 4")
            .Recourse("make", "a*y <= b*x + 2*w").Recourse("meet", "y + z >= 4*a").Build();
        using var deferred = CostFunction.For(WaitAndSee.Deferred(program));

        var (quick, searched) = Lab.Run(program, 1, experiment =>
        {
            var sample = experiment.Sampler.Draw(50, Purpose.Information);
            return (ScenarioCost.Of(deferred, [0]).Costs(sample, experiment.Workers),
                WaitAndSee.Searching(experiment.Cost, [0, 0]).Costs(sample, experiment.Workers));
        });

        Assert.All(searched.Zip(quick), pair => Lab.Near(pair.First, pair.Second, 1e-7));
    }

    [Fact]
    public void A_mean_value_decision_with_no_recourse_makes_the_first_value_infinite()
    {
        var (report, failing) = (Measure(Capacity(), 100, 2000), Measure(Capacity(), 99.99, 100));

        Assert.Equal(double.PositiveInfinity, report.StochasticSolution!.Value);
        Lab.Near(50, report.PerfectInformation!.Value, 0.01);
        Assert.Contains("is infinite", Assert.Single(report.Warnings));
        Assert.Null(failing.PerfectInformation);
        Assert.Contains("cannot be measured from this decision", Assert.Single(failing.Warnings));

        static RecourseProgram Capacity() =>
            new TestModel().Random("demand", new UniformDistribution(0, 100)).First("capacity", 0).Second("made")
                .Objective("capacity").Recourse("plant", "made <= capacity").Recourse("meet", "made >= demand").Build();
    }

    [Theory]
    [InlineData("x + y", "a*y == 1", "infeasible")]
    [InlineData("a*a*x - 0.5*x + y", "y >= 0", "unbounded")]
    public void A_mean_value_problem_with_no_optimum_leaves_the_second_value(string cost, string recourse, string fault)
    {
        var program = new TestModel().Random("a", TestModel.Discrete(-1, 1)).First("x", 0).Second("y", -5, 5)
            .Objective(cost).Recourse("row", recourse).Build();

        var report = Measure(program, 0, null);

        Assert.Equal((null, Estimate.Exactly(0)), (report.StochasticSolution, report.PerfectInformation));
        Assert.Contains($"at its mean is {fault}", Assert.Single(report.Warnings));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4.5)]
    public void A_scenario_that_foresight_could_exploit_without_limit_makes_the_second_value_infinite(double mean)
    {
        var program = new TestModel().Random("price", new NormalDistribution(mean, 1)).First("x", 0).Second("y")
            .Objective("price*x + y").Build();

        var report = Measure(program, 0, 100);

        Assert.Equal(double.PositiveInfinity, report.PerfectInformation!.Value);
        Assert.Contains(report.Warnings, warning => warning.Contains("without limit"));
    }

    private static InformationReport Measure(TwoStageProgram program, double decision, long? samples) =>
        Lab.Run(program, 1, experiment => InformationValue.Run(experiment, [decision], samples, _ => { }));
}
