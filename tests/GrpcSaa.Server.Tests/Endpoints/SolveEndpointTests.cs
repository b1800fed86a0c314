namespace GrpcSaa.Server.Tests.Endpoints;

public class SolveEndpointTests
{
    [Theory]
    [InlineData("{}")]
    [InlineData("{'sampled': {'samples': 300}}")]
    public async Task A_maximisation_gives_exactly_the_mirror_of_its_minimisation(string options)
    {
        var mirror = Api.Example("two-stage-1998.json");
        mirror.Model.Maximize = true;
        mirror.Model.Stages.ToList().ForEach(stage => stage.Objective = $"-({stage.Objective})");

        var (least, most) =
            (await Api.Solve(Api.Example("two-stage-1998.json"), options), await Api.Solve(mirror, options));

        Assert.Equal((least.Decision, least.Gap, least.Bound, least.SampleBound),
            (most.Decision, most.Gap, -most.Bound, -most.SampleBound));
        Assert.Equal(
            (least.Objective.Estimate_, least.Objective.Lower, least.Objective.Upper),
            (-most.Objective.Estimate_, -most.Objective.Upper, -most.Objective.Lower));
    }

    [Fact]
    public async Task A_sampled_solve_claims_nothing_about_the_true_optimum()
    {
        var result = await Api.Solve(Api.Example("two-stage-1998.json"), "{'sampled': {'samples': 200}}");

        Assert.Equal((ResultStatus.SampleOptimal, false, false, null),
            (result.Status, result.HasBound, result.Objective.HasLower, result.Gap));
        Api.Near(result.Objective.Estimate_, result.SampleBound);
    }

    [Fact]
    public async Task A_drawn_seed_is_reported_and_repeats_the_run()
    {
        var model = Api.Example("two-stage-1998.json");

        var first = await Api.Solve(model, "{'sampling': {}}");
        var second = await Api.Solve(model, $"{{'sampling': {{'seed': {first.Seed}}}}}");

        Assert.NotEqual(first.RunId, second.RunId);
        second.RunId = first.RunId;
        Assert.Equal(first, second);
    }

    [Fact]
    [Slow]
    public async Task An_absolute_gap_alone_is_the_whole_target()
    {
        var result = await Api.Solve(Api.Example("two-stage-1998.json"), "{'certified': {'absoluteGap': 0.0001}}");

        Assert.Equal(ResultStatus.Certified, result.Status);
        Assert.InRange(result.Gap.Upper, 0, 0.0001);
    }

    [Fact]
    public async Task Evaluate_gives_the_farmers_profit_under_the_plan_for_average_yields()
    {
        var plan = new Decision { Names = { "beets", "wheat", "corn" }, Values = { 300, 120, 80 } };

        var result = await Api.Evaluate(Api.Example("farmer.json"), plan);

        Assert.Equal(ResultStatus.Exact, result.Status);
        Api.Near(107240, result.Objective.Estimate_);
    }

    [Theory]
    [InlineData("{'confidence': 95}", "confidence")]
    [InlineData("{'confidence': 'NaN'}", "confidence")]
    [InlineData("{'certified': {'relativeGap': 0}}", "certified.relative_gap")]
    [InlineData("{'certified': {'absoluteGap': -1}}", "certified.absolute_gap")]
    [InlineData("{'certified': {'replications': 9}}", "certified.replications")]
    [InlineData("{'certified': {'maxSamples': 1}}", "certified.max_samples")]
    [InlineData("{'sampled': {}}", "sampled.samples")]
    [InlineData("{'exact': {}}", "exact")]
    [InlineData("{'resources': {'threads': 0}}", "resources.threads")]
    [InlineData("{'resources': {'timeLimit': '-1s'}}", "resources.time_limit")]
    [InlineData("{'sampling': {'design': 77}}", "sampling.design")]
    public async Task An_option_out_of_range_is_refused_with_its_field(string options, string field)
    {
        var refusal = await Api.Refused(Api.Solve(Api.Example("two-stage-1998.json"), options));

        Assert.Equal(
            (StatusCode.InvalidArgument, "INVALID_OPTION", field), (refusal.Code, refusal.Reason, refusal.Field));
    }

    [Fact]
    public async Task An_extensive_form_too_large_to_hold_is_refused_at_once()
    {
        var refusal = await Api.Refused(
            Api.Solve(Api.Example("two-stage-1998.json"),
                "{'sampled': {'samples': 100000000}, 'solver': 'SOLVER_EXTENSIVE'}"));

        Assert.Equal((StatusCode.ResourceExhausted, "TOO_LARGE"), (refusal.Code, refusal.Reason));
    }
}
