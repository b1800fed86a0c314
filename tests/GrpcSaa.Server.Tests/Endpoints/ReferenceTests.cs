using System.Globalization;

namespace GrpcSaa.Server.Tests.Endpoints;

/// <summary>Published and independently computed optima.</summary>
public class ReferenceTests
{
    [SmpsTheory]
    [InlineData("SOLVER_EXTENSIVE")]
    [InlineData("SOLVER_DECOMPOSITION")]
    [Slow]
    public async Task Exact_solves_match_every_computed_optimum(string solver)
    {
        var instances = Reference().Where(row => row is [_, "2", "no", _, _, "computed", ..]).ToList();

        Assert.NotEmpty(instances);
        foreach (var row in instances)
        {
            var result = await Api.Solve(Api.Smps(row[0]), $"{{'exact': {{}}, 'solver': '{solver}'}}");
            Assert.Equal(ResultStatus.Exact, result.Status);
            Api.Near(Optimum(row[0]).Lower, result.Objective.Estimate_);
            Api.Near(Optimum(row[0]).Lower, result.Bound);
        }
    }

    [SmpsFact]
    public async Task Whole_trees_match_every_multistage_optimum()
    {
        var instances = Reference().Skip(1).Where(row => row[1] != "2").ToList();

        Assert.NotEmpty(instances);
        foreach (var row in instances)
        {
            var result = await Api.Solve(Api.Smps(row[0]), "{'exact': {}}");
            Assert.Equal(ResultStatus.Exact, result.Status);
            Api.Near(Optimum(row[0]).Lower, result.Objective.Estimate_);
        }
    }

    [SmpsTheory]
    [InlineData("pltexpA3_6")]
    [InlineData("fxm3_6")]
    public async Task The_bound_of_sddp_reaches_the_optimum(string name) =>
        Api.Near(Optimum(name).Lower, (await Api.Solve(Api.Smps(name), "{'sddp': {}}")).Bound);

    [SmpsTheory]
    [InlineData("farmer")]
    [InlineData("sslp_5_25_5")]
    [InlineData("sslp_5_25_50")]
    [InlineData("sizes3")]
    [InlineData("hv21-cc")]
    [InlineData("hv21-icc")]
    [Slow]
    public async Task Integer_and_chance_constrained_instances_match_their_optima(string name)
    {
        var result = await Api.Solve(Api.Smps(name));

        Assert.Equal(ResultStatus.Exact, result.Status);
        Api.Near(Optimum(name).Lower, result.Objective.Estimate_, 1e-4);
        Api.Near(Optimum(name).Lower, result.Bound, 1e-4);
    }

    [SmpsTheory]
    [InlineData("lands3")]
    [InlineData("gbd")]
    [InlineData("phone")]
    [InlineData("4node_32768")]
    [Slow]
    public async Task Decomposition_matches_the_published_optima_of_large_supports(string name)
    {
        var result = await Api.Solve(Api.Smps(name), "{'exact': {}, 'solver': 'SOLVER_DECOMPOSITION'}");

        Api.Near(Optimum(name).Lower, result.Objective.Estimate_);
    }

    [SmpsTheory]
    [InlineData("lands3", 0.0001)]
    [InlineData("storm", 0.0001)]
    [InlineData("20term", 0.001)]
    [Slow]
    public async Task Certificates_agree_with_the_published_values(string name, double gap)
    {
        var (lower, upper) = Optimum(name);

        var result = await Api.Solve(Api.Smps(name), $"{{'certified': {{'relativeGap': {gap}}}}}");

        Assert.Equal(ResultStatus.Certified, result.Status);
        Assert.InRange(result.Gap.Upper, 0, gap * result.Objective.Estimate_);
        Assert.True(result.Bound <= upper && result.Objective.Upper >= lower, $"{result}");
        Assert.True(result.Objective.Lower <= upper + result.Gap.Upper, $"{result}");
    }

    [SmpsFact]
    public async Task Damaged_probabilities_are_refused_by_name()
    {
        var refusal = await Api.Refused(Api.Solve(Api.Smps("lands3_damaged")));

        Assert.Equal("MALFORMED_FILE", refusal.Reason);
        Assert.Contains("S2C5", refusal.Message);
    }

    [Fact]
    public async Task The_farmer_plants_the_textbook_areas()
    {
        var result = await Api.Solve(Api.Example("farmer.json"));

        Assert.Equal((ResultStatus.Exact, true), (result.Status, result.Maximize));
        Api.Near(108390, result.Objective.Estimate_);
        Assert.All(result.Decision.Values.Zip([170.0, 80, 250]), pair => Api.Near(pair.Second, pair.First));
    }

    [Fact]
    public async Task The_model_of_shapiro_and_homem_de_mello_gives_its_known_optimum()
    {
        var result = await Api.Solve(Api.Example("two-stage-1998.json"));

        Assert.Equal(ResultStatus.Certified, result.Status);
        Assert.True(result.Objective.Lower <= 14.850 && result.Objective.Upper >= 14.846, $"{result}");
        Assert.All(
            result.Decision.Values.Zip([0.520, 0, 0.1432, 0.462, 0.052, 0.057, 0, 0, 0.417, 0.5756]),
            pair => Assert.Equal(pair.Second, pair.First, 0.005));
    }

    private static IEnumerable<string[]> Reference() =>
        File.ReadLines(TestFiles.Smps("reference.tsv")).Select(line => line.Split('\t'));

    private static (double Lower, double Upper) Optimum(string name)
    {
        var ends = Reference().Single(row => row[0] == name)[4].Split("..")
            .Select(end => double.Parse(end, CultureInfo.InvariantCulture)).ToList();
        return (ends[0], ends[^1]);
    }
}
