using GrpcSaa.Engine.Analyses.Kkt;

namespace GrpcSaa.Engine.Tests.Analyses;

public class KktValidationTests
{
    [Fact]
    public void A_rounded_decision_keeps_its_active_set_and_shadow_prices()
    {
        var report = KktLab.Test(KktLab.Constrained(), [0.5, 1.499, 1.999]);

        Assert.Equal([(2, -1), (3, -1)], report.Active.Select(each => (each.Limit.Variable, each.Limit.Side)));
        Assert.All(report.Active, each => Assert.Equal(-1, each.Price, 0.2));
        Assert.Contains("'z', 'budget' count as active", Assert.Single(report.Warnings));
        Assert.Empty(KktLab.Test(KktLab.Constrained(), [0.5, 1.499, 1.999], new() { ActiveTolerance = 0 }).Active);
    }

    [Fact]
    public void A_limit_that_holds_the_decision_back_the_wrong_way_is_left_by_the_direction()
    {
        var program = KktLab.Quantities().First("x", 0).First("y", 0).Objective("(x - a)^2 + (y + b)^2").Compile();

        var report = KktLab.Test(program, [0, 0]);

        Assert.Equal([1, 0], report.Descent!.Direction);
        Assert.True(report.Descent.Slope.Covers(-2));
    }

    [Fact]
    public void The_suggested_sample_size_is_that_at_which_the_region_leaves_out_zero()
    {
        var report = KktLab.Test(Textbook.Newsvendor(), [Textbook.BestOrder]);

        Assert.Null(report.Descent);
        Lab.Near(report.Samples * Math.Pow(report.Radius / report.Residual, 2), report.SuggestedSamples!.Value, 1e-3);
    }

    [Theory]
    [InlineData("2*x + 5*abs(x - 1) + (x - a)^2", "at a kink")]
    [InlineData("x + (x - a)^2", null)]
    public void A_rejection_at_a_kink_is_flagged(string objective, string? warning)
    {
        var report = KktLab.Test(KktLab.Quantities().First("x").Objective(objective).Compile(), [1]);

        Assert.NotNull(report.Descent);
        Assert.Equal(warning is not null, report.Warnings.Any(text => text.Contains(warning ?? "saa gap")));
    }

    [Fact]
    public void A_constraint_from_the_second_stage_is_flagged_and_never_broken_silently()
    {
        var program = new TestModel().Random("demand", new UniformDistribution(0, 100)).First("capacity", 0)
            .Second("made").Objective("capacity + made").Recourse("plant", "made <= capacity")
            .Recourse("meet", "made >= demand").Build();

        var (edge, lacking) = (KktLab.Test(program, [100]), KktLab.Test(program, [99], new() { Samples = 1000 }));

        Assert.Contains(edge.Warnings, text => text.Contains("does not state") && text.Contains("saa gap"));
        Assert.Equal((null, double.PositiveInfinity), (lacking.PValue, lacking.Objective!.Value));
        Assert.True(lacking.Infeasibility!.Probability.Covers(0.01));
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(2.1, 0)]
    public void A_small_support_is_tested_exactly(double value, double expected)
    {
        var program = new TestModel().Random("a", TestModel.Discrete(1, 3)).First("x").Objective("(x - a)^2").Compile();

        var report = KktLab.Test(program, [value]);

        Assert.Equal((Verdict.Exact, expected), (report.Verdict, report.PValue));
        Lab.Near(2 * (value - 2), report.Gradient[0].Value);
    }

    [Fact]
    public void A_local_solution_is_tested_with_one_call()
    {
        var program = KktLab.Quantities().First("x", 0, 5).Objective("(x^2 - c)^2").Compile();

        var (solved, wrong) = Lab.Run(program, 1, experiment => (
            KktValidation.OfSolution(
                experiment, DirectSolve.Sampled(experiment, 500, SolverKind.Automatic, _ => { }).Decision!, 500),
            KktValidation.OfSolution(experiment, [1], 500)));

        Assert.InRange(solved.PValue!.Value, 0.05, 1);
        Assert.InRange(wrong.PValue!.Value, 0, 1e-6);
    }

    [Fact]
    public void Decisions_that_differ_are_tested_on_different_scenarios()
    {
        var program = KktLab.Quantities().First("x").First("y").Objective("(x - a)^2 + y^2").Compile();

        Assert.NotEqual(KktLab.Test(program, [1, 0]).Gradient[0].Value, KktLab.Test(program, [1, 1]).Gradient[0].Value);
    }
}
