namespace GrpcSaa.Server.Tests.Endpoints;

/// <summary>The methods that sample as they go, against known optima.</summary>
public class SearchTests
{
    private const double BestOrder = 2.231436, LeastCost = -1.0742579;

    /// <summary>Each method's field, with any options before those of the search.</summary>
    public static TheoryData<string> Slopes { get; } =
    [
        "'sa': {", "'sa': {'variant': 1,", "'sa': {'variant': 3,", "'sa': {'variant': 4,", "'sa': {'geometry': 2,",
        "'retrospective': {", "'retrospective': {'importance': 2,", "'stochasticDecomposition': {",
        "'stochasticDecomposition': {'importance': 1,", "'stochasticDecomposition': {'importance': 2,",
        "'trustRegion': {",
    ];

    public static TheoryData<string> Names { get; } =
        ["sa", "retrospective", "stochasticDecomposition", "trustRegion", "spsa", "crossEntropy", "annealing"];

    private static ModelSource Newsvendor => Api.Example("newsvendor.json");

    [Fact]
    [Slow]
    public async Task The_trust_region_method_stops_by_its_test_near_the_optimum_of_its_paper()
    {
        var (model, near, covered) = (Api.Example("two-stage-1998.json"), 0, 0);
        var ones = new Decision
        {
            Names = { model.Model.Stages[0].Variables.Select(each => each.Name) },
            Values = { Enumerable.Repeat(1.0, 10) }
        };
        foreach (var seed in Enumerable.Range(1, 20))
        {
            var result = await Solve(model, $"'trustRegion': {{'search': {{'start': {ones}}}}}", seed);
            var cost = await Api.Evaluate(model, result.Decision, "{'samples': 40000}");
            near += result.Iterates[^1] is { Settled: true, PValue: >= 0.2 } && cost.Objective.Upper <= 14.848 + 0.01
                ? 1
                : 0;
            covered += result.Optimum?.Values[0] is { Lower: <= 0.5205, Upper: >= 0.5195 } ? 1 : 0;
            Assert.Equal((50u, 5000u), (result.Iterates[0].Samples, result.Iterates[^1].Samples));
        }

        Assert.InRange(near, 18, 20);
        Assert.InRange(covered, 17, 20);
    }

    [Theory]
    [MemberData(nameof(Slopes))]
    [Slow]
    public async Task From_far_away_each_comes_within_a_percent_and_its_certificate_covers(string method)
    {
        var good = 0;
        foreach (var seed in Enumerable.Range(1, 10))
        {
            var result = await Solve(
                Newsvendor, $"{method} 'search': {{'start': {{'names': ['order'], 'values': [60]}}}}}}", seed);
            var order = result.Decision.Values[0];
            var gap = (4 * order) - (50 * (1 - Math.Exp(-order / 10))) - LeastCost;
            good += result.Status == ResultStatus.Certified && gap <= Math.Min(0.01 * -LeastCost, result.Gap.Upper)
                ? 1
                : 0;
        }

        Assert.InRange(good, 9, 10);
    }

    [SmpsTheory]
    [InlineData("lands3", 225.6294, "sa", 10)]
    [InlineData("lands3", 225.6294, "retrospective", 10)]
    [InlineData("lands3", 225.6294, "stochasticDecomposition", 10)]
    [InlineData("20term", 254_259.83, "sa", 1)]
    [InlineData("20term", 254_259.83, "retrospective", 1)]
    [InlineData("20term", 254_259.83, "stochasticDecomposition", 1)]
    [InlineData("storm", 15_498_583.9, "stochasticDecomposition", 1)]
    [Slow]
    public async Task Public_instances_come_within_a_percent(string name, double optimum, string method, int seeds)
    {
        foreach (var seed in Enumerable.Range(1, seeds))
        {
            Assert.InRange((await Solve(Api.Smps(name), $"'{method}': {{}}", seed)).Objective.Upper, 0.999 * optimum,
                1.01 * optimum);
        }
    }

