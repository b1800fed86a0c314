namespace GrpcSaa.Server.Tests.Robustness;

/// <summary>A model in a very small or very large currency has the same optimum, in that currency.</summary>
public class CurrencyTests
{
    public static TheoryData<double> Rates { get; } = [1e-7, 1e10];

    [Theory]
    [MemberData(nameof(Rates))]
    public async Task With_risk_integers_and_a_constraint_on_a_mean(double rate)
    {
        var model = Api.Model("""
            {'random': [{'names': ['d'], 'discrete': {'values': [1, 4, 6, 9]}}], 'risk': {'cvar': {'level': 0.5}},
             'stages': [
              {'variables': [{'name': 'x', 'lower': 0, 'upper': 20}], 'objective': '2*x',
               'constraints': [{'expression': 'x >= d + 0.5', 'expectation': true}]},
              {'variables': [{'name': 'y', 'lower': 0, 'integer': true}], 'objective': '3*y',
               'constraints': [{'expression': 'x + y >= d'}]}]}
            """);

        // The worst half are the demands 6 and 9, and x = 6 gives 12 + (0 + 9) / 2.
        Assert.Equal(16.5, await Optimum(model, rate, "{}"), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Rates))]
    [Slow]
    public async Task Over_many_stages(double rate)
    {
        var compared = 0;
        foreach (var model in Enumerable.Range(0, 15).Select(seed => new RandomStages(seed)))
        {
            var expected = Api.Solve(model.WrittenOut(), "{}");
            if (await Record.ExceptionAsync(() => expected) is null)
            {
                compared++;
                Assert.Equal((await expected).Bound, await Optimum(model.Source, rate, "{'exact': {}}"), 1e-5);
                Assert.Equal((await expected).Bound, await Optimum(model.Source, rate, "{'sddp': {}}"), 1e-5);
            }
        }

        Assert.InRange(compared, 5, 15);
    }

    private static async Task<double> Optimum(ModelSource model, double rate, string options)
    {
        model = model.Clone();
        foreach (var stage in model.Model.Stages)
        {
            stage.Objective = $"{rate}*({stage.Objective})";
        }

        var result = await Api.Solve(model, options);
        Assert.Equal(ResultStatus.Exact, result.Status);
        return result.Objective.Estimate_ / rate;
    }
}
