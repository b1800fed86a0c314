using Xunit.Abstractions;

namespace GrpcSaa.Server.Tests.Differential;

/// <summary>Random small models, against exact arithmetic. The benchmark 'differential' runs many more.</summary>
public class DifferentialTests(ITestOutputHelper output)
{
    private const int Models = 300;

    [Fact]
    [Slow]
    public async Task No_claim_about_a_random_model_is_wrong_and_few_are_weaker()
    {
        List<Finding> findings = [];
        for (var seed = 0; seed < Models; seed++)
        {
            findings.AddRange(await Check(seed, Grade.Weaker));
        }

        foreach (var (kind, count) in findings.CountBy(finding => (finding.Grade, finding.Kind)))
        {
            output.WriteLine($"{kind.Grade}, {kind.Kind}: {count}");
        }

        Assert.InRange(findings.Count(finding => finding.Grade == Grade.Weaker), 0, findings.Count / 100);
        Assert.Contains(findings, finding => finding.Kind == "INFEASIBLE");
        Assert.Contains(findings, finding => finding.Kind == "UNBOUNDED");
    }

    [Theory]
    [Slow]
    [InlineData(5938, 11442, 12904)] // Two stages under CVaR.
    [InlineData(2438, 5076, 5080)] // A tree under CVaR, which has the costs in its rows.
    [InlineData(3904, 4588, 6542, 10130, 11040)] // The bound of SDDP.
    [InlineData(526, 812, 3014, 3140, 3426, 6442, 11878)] // The policy of SDDP.
    public async Task Huge_penalties_do_not_hide_small_costs(params int[] seeds)
    {
        foreach (var seed in seeds)
        {
            await Check(seed, Grade.Right);
        }
    }

    [Fact]
    [Slow]
    public Task Costs_that_span_more_than_rounding_allows_give_no_wrong_claim() => Check(18292, Grade.Weaker);

    [Fact]
    public Task The_slope_of_an_unpaid_penalty_excuses_no_gap() => Check(102807, Grade.Weaker);

    [Fact]
    public Task A_tree_with_no_conflict_is_not_taken_for_infeasible() => Check(102379, Grade.Weaker);

    [Theory]
    [InlineData(818)]
    [InlineData(2984)]
    public Task Pure_cvar_overlooks_an_unbounded_scenario_outside_its_tail(int seed) => Check(seed, Grade.Right);

    [Fact]
    public Task A_program_on_which_highs_reaches_no_verdict_still_gets_one() => Check(10324, Grade.Right);

    [Fact]
    public Task A_model_with_no_whole_decision_is_infeasible_though_its_relaxation_is_unbounded() =>
        Check(2785, Grade.Right);

    [Fact]
    public void The_truth_of_a_fixed_charge_is_what_is_worked_out_by_hand()
    {
        Column open = new("open", 0, 1, IsInteger: true, new(200));
        Column make = new("make", 0, null, IsInteger: false, new(1));
        Column buy = new("buy", 0, null, IsInteger: false, new(500));
        var truth = new Truth(new(
            [
                new([1], [open, make], [new([(make, new(1)), (open, new(-1e9m))], -1, new(0))]),
                new([0.75m, 0.25m], [buy], [new([(make, new(1)), (buy, new(1))], 1, new(0.1m, 0.9m))]),
            ],
            Maximize: false,
            Risk: (0.5m, 1)));

        // The worse half of the demands has the mean 0.5, which costs 250 to buy.
        Assert.Equal(200.9, truth.Optimum, 1e-12);
        Assert.Equal(250, truth.CostOf([0, 0]), 1e-12);
        Assert.Equal(double.PositiveInfinity, truth.CostOf([0, 0.9]));
    }

    private static async Task<List<Finding>> Check(int seed, Grade worst)
    {
        var model = ModelGenerator.Draw(seed);
        var findings = await new Trial(model).Run();
        var failure = Trial.Describe(seed, model, findings.FindAll(finding => finding.Grade > worst));
        Assert.True(failure is null, failure);
        return findings;
    }
}