    [Fact]
    [Slow]
    public async Task Cross_entropy_comes_within_two_percent_of_the_best_knapsack()
    {
        var model = Api.Example("knapsack-20.json");

        var results =
            await Task.WhenAll(Enumerable.Range(1, 10).Select(seed => Solve(model, "'crossEntropy': {}", seed)));

        Assert.InRange(results.Count(result => result.Objective.Lower >= 0.98 * 149.7384), 9, 10);
    }

    [Fact]
    public async Task Entropy_finds_the_best_mixture_and_the_online_bound_lies_below_it()
    {
        // The cost is least at shares that are equal to the means.
        var model = Api.Model("""
            {'random': [{'names': ['a', 'b', 'c'], 'normal': {'mean': 0, 'stdDev': 0.1}}], 'stages': [{
              'variables': [{'name': 'x', 'lower': 0}, {'name': 'y', 'lower': 0}, {'name': 'z', 'lower': 0}],
              'objective': '1 + (x - 0.7 - a)^2 + (y - 0.3 - b)^2 + (z - c)^2',
              'constraints': [{'expression': 'x + y + z == 1'}]}]}
            """);

        var result = await Solve(model, "'sa': {'geometry': 'GEOMETRY_ENTROPY'}");

        Assert.All(result.Decision.Values.Zip([0.7, 0.3, 0]), pair => Assert.Equal(pair.Second, pair.First, 0.02));
        Assert.InRange(result.Iterates[^1].Bound, 1, 1.031);
        Assert.True(result.Iterates[^1].Samples > 10 * result.Iterates[0].Samples);
    }

    [Fact]
    public async Task A_first_batch_whose_slopes_cancel_does_not_set_the_step()
    {
        // Stratified halves of a batch have a demand on each side of the median, and so no slope near it.
        var model = Api.Model("""
            {'random': [{'names': ['d'], 'uniform': {'lower': 0, 'upper': 10}}], 'stages': [
              {'variables': [{'name': 'x', 'lower': 0, 'upper': 40}], 'objective': 'abs(x - d)'}]}
            """);

        foreach (var seed in Enumerable.Range(1, 5))
        {
            var result = await Solve(model, "'sa': {'search': {'start': {'names': ['x'], 'values': [4.5]}}}", seed);

            Assert.Equal(5, result.Iterates[^1].Decision.Values[0], 0.1);
        }
    }

