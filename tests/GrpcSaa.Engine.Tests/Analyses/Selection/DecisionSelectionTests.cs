using GrpcSaa.Engine.Analyses.Selection;

namespace GrpcSaa.Engine.Tests.Analyses.Selection;

public class DecisionSelectionTests
{
    public static TheoryData<long?> Budgets => [null, 20_000];

    [Theory]
    [MemberData(nameof(Budgets))]
    public void Equal_decisions_are_merged_and_the_threads_change_nothing(long? budget)
    {
        double[] orders = [40, 66, 80, 66];

        var report = Select(TestModel.Newsvendor(), orders, new() { Budget = budget });

        var (selection, standings) = (report.Selection!, report.Selection!.Standings);
        Assert.Equal((1, standings[1]), (selection.Selected, standings[3]));
        Assert.Equal(standings.Take(3).Sum(each => each.Samples), selection.Evaluations);
        Assert.Contains("equal earlier ones", Assert.Single(report.Warnings));
        Assert.Equal(
            Snapshot.Of(report with { Warnings = [] }),
            Snapshot.Of(Select(TestModel.Newsvendor(), orders, new() { Budget = budget }, 2) with { Warnings = [] }));
    }

    [Fact]
    public void The_objective_of_the_choice_is_not_flattered_by_choosing()
    {
        var estimates = Trials.Repeat(Arms.Model(new double[4]), "mc", 100, experiment => DecisionSelection.Run(
            experiment,
            [.. Arms.Contenders(experiment).Select(each => new CheckedDecision(each.Decision, []))],
            new() { MaxSamples = 1000 },
            _ => { }).Objective!);

        Trials.UnbiasedAndCovering(estimates, 0);
    }

    [Theory]
    [MemberData(nameof(Budgets))]
    public void A_small_support_is_done_exactly(long? budget)
    {
        var report = Select(
            TestModel.Newsvendor(TestModel.Discrete(10, 20, 60)), [10, 20, 61], new() { Budget = budget });

        Assert.Equal((Verdict.Exact, 1, null), (report.Verdict, report.Selection!.Selected, report.Confidence));
        Assert.All(report.Selection.Standings.Zip([-20.0, -30, -29]), each => Lab.Near(each.Second, each.First.Cost));
        Lab.Near(-30, report.Objective!.Value);
    }

    [Theory]
    [MemberData(nameof(Budgets))]
    public void A_decision_that_fails_only_at_the_edge_is_out_and_a_list_of_such_is_refused(long? budget)
    {
        var program = new TestModel().Random("demand", new UniformDistribution(0, 10)).First("stock", 0)
            .Second("sent").Objective("stock + sent").Recourse("supply", "sent <= stock")
            .Recourse("service", "sent >= demand").Build();

        var report = Select(program, [9.99999, 12, 10], new() { Budget = budget });
        var failure = Assert.Throws<Failure>(() => Select(program, [9.99999, 3], new() { Budget = budget }));

        Assert.Equal((2, double.PositiveInfinity), (report.Selection!.Selected, report.Selection.Standings[0].Cost));
        Assert.Contains(report.Warnings, warning => warning.Contains("Decision 1 has") && warning.Contains("service"));
        Assert.Equal(FailureKind.Infeasible, failure.Kind);
    }

    [Fact]
    public void A_decision_that_a_later_sample_rules_out_gives_way_to_those_that_it_beat()
    {
        // Only a narrow band in the middle has no recourse, where no extreme scenario looks.
        var program = new TestModel().Random("a", new UniformDistribution(0, 1)).First("x", 0, 9).Second("y", 0, 0)
            .Objective("x + y").Recourse("band", "x + y >= 1 - 1000*abs(a - 0.3)").Build();

        var reports = Trials.Repeat(program, "mc", 40, experiment => DecisionSelection.Run(
            experiment, [new([0.5], []), new([2], [])], new() { MaxSamples = 1000 }, _ => { }));

        var late = reports.FindAll(report => report.Selection!.Standings[0] is { Cost: > 9, Samples: 1000 });
        Assert.NotEmpty(late);
        Assert.All(late, report => Assert.Equal((1, 2), (report.Selection!.Selected, report.Objective!.Value)));
    }

    [Fact]
    public void A_rare_listed_outcome_decides_if_its_expected_loss_is_worth_the_cover()
    {
        var (costly, negligible) = (Insured(1e-4), Insured(1e-9));

        Assert.Equal((1, 0), (costly.Selection!.Selected, negligible.Selection!.Selected));
        Assert.Empty(costly.Warnings.Concat(negligible.Warnings));

        static SelectionReport Insured(double chance) => Select(
            new TestModel().Random("fire", new FiniteDistribution([[0, 1]], [1 - chance, chance]))
                .Random("a", new UniformDistribution(0, 1)).First("cover", 0, 1)
                .Objective("a + cover + 30000*fire*(1 - cover)").Compile(),
            [0, 1],
            new() { MaxSamples = 500_000 });
    }

    private static SelectionReport Select(
        TwoStageProgram program, double[] values, SelectionOptions options, int threads = 1) => Lab.Run(
        program,
        1,
        experiment => DecisionSelection.Run(
            experiment, [.. values.Select(value => new CheckedDecision([value], []))], options, _ => { }),
        threads: threads);
}
