namespace GrpcSaa.Engine.Tests.Methods.Multistage;

public class TreeSolveTests
{
    [Theory]
    [InlineData(false, "Automatic", "Extensive")]
    [InlineData(true, "Automatic", "Extensive")]
    [InlineData(false, "Decomposition", "Decomposition")]
    public void A_small_tree_is_solved_whole_unless_decomposition_is_asked_for(
        bool isInteger, string asked, string chosen)
    {
        var inventory = new Inventory(4);

        var report = StageLab.Certified(
            inventory.Model(isInteger).Compile(), new() { Solver = Enum.Parse<SolverKind>(asked), Target = new(0, 0) });

        Assert.Equal((Verdict.Exact, Enum.Parse<SolverKind>(chosen)), (report.Verdict, report.Solver));
        Lab.Near(inventory.Optimum, report.Objective!.Value, StageLab.Accuracy);
    }

    [Fact]
    public void A_large_tree_with_independent_stages_goes_to_sddp()
    {
        var inventory = new Inventory(14);

        var report = StageLab.Certified(inventory.Model().Compile(), new() { Target = new(0.05, 0) });

        Assert.Equal((Verdict.Certified, SolverKind.Decomposition), (report.Verdict, report.Solver));
        Assert.InRange(report.Bound!.Value, 0.95 * inventory.Optimum, inventory.Optimum + StageLab.Accuracy);
    }

    [Fact]
    public void Continuous_noise_that_sddp_cannot_take_gives_a_bound_from_sampled_trees()
    {
        var program = new StageModel().Variable("x", 0, 1).Objective("1.5*x")
            .Next().Random("price", new UniformDistribution(1, 3))
            .Next().Random("need", new UniformDistribution(1, 3)).Variable("y").Objective("price*y")
            .Constraint("cover", "x + y >= need").Compile();
        const double Optimum = 1.5 + (2 * (2 - 1));

        var report = StageLab.Certified(program, new() { MaxSamples = 8 });

        Assert.Equal((Verdict.NoGuarantee, SolverKind.Extensive, 64), (report.Verdict, report.Solver, report.Samples));
        Assert.Equal([1], report.Decision!);
        Assert.Null(report.Gap);
        Assert.InRange(report.Bound!.Value, 0.95 * Optimum, Optimum);
        Assert.Contains("'price' is a coefficient from an earlier stage", report.Warnings[0]);
    }

    [Fact]
    public void The_extensive_solver_samples_trees_even_where_sddp_would_do_and_under_risk_gives_no_bound()
    {
        var program = StageModel.Newsvendors(2).Risk(new(0.5, 0.5)).Compile();

        var report = StageLab.Certified(program, new() { Solver = SolverKind.Extensive, MaxSamples = 4 });

        Assert.Equal((Verdict.NoGuarantee, SolverKind.Extensive, 16), (report.Verdict, report.Solver, report.Samples));
        Assert.Null(report.Bound);
    }

    [Fact]
    public void A_sampled_tree_is_exact_only_if_it_has_every_outcome()
    {
        var inventory = new Inventory(3);
        var program = inventory.Model().Compile();

        var whole = StageLab.Sampled(program, [3, 50]);
        var part = StageLab.Sampled(program, [3, 2]);

        Assert.Equal((Verdict.Exact, 9), (whole.Verdict, whole.Samples));
        Lab.Near(inventory.Optimum, whole.Objective!.Value);
        Assert.Equal((Verdict.SampleOptimal, 6), (part.Verdict, part.Samples));
        Assert.Null(part.Bound);
    }

    [Fact]
    public void A_sampled_tree_with_many_branches_is_near_the_closed_form()
    {
        var report = StageLab.Sampled(StageModel.Newsvendors(2).Compile(), [30, 15]);

        Lab.Near(2 * TestModel.NewsvendorCost(200.0 / 3), report.Objective!.Value, 0.02);
        Lab.Near(200.0 / 3, report.Decision![0], 0.06);
    }

    [Theory]
    [InlineData(false, "Use the method 'sddp'")]
    [InlineData(true, "SDDP does not apply, because 'stock0' is integer")]
    public void A_tree_that_is_too_large_is_refused_with_the_method_to_use(bool isInteger, string advice)
    {
        var program = new Inventory(20).Model(isInteger).Compile();

        var failure = Assert.Throws<Failure>(() => StageLab.Exact(program, SolverKind.Automatic));

        Assert.Equal((FailureKind.TooLarge, "exact"), (failure.Kind, failure.Field));
        Assert.Contains(advice, failure.Message);
    }

    [Fact]
    public void A_solver_or_a_method_that_does_not_apply_is_refused()
    {
        var program = StageModel.Newsvendors(2).Compile();

        AssertRefused("exact", () => StageLab.Exact(program, SolverKind.Automatic));
        AssertRefused("solver", () => StageLab.Certified(program, new() { Solver = SolverKind.Local }));
        AssertRefused("solver", () => StageLab.Sampled(program, [2, 2], SolverKind.Decomposition));

        static void AssertRefused(string field, Func<SolveReport> solve)
        {
            var failure = Assert.Throws<Failure>(solve);
            Assert.Equal((FailureKind.InvalidOption, field), (failure.Kind, failure.Field));
        }
    }
}
