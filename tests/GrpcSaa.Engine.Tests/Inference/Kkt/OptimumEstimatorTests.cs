using GrpcSaa.Engine.Analyses.Kkt;
using GrpcSaa.Engine.Inference.Kkt;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace GrpcSaa.Engine.Tests.Inference.Kkt;

public class OptimumEstimatorTests(ITestOutputHelper output)
{
    private static readonly KktOptions Intervals = new() { Samples = 2000, Hessian = HessianMethod.Differences };

    [Fact]
    public void Values_and_multipliers_are_covered_from_a_decision_that_is_not_optimal()
    {
        var found = KktLab.Repeat(KktLab.Constrained(), [1, 1, 2], Intervals, 300).ConvertAll(each => each.Optimum!);

        AssertCovering("x", found.ConvertAll(optimum => optimum.Values[0]), 0.5);
        AssertCovering("bound", found.ConvertAll(optimum => optimum.ShadowPrices[2]), -1);
        AssertCovering("budget", found.ConvertAll(optimum => optimum.ShadowPrices[3]), -1);

        // Along (1, -1, 0) the curvature is 4, and the slope's variance is 4 (1 + 4/3).
        Assert.Equal(-7.0 / 6, 2000 * found.Average(optimum => optimum.Bias), 0.02);
    }

    [Fact]
    public void The_newsvendors_interval_and_bias_match_their_closed_forms()
    {
        var found = KktLab.Repeat(Textbook.Newsvendor(), [3], Intervals, 300).ConvertAll(each => each.Optimum!);

        // The slope's variance is 4 and the curvature 0.4.
        AssertCovering("order", found.ConvertAll(optimum => optimum.Values[0]), Textbook.BestOrder);
        Assert.Equal(-5, 2000 * found.Average(optimum => optimum.Bias), 0.1);
    }

    [Fact]
    public void A_solved_decision_gets_the_interval_of_its_own_sample_size()
    {
        var options = Intervals with { Samples = 100_000, SolvedSamples = 270 };

        var order = KktLab.Test(Textbook.Newsvendor(), [Textbook.BestOrder], options).Optimum!.Values[0];

        Assert.Equal(Textbook.BestOrder, order.Value);
        Assert.Equal(0.304, (order.Interval!.Value.Upper - order.Value) / 1.96, 0.01);
    }

    [Fact]
    public void Likelihood_ratios_find_the_gradient_and_optimum_under_correlated_demands()
    {
        var program = new TestModel()
            .Random(["d", "e"], new MultivariateNormalDistribution([10, 20], [[4, 3], [3, 9]]))
            .First("x").First("y").Objective("x + y - 3*min(x, d) - 2*min(y, e)").Compile();
        var options = new KktOptions { Samples = 4000, Gradient = GradientMethod.LikelihoodRatio };

        var reports = KktLab.Repeat(program, [11, 19], options with { Hessian = HessianMethod.LikelihoodRatio }, 100);

        Trials.Unbiased(reports.Select(report => report.Gradient[0]), (3 * Normal.CDF(10, 2, 11)) - 2);
        Trials.Unbiased(reports.Select(report => report.Gradient[1]), (2 * Normal.CDF(20, 3, 19)) - 1);
        AssertCovering("x", reports.ConvertAll(report => report.Optimum!.Values[0]), Normal.InvCDF(10, 2, 2.0 / 3));
        var bias = (2 / (3 * Normal.PDF(10, 2, Normal.InvCDF(10, 2, 2.0 / 3)))) + (1 / (2 * Normal.PDF(20, 3, 20)));
        Assert.Equal(-bias / 2, 4000 * reports.Average(report => report.Optimum!.Bias), 0.1);
        Assert.All(reports.Select(report => report.Variances!), variances =>
            Assert.True(variances.Mixed <= Math.Min(variances.Subgradient, variances.Controlled)));
    }

    [Theory]
    [InlineData("x - 3*min(x, b)", "no shift of them has the effect of 'x'")]
    [InlineData("x - 3*min(x, a) + max(x - 1, 0)", "no shift of them")]
    [InlineData("x - 3*min(x, a) + abs(x - a^2)", "no shift of them")]
    [InlineData("b*x - 3*min(x, a)", "random costs or coefficients")]
    [InlineData("(x - a)^2", "not piecewise linear")]
    public void Likelihood_ratios_are_refused_with_the_reason(string objective, string reason)
    {
        var program = KktLab.Quantities().First("x").Objective(objective).Compile();

        Assert.Contains(reason, Assert.Throws<Failure>(() => NormalShift.Of(program, "gradient")).Message);
    }

    [Theory]
    [InlineData("(x + y - a)^2", 0.5, "not be unique")]
    [InlineData("(x - a)^2 - (y - 1)^2", 1, "strict optimum")]
    [InlineData("(x + 2*a)^2 + (y - b)^2", 1, "another constraint")]
    [InlineData("(x - a + 1)^2 + (y - b)^2", 0, "not clearly positive")]
    public void Intervals_are_left_out_where_they_would_not_hold(string objective, double value, string reason)
    {
        var program = KktLab.Quantities().First("x", 0).First("y").Objective(objective).Compile();

        var report = KktLab.Test(program, [value, value], Intervals);

        Assert.Null(report.Optimum);
        Assert.Contains(reason, report.Warnings[^1]);
    }

    private void AssertCovering(string label, List<Estimate> estimates, double truth)
    {
        var covered = estimates.Count(estimate => estimate.Covers(truth));
        output.WriteLine($"{label}: {covered} of {estimates.Count} covered");
        Lab.AtLeastNominal(covered, estimates.Count);
        Lab.AtLeastNominal(estimates.Count - covered, estimates.Count, 0.05);
    }
}
