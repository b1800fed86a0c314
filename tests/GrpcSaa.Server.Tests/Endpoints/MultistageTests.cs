namespace GrpcSaa.Server.Tests.Endpoints;

/// <summary>Solves of models with more than two stages.</summary>
public class MultistageTests
{
    private const string Unit = "'uniform': {'lower': 0, 'upper': 1}";

    /// <summary>Each stage guesses the next one's noise, which with foresight costs nothing.</summary>
    private static ModelSource Guesses => Api.Model($$"""
        {'random': [{'names': ['a'], {{Unit}}}, {'names': ['b'], 'stage': 3, {{Unit}}}],
         'stages': [{'variables': [{'name': 'x'}]}, {'variables': [{'name': 'y'}], 'objective': '1 + abs(x - a)'},
           {'objective': 'abs(y - b)'}]}
        """);

    [Fact]
    [Slow]
    public async Task Trees_and_sddp_match_random_models_written_out_node_by_node()
    {
        var outcomes = new List<string>();
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var model = new RandomStages(seed);
            var expected = await Try(model.WrittenOut(), "{}");
            outcomes.Add(expected.Reason);
            foreach (var method in new[] { "{'exact': {}}", "{'sddp': {}}" })
            {
                var (reason, optimum) = await Try(model.Source, method);
                Assert.True(
                    reason == expected.Reason && Math.Abs(optimum - expected.Optimum) <= 1e-6 * (1 + Math.Abs(optimum)),
                    $"Seed {seed}, {method}: {(reason, optimum)}, not {expected}.");
            }
        }

        Assert.InRange(outcomes.Count(reason => reason == "Exact"), 30, outcomes.Count - 1);