    [Fact]
    public async Task A_failure_in_the_middle_of_a_search_is_reported_as_itself()
    {
        var model = Api.Example("power.yaml");
        model.Model.Maximize = true;

        var refusal = await Api.Refused(Solve(
            model, "'sa': {'search': {'start': {'names': ['wind', 'baseload', 'peakers'], 'values': [7, 7, 3]}}}"));

        Assert.Equal("UNBOUNDED", refusal.Reason);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Each_keeps_enough_for_every_scenario(string method)
    {
        var model = Api.Model("""
            {'random': [{'names': ['d'], 'uniform': {'lower': 0, 'upper': 10}}], 'stages': [
              {'variables': [{'name': 'x', 'lower': 0, 'upper': 50}], 'objective': 'x'},
              {'variables': [{'name': 'y', 'lower': 0, 'upper': 2}], 'objective': '2*y',
               'constraints': [{'expression': 'x + y >= d'}]}]}
            """);

        var result = await Solve(model, $"'{method}': {{}}");

        Assert.InRange(result.Decision.Values[0], 8 - 1e-6, 8.2);
        Assert.InRange(result.Objective.Estimate_, 8.39, 8.6);
    }

    [Theory]
    [InlineData("sa")]
    [InlineData("retrospective")]
    [InlineData("stochasticDecomposition")]
    [InlineData("spsa")]
    [InlineData("crossEntropy")]
    [InlineData("annealing")]
    [Slow]
    public async Task A_risk_measure_is_kept(string method) => Assert.Equal(
        0.3704, (await Solve(Api.Example("newsvendor-cvar.json"), $"'{method}': {{}}")).Decision.Values[0], 0.08);

    [Theory]
    [InlineData("sa", true)]
    [InlineData("retrospective", true)]
    [InlineData("trustRegion", true)]
    [InlineData("crossEntropy", false)]
    public async Task Without_convexity_nothing_is_guaranteed(string method, bool isTested)
    {
        var model = Api.Model("""
            {'random': [{'names': ['a'], 'uniform': {'lower': 1, 'upper': 3}}],
             'stages': [{'variables': [{'name': 'x', 'lower': 0.1, 'upper': 3}], 'objective': '(x^2 - a)^2'}]}
            """);

        var result = await Solve(model, $"'{method}': {{}}");

        Assert.Equal((ResultStatus.NoGuarantee, null, isTested), (result.Status, result.Gap, result.HasPValue));
        Assert.Equal(Math.Sqrt(2), result.Decision.Values[0], 0.02);
    }

    [Theory]
    [MemberData(nameof(Names))]
    [Slow]
    public async Task Iterates_are_streamed_and_the_threads_change_no_digit(string method)
    {
        var request =
            Api.SolveRequest(Api.Example("power.yaml"), $"{{'{method}': {{}}, 'resources': {{'threads': 1}}}}");

        var events = await Api.Events(new SolveService.SolveServiceClient(Api.Channel).Solve(request));
        var again = await Solve(request.Model, $"'{method}': {{}}");

        again.RunId = events[^1].Result.RunId;
        Assert.Equal(events[^1].Result, again);
        Assert.Equal(again.Iterates, events.Select(update => update.Iterate).OfType<Iterate>());
        Assert.InRange(again.Objective.Estimate_, 55_500, 1.02 * 55_645);
    }

    [Fact]
    public async Task A_search_that_is_cut_short_says_how_far_off_it_is()
    {
        var result = await Solve(
            Newsvendor, "'sa': {'search': {'maxIterations': 2, 'start': {'names': ['order'], 'values': [9]}}}");

        Assert.Equal(ResultStatus.LimitReached, result.Status);
        Assert.True(result.Decision.Values[0] > 3 * BestOrder && result.Gap.Upper > 3, $"{result}");
        Assert.Contains("in 2 iterations", Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData("sa")]
    [InlineData("stochasticDecomposition")]
    [InlineData("trustRegion")]
    public async Task A_model_with_no_optimum_is_called_unbounded(string method)
    {
        var model = Newsvendor;
        model.Model.Stages[0].Objective = "abs(order - demand) - 2*order";
        model.Model.Stages[0].Variables[0].ClearUpper();

        Assert.Equal("UNBOUNDED", (await Api.Refused(Solve(model, $"'{method}': {{}}"))).Reason);
    }

    [Theory]
    [InlineData("knapsack-20.json", "'sa': {}", "integer variables")]
    [InlineData("blending.json", "'annealing': {}", "'nutrients' need not")]
    [InlineData("newsvendor-cvar.json", "'trustRegion': {}", "weighs risk")]
    [InlineData("newsvendor-cvar.json", "'sa': {'geometry': 2}", "the threshold of a CVaR has none")]
    [InlineData("rebalancing.yaml", "'spsa': {}", "two stages")]
    [InlineData("newsvendor.json", "'retrospective': {'search': {'step': 1}}", "retrospective.search.step")]
    [InlineData("newsvendor.json", "'sa': {'search': {'start': {}}}", "no value: 'order'")]
    [InlineData("newsvendor.json", "'spsa': {}, 'solver': 1", "solves none")]
    [InlineData("newsvendor.json", "'crossEntropy': {'population': 3}", "from 10 to 10,000")]
    [Slow]
    public async Task What_a_method_cannot_do_is_refused(string example, string method, string cause) =>
        Assert.Contains(cause, (await Api.Refused(Solve(Api.Example(example), method))).Message);

    private static Task<SolveResult> Solve(ModelSource model, string method, int seed = 1) =>
        Api.Solve(model, $"{{{method}, 'sampling': {{'seed': {seed}}}}}");
}
