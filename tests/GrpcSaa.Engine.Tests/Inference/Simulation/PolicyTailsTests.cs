namespace GrpcSaa.Engine.Tests.Inference.Simulation;

public class PolicyTailsTests
{
    /// <summary>A fire of 1 in 100,000 that costs 50 on average, beside a cost that averages 100.</summary>
    private static MultistageProgram Fire =>
        Paying(new FiniteDistribution([[0, 5e6]], [1 - 1e-5, 1e-5]), "a").Compile();

    [Fact]
    public void A_simulation_counts_a_rare_loss_at_its_weight()
    {
        var report = StageLab.Evaluate(StageLab.Sddp(Fire).Policy(), 2000, [0.5, 0.999999]);

        Lab.Near(150, report.Objective!.Value, 0.001);
        Lab.Near(150, report.Total!.Moments.Mean, 0.001);
        Lab.Near(100, report.Total.Quantiles[0], 0.01);
        Lab.Near(5e6, report.Total.Quantiles[1], 0.001);
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void Too_few_paths_to_hold_a_rare_loss_give_no_certificate()
    {
        var report = StageLab.Sddp(Fire, new() { Simulations = 40 });

        Assert.Equal((Verdict.NoGuarantee, null), (report.Verdict, report.Gap));
        Assert.Contains(report.Warnings, warning => warning.Contains("too few to hold them"));
    }

    [Theory]
    [InlineData("1/a", "expectation appears to be infinite")]
    [InlineData("a^(-0.7)", "variance appears to be infinite")]
    public void A_cost_with_no_variance_gets_no_certificate(string loss, string said)
    {
        var report = StageLab.Sddp(Paying(new UniformDistribution(0, 1), loss).Compile());

        Assert.Equal((Verdict.NoGuarantee, null), (report.Verdict, report.Gap));
        Assert.Contains(report.Warnings, warning => warning.Contains(said));
    }

    private static StageModel Paying(Distribution law, string loss) => new StageModel()
        .Variable("x", 0, 1).Objective("x")
        .Next().Random("a", law).Variable("s").Objective("s + x").Constraint("pay", $"s >= {loss}")
        .Next().Random("e", new UniformDistribution(90, 110)).Variable("y").Objective("y")
        .Constraint("need", "y >= e");
}