        static async Task<(string Reason, double Optimum)> Try(ModelSource model, string options)
        {
            var call = Api.Solve(model, options);
            return await Record.ExceptionAsync(() => call) is null
                ? ($"{(await call).Status}", (await call).Bound)
                : ((await Api.Refused(call)).Reason, 0);
        }
    }

    [Fact]
    [Slow]
    public async Task The_gap_limit_covers_the_gap_that_dynamic_programming_finds()
    {
        // So few branches leave a gap that matters.
        const string Method = "'sddp': {'branches': 4, 'iterations': 4, 'evaluationSamples': 400}, 'keepPolicy': true";
        var runs = new List<(SolveResult Result, double Gap)>();
        foreach (var seed in Enumerable.Range(1, 100))
        {
            var result = await Api.Solve(Warehouse.Source, $"{{{Method}, 'sampling': {{'seed': {seed}}}}}");
            runs.Add((result, Warehouse.Cost(result.Policy) - Warehouse.Optimum));
        }

        Assert.All(runs, run => Assert.InRange(run.Gap, -1e-6, 0.2 * Warehouse.Optimum));
        Assert.InRange(runs.Count(run => run.Gap <= run.Result.Gap.Upper), 95, 100);
        Assert.InRange(runs.Count(run => run.Result.Bound <= Warehouse.Optimum), 95, 100);
        Assert.InRange(runs.Count(run => run.Result.Objective.Upper >= Warehouse.Optimum + run.Gap), 92, 100);
        Assert.InRange(runs.Average(run => run.Result.Gap.Upper), 0, 0.4 * Warehouse.Optimum);
    }

    [Fact]
    public async Task The_default_is_sddp_and_the_threads_change_no_digit()
    {
        var one = await Api.Solve(
            Warehouse.Source, "{'certified': {'relativeGap': 0.03}, 'resources': {'threads': 1}}");
        var two = await Api.Solve(
            Warehouse.Source, "{'certified': {'relativeGap': 0.03}, 'resources': {'threads': 2}}");

        Assert.Equal((ResultStatus.Certified, 1u), (one.Status, one.Training.States));
        Assert.InRange(Warehouse.Optimum, one.Bound, one.Objective.Upper);
        two.RunId = one.RunId;
        Assert.Equal(one, two);
    }

    [Fact]
    public async Task A_sampled_tree_sees_no_future_and_the_relaxation_is_only_a_bound()
    {
        var tree = await Api.Solve(Guesses, "{'sampled': {'branches': [40, 20]}}");
        var relaxed = await Api.Solve(Guesses, "{'relaxation': {}}");

        Assert.Equal((ResultStatus.SampleOptimal, 800u), (tree.Status, tree.Samples));
        Assert.Equal(1.5, tree.Objective.Estimate_, 0.01);
        Assert.Equal((ResultStatus.NoGuarantee, null, null), (relaxed.Status, relaxed.Decision, relaxed.Gap));
        Assert.InRange(relaxed.Bound, 1.23, 1.2501);
        Assert.StartsWith("This is only a bound", relaxed.Warnings[0]);
    }

    [Fact]
    public async Task Dependent_coefficients_get_a_sampled_tree_with_a_bound_and_no_certificate()
    {
        var model = Guesses;
        model.Model.Stages[2].Objective = "abs(y - a*b)";

        var result = await Api.Solve(model, "{'certified': {'maxSamples': 12}}");

        Assert.Equal((ResultStatus.NoGuarantee, null), (result.Status, result.Gap));
        Assert.InRange(result.Bound, 1.3, 1.375);
        Assert.Contains("joins quantities of several stages", result.Warnings[0]);
    }

    [Fact]
    public async Task Under_nested_risk_a_simulated_mean_is_not_called_a_bound()
    {
        var model = Guesses;
        model.Model.Risk = new() { Cvar = new() { Level = 0.5, Weight = 1 } };

        var result = await Api.Solve(model, "{'sddp': {'branches': 100, 'evaluationSamples': 1000}}");

        // The worse half of each miss is uniform from 0.25 to 0.5.
        Assert.Equal((ResultStatus.NoGuarantee, null, false), (result.Status, result.Gap, result.HasBound));
        Assert.Equal(1.75, result.SampleBound, 0.01);
        Assert.Equal(1.5, result.Objective.Estimate_, 0.01);
        Assert.Contains("not a bound", result.Warnings[0]);
    }

    [Theory]
    [InlineData(Unit, ResultStatus.Certified)]
    [InlineData("'exponential': {'mean': 1}", ResultStatus.NoGuarantee)]
    public async Task A_policy_keeps_enough_for_every_outcome_or_is_not_certified(string law, ResultStatus status)
    {
        var model = Api.Model($$"""
            {'random': [{'names': ['a'], {{Unit}}}, {'names': ['b'], 'stage': 3, {{law}}}],
             'stages': [{'variables': [{'name': 'x', 'lower': 0}], 'objective': 'x'},
               {'variables': [{'name': 'y'}], 'constraints': [{'expression': 'y == x - a'}]},
               {'constraints': [{'name': 'enough', 'expression': 'y >= b'}]}]}
            """);

        var result = await Api.Solve(model, "{'sddp': {'certified': {'relativeGap': 0.1}}}");

        Assert.Equal(status, result.Status);
        Assert.True(result.Decision.Values[0] >= 2 - 1e-6, $"{result}");
    }

    [Theory]
    [InlineData("{'sddp': {}}", "In stage 3, from the state y = ")]
    [InlineData("{'exact': {}}", "in stage 3, after a = ")]
    public async Task An_infeasible_model_names_the_stage_and_the_constraint(string method, string place)
    {
        var model = Api.Model("""
            {'random': [{'names': ['a'], 'discrete': {'values': [1, 2]}},
               {'names': ['b'], 'stage': 3, 'discrete': {'values': [1, 9]}}],
             'stages': [{'variables': [{'name': 'x', 'lower': 0, 'upper': 5}]},
               {'variables': [{'name': 'y'}], 'constraints': [{'expression': 'y == x - a'}]},
               {'constraints': [{'name': 'enough', 'expression': 'y >= b'}]}]}
            """);

        var refusal = await Api.Refused(Api.Solve(model, method));

        Assert.Equal("INFEASIBLE", refusal.Reason);
        Assert.Contains(place, refusal.Message);
        Assert.Contains("enough", refusal.Message);
    }

    [Theory]
    [InlineData("{'sampled': {'samples': 10}}", "sampled", "111,111,111,111 nodes")]
    [InlineData("{'sampled': {'samples': 10}}", "sampled", "Use the method 'sddp'")]
    [InlineData("{'sampled': {'branches': [2]}}", "sampled.branches", "each of the 11 stages")]
    [InlineData("{'exact': {}}", "exact", "wet[2]")]
    [InlineData("{'replicated': {}}", "replicated", "two stages")]
    [InlineData("{'sddp': {'maxCuts': 1}}", "sddp.max_cuts", "from 10")]
    public async Task What_cannot_be_done_is_refused_at_once(string options, string field, string cause)
    {
        var refusal = await Api.Refused(Api.Solve(Api.Example("hydro-thermal.yaml"), options));

        Assert.Equal(field, refusal.Field);
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void Smps_files_may_have_as_many_periods_as_a_model_has_stages() =>
        Assert.Equal(Formats.Smps.Periods.Most, Engine.Models.ModelLimit.Stages.Most);

    [Fact]
    public async Task A_state_is_carried_from_its_own_stage_to_the_last_that_uses_it()
    {
        var model = Guesses;
        model.Model.Stages[2].Objective = "abs(x + y - b - a)";

        Assert.Equal(["x", "x y a", ""], (await Api.Check(model)).Stages.Select(each => string.Join(' ', each.States)));
    }
}
