namespace GrpcSaa.Engine.Tests.Methods.Multistage;

public class SddpSolveTests
{
    [Fact]
    public void Random_trees_are_solved_to_the_optimum_of_their_deterministic_equivalents() => Assert.All(
        Enumerable.Range(0, 60).Select(seed => new RandomChain(seed)),
        chain => Lab.Near(
            chain.Optimum, StageLab.Optimum(chain.Model().Compile(), SolverKind.Decomposition), StageLab.Accuracy));

    [Fact]
    public void A_small_finite_tree_is_solved_exactly()
    {
        var inventory = new Inventory(6);

        var report = StageLab.Sddp(inventory.Model().Compile());

        Assert.Equal(Verdict.Exact, report.Verdict);
        Assert.Null(report.Confidence);
        Lab.Near(inventory.Optimum, report.Objective!.Value, StageLab.Accuracy);
        Lab.Near(inventory.Optimum, report.Bound!.Value, StageLab.Accuracy);
    }

    [Fact]
    public void A_certificate_for_continuous_noise_holds_and_is_the_same_with_any_number_of_threads()
    {
        var program = StageModel.Newsvendors(2).Compile();
        var optimum = 2 * TestModel.NewsvendorCost(200.0 / 3);

        var report = StageLab.Sddp(program, new() { Target = new(0.03, 0) });
        var shared = StageLab.Sddp(program, new() { Target = new(0.03, 0) }, threads: 3);

        var second = StageLab.Solve(report.Policy(), 1, usesHighsAlone: false, ([0], [0])).Single().Outgoing[0];
        var cost = TestModel.NewsvendorCost(report.Decision![0]) + TestModel.NewsvendorCost(second);
        Assert.Equal(Verdict.Certified, report.Verdict);
        Assert.InRange(report.Bound!.Value, 1.03 * optimum, optimum);
        Assert.InRange(report.Gap!.Upper, cost - optimum, 0.03 * -optimum);
        Assert.True(report.Objective!.Covers(cost));
        Assert.True(report.Gap.Upper >= report.Objective!.Interval!.Value.Upper - report.Bound);
        Assert.Equal(report.Decision, shared.Decision);
        Assert.Equal((report.Objective, report.Bound, report.Gap), (shared.Objective, shared.Bound, shared.Gap));
    }

    [Fact]
    public void The_policy_is_made_feasible_for_outcomes_beyond_its_sampled_tree()
    {
        var program = StageModel.NoShortage(new UniformDistribution(0, 10), 30, 4).Compile();

        var report = StageLab.Sddp(program, new() { Branches = 8, Iterations = 4, Simulations = 200 });

        // Two demands of 10, less the 4 that can be bought late.
        Assert.InRange(report.Decision![0], 16 - 0.001, 16 + 0.001);
        Assert.Null(report.Infeasibility);
        Assert.Contains(report.Warnings, warning => warning.Contains("assumes that it never does"));
    }

    [Fact]
    public void An_infeasible_model_is_refused_with_a_stage_that_fails()
    {
        var program = StageModel.NoShortage(TestModel.Discrete(1, 5), 5, 4).Compile();

        var failure = Assert.Throws<Failure>(() => StageLab.Sddp(program));

        Assert.Equal(FailureKind.Infeasible, failure.Kind);
        Assert.Contains("No earlier decisions avoid all such failures", failure.Message);
    }

    [Fact]
    public void A_simulated_policy_under_risk_has_a_bound_on_the_nested_measure_and_no_gap()
    {
        var program = new StageModel().Risk(new(0.5, 1)).Variable("x", 1).Objective("x")
            .Next().Random("a", TestModel.Discrete(0, 2)).Objective("a*x")
            .Next().Random("b", TestModel.Discrete(0, 4)).Objective("b*x").Compile();

        var report = StageLab.Sddp(program, new() { Iterations = 3, Simulations = 400 });

        Assert.Equal(Verdict.NoGuarantee, report.Verdict);
        Assert.Equal(3, report.Iterations());
        Assert.Null(report.Gap);
        Lab.Near(1 + 2 + 4, report.Bound!.Value);
        Lab.Near(1 + 1 + 2, report.Objective!.Value, 0.05);
    }

    [Fact]
    public void A_policy_from_another_model_lends_its_states_but_not_its_cuts()
    {
        var inventory = new Inventory(4);
        var program = inventory.Model().Compile();
        var start = StageLab.PolicyOf(program, new PlainCut(1000, [0], [0]));
        start.AddCut(0, new(2000, [-1], [3]));

        var report = StageLab.Sddp(program, new() { Start = start });

        Lab.Near(inventory.Optimum, report.Bound!.Value, StageLab.Accuracy);
    }
}
