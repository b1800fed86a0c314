namespace GrpcSaa.Server.Tests.Robustness;

/// <summary>Pure CVaR gives the best outcomes no weight, so the objective may be unbounded in those.</summary>
public class OpenOutcomeTests
{
    [Theory]
    [InlineData(2, "{}")]
    [InlineData(2, "{'exact': {}, 'solver': 'SOLVER_DECOMPOSITION'}")]
    [InlineData(3, "{}")]
    public async Task One_outside_the_tail_leaves_the_optimum_finite(int stages, string options)
    {
        var result = await Api.Solve(Model(stages, level: 0.5), options);

        Assert.Equal(ResultStatus.Exact, result.Status);
        Assert.Equal(0, result.Objective.Estimate_, 1e-9);
    }

    [Theory]
    [InlineData(2, "{}")]
    [InlineData(3, "{}")]
    [InlineData(3, "{'sddp': {}}")]
    public async Task One_that_reaches_into_the_tail_makes_the_model_unbounded(int stages, string options) =>
        Assert.Equal("UNBOUNDED", (await Api.Refused(Api.Solve(Model(stages, level: 0.4), options))).Reason);

    [Fact]
    public async Task What_needs_every_cost_refuses_and_does_not_call_the_model_unbounded()
    {
        var training = await Api.Refused(Api.Solve(Model(3, level: 0.5), "{'sddp': {}}"));
        var estimate = await Api.Refused(Api.Evaluate(Model(2, level: 0.5), new() { Names = { "x" }, Values = { 0 } }));

        Assert.Equal("UNSUPPORTED", training.Reason);
        Assert.Contains("extensive solver", training.Message, StringComparison.Ordinal);
        Assert.Equal("UNSUPPORTED", estimate.Reason);
    }

    private static ModelSource Model(int stages, double level) => Api.Model($$"""
        {'random': [{'names': ['c'], 'stage': {{stages}}, 'discrete': {'values': [-1, 1]} }],
         'risk': {'cvar': {'level': {{level}} } },
         'stages': [
          {'variables': [{'name': 'x', 'lower': 0}], 'objective': 'x'},
          {{(stages == 3 ? "{'variables': [{'name': 'z', 'lower': 0}]}," : "")}}
          {'variables': [{'name': 'y', 'lower': 0}], 'objective': 'c*y'}]}
        """);
}
