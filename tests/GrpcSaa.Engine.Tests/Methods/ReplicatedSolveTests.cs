using GrpcSaa.Engine.Analyses.Selection;
using GrpcSaa.Engine.Methods.Replicated;

namespace GrpcSaa.Engine.Tests.Methods;

public class ReplicatedSolveTests
{
    [Fact]
    [Slow]
    public void On_knapsacks_by_the_papers_recipe_the_limits_cover_and_the_choice_is_the_best_that_was_found()
    {
        var trials = Enumerable.Range(0, 3).Select(Generate).SelectMany(each => Trials.Repeat(
            each.Program, "lhs", 8, experiment => (each.Truth, Report: Solve(experiment, 0.03, samples: 32)))).ToList();

        Assert.All(trials, each => Assert.Equal(Verdict.Certified, each.Report.Verdict));
        Assert.All(trials, each => Assert.InRange(each.Report.Gap!.Upper, 0, -0.03 * each.Report.Objective!.Value));
        Holds((truth, report) => truth.Gap(report.Decision!) <= report.Gap!.Upper);
        Holds((truth, report) => report.Bound <= -truth.Optimum);
        Holds((truth, report) => report.Objective!.Covers(-truth.Value(report.Decision!)));
        Holds((truth, report) => Selection(report).Standings.Max(each => truth.Value(each.Decision))
            <= truth.Value(report.Decision!) + Selection(report).Indifference);

        void Holds(Func<Knapsack, SolveReport, bool> claim) =>
            Lab.AtLeastNominal(trials.Count(each => claim(each.Truth, each.Report)), trials.Count);
    }

    /// <summary>Samples of 8 give poor candidates, so the choice is seldom the one that was judged.</summary>
    [Fact]
    public void The_certificate_is_carried_over_to_a_choice_that_is_not_the_candidate()
    {
        var options = new ReplicatedOptions { Goal = new() { MaxSamples = 8, Replications = 12 }, Indifference = 0.1 };

        var reports = Trials.Repeat(
            Textbook.Newsvendor(), "mc", 40, experiment => new ReplicatedSolve(options).Solve(experiment));

        Assert.All(
            reports, each => Assert.Equal((Verdict.LimitReached, 12), (each.Verdict, each.Rounds[0].Replications)));
        Assert.InRange(reports.Count(each => each.Gap!.Estimate < each.Rounds[0].Gap.Estimate), 20, 40);
        Lab.AtLeastNominal(
            reports.Count(each => Textbook.Cost(each.Decision![0]) - Textbook.Optimum <= each.Gap!.Upper),
            reports.Count);
    }

    [Fact]
    [Slow]
    public void The_sizes_grow_and_each_round_has_both_estimators_on_any_threads()
    {
        var (program, ended) = (Generate(1).Program, new List<Round>());
        var options = Options(0.01) with { Samples = 8, EvaluationSamples = 100 };

        var report = Lab.Run(program, 1, experiment =>
            new ReplicatedSolve(options).Solve(experiment, new() { RoundEnded = ended.Add }));
        var other = Lab.Run(program, 1, experiment => new ReplicatedSolve(options).Solve(experiment), threads: 2);

        Assert.Equal(ended, report.Rounds);
        Assert.True(ended[^1].Samples > 8 && ended[^1].EvaluationSamples > 100);
        Assert.All(ended, round => Assert.True(round.IndependentGap!.Upper > round.Gap.Upper / 2));
        Assert.Equal(Snapshot.Of(report), Snapshot.Of(other));
    }

    [Fact]
    public void Few_scenarios_are_solved_exactly_and_a_model_with_no_bound_is_refused()
    {
        var wavy = new TestModel().Random("a", new UniformDistribution(1, 3)).First("x", -2, 2)
            .Objective("(x^2 - a)^2").Compile();

        var exact = Lab.Run(TestModel.Newsvendor(TestModel.Discrete(10, 20, 60)), 1, each => Solve(each, 0.01));
        var failure = Assert.Throws<Failure>(() => Lab.Run(wavy, 1, each => Solve(each, 0.01)));

        Assert.Equal((Verdict.Exact, FailureKind.Unsupported), (exact.Verdict, failure.Kind));
        Lab.Near(-30, exact.Objective!.Value);
    }

    [Fact]
    public void Only_a_decision_with_a_feasible_recourse_everywhere_is_certified()
    {
        var bounded = Lab.Run(Stock(new UniformDistribution(0, 10)), 1, each => Solve(each, 0.01));
        var unbounded = Lab.Run(Stock(new NormalDistribution(5, 1)), 1, each => Solve(each, 0.01));

        Assert.Equal(Verdict.Certified, bounded.Verdict);
        Lab.Near(10, bounded.Decision![0], 1e-6);
        Assert.Equal((Verdict.NoGuarantee, null), (unbounded.Verdict, unbounded.Gap));
        Assert.NotNull(unbounded.Infeasibility);

        static TwoStageProgram Stock(Distribution demand) => new TestModel()
            .Random("demand", demand).First("stock", 0)
            .Second("sent", double.NegativeInfinity).Objective("stock").Recourse("supply", "sent <= stock")
            .Recourse("service", "sent >= demand").Build();
    }

    private static Ranked Selection(SolveReport report) => ((ReplicatedDetails)report.Details!).Selection;

    private static SolveReport Solve(Experiment experiment, double gap, int? samples = null) =>
        new ReplicatedSolve(Options(gap) with { Samples = samples }).Solve(experiment);

    /// <summary>Small integer problems would go to the extensive form, which takes longer.</summary>
    private static ReplicatedOptions Options(double gap) =>
        new() { Goal = new() { Target = new(gap, 0), Replications = 20, Solver = SolverKind.Decomposition } };

    /// <summary>Eight items, by the recipe of section 4.2, with room for half of them.</summary>
    private static (Knapsack Truth, TwoStageProgram Program) Generate(int seed)
    {
        var (random, draft) = (new Random(seed), new ModelDraft("knapsack", maximize: true));
        var truth = new Knapsack(Uniform(10, 20), Uniform(20, 30), Uniform(5, 15), Capacity: 100, Penalty: 4);
        var items = Enumerable.Range(0, truth.Rewards.Length).ToList();
        foreach (var i in items)
        {
            draft.AddRandom([$"w{i}"], new NormalDistribution(truth.Means[i], truth.StdDevs[i]), "random");
            var taken = draft.AddVariable($"x{i}", 0, "variable");
            (taken.Lower, taken.Upper, taken.IsInteger) = (draft.Graph.Constant(0), draft.Graph.Constant(1), true);
        }

        var reward = string.Join(" + ", items.Select(i => $"{truth.Rewards[i]}*x{i}"));
        var size = string.Join(" + ", items.Select(i => $"w{i}*x{i}"));
        var objective = $"{reward} - {truth.Penalty}*max({size} - {truth.Capacity}, 0)";
        draft.AddObjective(draft.Parse(objective, "objective"), 1, "objective");
        return (truth, ProgramCompiler.Compile(draft));

        double[] Uniform(double lower, double upper) =>
            [.. Enumerable.Range(0, 8).Select(_ => lower + ((upper - lower) * random.NextDouble()))];
    }
}
