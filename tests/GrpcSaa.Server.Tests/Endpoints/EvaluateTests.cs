namespace GrpcSaa.Server.Tests.Endpoints;

/// <summary>Evaluate's options on formula objectives, and on distributions that lack what an option needs.</summary>
public class EvaluateTests
{
    private const string Information = "{'samples': 1000, 'valueOfInformation': {}}";

    private const string Standard = "{'names': ['a'], 'normal': {'mean': 0, 'stdDev': 1}}";

    [Fact]
    public async Task A_piecewise_linear_formula_has_the_values_of_its_closed_form()
    {
        // The cost is 4x - 5 min(x, demand). Planning for the mean orders 10, and foresight earns 1 on each unit.
        var result = await Api.Evaluate(
            Api.Example("newsvendor.json"), new() { Names = { "order" }, Values = { 2 } }, Information);

        Assert.Equal(Cost(10) - Cost(2), result.ValueOfInformation.StochasticSolution.Estimate_, 0.01);
        Assert.Equal(Cost(2) + 10, result.ValueOfInformation.PerfectInformation.Estimate_, 0.01);

        static double Cost(double order) => (4 * order) - (50 * (1 - Math.Exp(-order / 10)));
    }

    [Fact]
    [Slow]
    public async Task A_smooth_formula_is_searched_in_each_scenario()
    {
        var result = await Evaluate("(x - a)^2", Standard, 0.5, Information);

        var value = result.ValueOfInformation;
        Assert.Equal(-0.25, value.StochasticSolution.Estimate_, 0.02);
        Assert.Equal(1.25, value.PerfectInformation.Estimate_, 0.1);
        Assert.Equal(0, value.WaitAndSeeObjective.Estimate_, 1e-5);
    }

    [Fact]
    public async Task A_formula_that_is_not_convex_gets_values_with_a_warning()
    {
        var result = await Evaluate(
            "(x^2 - a)^2", "{'names': ['a'], 'discrete': {'values': [1, 3]}}", 1, "{'valueOfInformation': {}}");

        Assert.Equal(-1, result.ValueOfInformation.StochasticSolution.Estimate_, 1e-4);
        Assert.Equal(2, result.ValueOfInformation.PerfectInformation.Estimate_, 1e-4);
        Assert.Contains(result.Warnings, warning => warning.Contains("the best that a search found"));
    }

    [Theory]
    [InlineData("INPUTS")]
    [InlineData("CUT")]
    public async Task A_quantity_with_no_mean_is_left_out_of_the_controls_and_has_no_mean_value_plan(string controls)
    {
        // The clipped Cauchy quantity has mean 0, by symmetry.
        var result = await Evaluate(
            "x + 10*a + min(max(t, -1), 1)",
            Standard + ", {'names': ['t'], 'studentT': {'degreesOfFreedom': 1, 'location': 0, 'scale': 1}}",
            0,
            $"{{'samples': 10000, 'controlVariates': 'CONTROL_VARIATES_{controls}', 'valueOfInformation': {{}}, "
            + "'sampling': {'seed': 1, 'design': 'SAMPLING_DESIGN_MONTE_CARLO'}}");

        Assert.Equal(0, result.Objective.Estimate_, 0.03);
        Assert.True(result.VarianceReduction.Ratio > 100);
        Assert.Null(result.ValueOfInformation.StochasticSolution);
        Assert.Contains(result.Warnings, warning => warning.Contains("not used as control variates: 't'"));
        Assert.Contains(result.Warnings, warning => warning.Contains("no mean to plan for: 't'"));
    }

    [Theory]
    [InlineData("'importance': 'IMPORTANCE_SCHEME_SHIFT'")]
    [InlineData("'importance': 'IMPORTANCE_SCHEME_ADDITIVE', 'controlVariates': 'CONTROL_VARIATES_CUT'")]
    [InlineData("'proposal': {'random': [{'names': ['b', 'a'], 'normal': {'mean': 0.3, 'stdDev': 1.5}}, "
        + "{'names': ['n'], 'poisson': {'mean': 5}}]}")]
    public async Task Joint_and_counting_distributions_can_be_reweighted(string technique)
    {
        const string Quantities = "{'names': ['n'], 'poisson': {'mean': 4}}, {'names': ['a', 'b'], "
            + "'multivariateNormal': {'mean': [0, 0], 'covariance': [{'values': [1, 0.6]}, {'values': [0.6, 1]}]}}";

        var result =
            await Evaluate("x + a*b + n", Quantities, 0, $"{{'samples': 1e5, 'confidence': 0.999, {technique}}}");

        Assert.InRange(4.6, result.Objective.Lower, result.Objective.Upper);
        Assert.InRange(result.Objective.Upper - result.Objective.Lower, 0, 0.1);
    }

    private static Task<EvaluateResult> Evaluate(string objective, string random, double decision, string options) =>
        Api.Evaluate(
            Api.Model($"{{'random': [{random}], 'stages': [{{'objective': '{objective}', "
                + "'variables': [{'name': 'x', 'lower': -10, 'upper': 10}]}]}"),
            new() { Names = { "x" }, Values = { decision } },
            options);
}
