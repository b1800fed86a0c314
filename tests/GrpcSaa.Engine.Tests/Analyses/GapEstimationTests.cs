using GrpcSaa.Engine.Analyses.Gaps;
using GrpcSaa.Engine.Inference.Gaps;

namespace GrpcSaa.Engine.Tests.Analyses;

public class GapEstimationTests
{
    private static readonly GapOptions Small = new() { Samples = 64, Replications = 10, EvaluationSamples = 2000 };

    [Theory]
    [InlineData("Multiple", "lhs")]
    [InlineData("Multiple", "antithetic")]
    [InlineData("Independent", "mc")]
    [InlineData("Independent", "sobol")]
    public void A_certified_limit_and_bound_hold_at_their_confidence(string procedure, string design)
    {
        var options = Small with { Procedure = Enum.Parse<GapProcedure>(procedure) };

        var reports = Trials.Repeat(Textbook.Newsvendor(), design, 50, each => Judge(each, 4, options));

        Assert.All(reports, report => Assert.Equal((Verdict.Certified, 0), (report.Verdict, report.Warnings.Count)));
        Lab.AtLeastNominal(reports.Count(report => report.Gap!.Upper >= Textbook.Cost(4) - Textbook.Optimum), 50);
        Lab.AtLeastNominal(reports.Count(report => report.Bound <= Textbook.Optimum), 50);
        Lab.AtLeastNominal(reports.Count(report => report.Objective!.Covers(Textbook.Cost(4))), 50);
    }

    [Fact]
    public void The_sample_that_chose_a_decision_does_not_judge_it()
    {
        var report = Lab.Run(Textbook.Newsvendor(), 1, experiment => Judge(
            experiment, DirectSolve.Sampled(experiment, 64, default, _ => { }).Decision![0], Small));

        Assert.All(report.Replications, replication => Assert.True(replication.Gap > 1e-8));
    }

    [Fact]
    public void Interim_limits_come_from_a_prefix_and_threads_change_nothing()
    {
        var (options, interims) = (Small with { Replications = 14, Jackknife = true }, new List<GapReport>());

        var alone = Lab.Run(TestModel.Newsvendor(), 1, each => Judge(each, 50, options));
        var shared = Lab.Run(
            TestModel.Newsvendor(), 1, each => GapEstimation.Run(each, new([50], []), options, interims.Add),
            threads: 3);

        Assert.Equal(
            (alone.Gap, alone.Bound, alone.Objective, alone.Advice),
            (shared.Gap, shared.Bound, shared.Objective, shared.Advice));
        Assert.All(interims, interim =>
        {
            var prefix = alone.Replications.Take(interim.Replications.Count).ToList();
            Assert.Equal(prefix.Select(each => each.Gap), interim.Replications.Select(each => each.Gap));
            Assert.Equal((Verdict.LimitReached, prefix.Count >= 10), (interim.Verdict, interim.Gap is not null));
        });
    }

    [Theory]
    [InlineData(8, "Multiple", 10, "BetterDecision")]
    [InlineData(2.2314, "Multiple", 60, "LargerSamples")]
    [InlineData(2.2314, "Independent", 5, "MoreReplications")]
    public void The_advice_names_the_largest_part_of_the_limit(double order, string name, int count, string remedy)
    {
        var options = Small with { Procedure = Enum.Parse<GapProcedure>(name), Replications = count };

        var report = Lab.Run(Textbook.Newsvendor(), 1, each => Judge(each, order, options), Design.MonteCarlo);

        Assert.Equal(remedy, $"{report.Advice!.Remedy}");
        Assert.Equal(count < 10, report.Verdict == Verdict.NoGuarantee);
    }

    [Fact]
    public void Few_scenarios_give_the_exact_gap()
    {
        var program = TestModel.Newsvendor(TestModel.Discrete(10, 20, 30, 40));

        var report = Lab.Run(program, 1, each => Judge(each, 10, new()));

        Assert.Equal((Verdict.Exact, null), (report.Verdict, report.Confidence));
        Lab.Near(17.5, report.Gap!.Upper);
        Lab.Near(-37.5, report.Bound!.Value);
    }

    [Fact]
    public void A_solution_that_coincides_with_a_wrong_decision_is_not_called_proof()
    {
        var program = TestModel.Newsvendor(new FiniteDistribution([[10, 20]], [0.65, 0.35]));
        var options = Small with { Procedure = GapProcedure.Single, Replications = null };

        var zeros = Trials.Repeat(program, "mc", 20, each => Judge(each, 10, options))
            .FindAll(report => report.Gap!.Upper < 1e-9);

        Assert.NotEmpty(zeros);
        Assert.All(zeros, report => Assert.Equal(Verdict.NoGuarantee, report.Verdict));
        Assert.All(zeros, report => Assert.Contains(report.Warnings, warning => warning.Contains("That is no proof")));
    }

    [Fact]
    public void A_rare_outcome_counts_in_the_gap_even_with_small_samples()
    {
        var program = new TestModel().Random("flood", new FiniteDistribution([[0, 1]], [1 - 1e-4, 1e-4]))
            .Random("noise", new UniformDistribution(0, 1)).First("dyke", 0, 1)
            .Objective("noise + dyke + 1e6*flood*(1 - dyke)").Build();

        var (usual, small) = Lab.Run(program, 1, each => (Judge(each, 0, new()), Judge(each, 0, Small)));

        Assert.InRange(usual.Gap!.Upper, 99, 110);
        Assert.InRange(small.Gap!.Upper, 99, 110);
    }

    [Fact]
    public void A_decision_that_fails_only_at_the_edge_has_no_limit()
    {
        var program = new TestModel().Random("demand", new UniformDistribution(0, 10)).First("capacity", 0)
            .Second("made").Objective("capacity").Recourse("meet", "demand <= made <= capacity").Build();

        var (failing, safe) = Lab.Run(program, 1, each => (Judge(each, 9.9999, Small), Judge(each, 11, Small)));

        Assert.Equal((Verdict.NoGuarantee, null, null), (failing.Verdict, failing.Gap, failing.Bound));
        Assert.Equal(double.PositiveInfinity, failing.Objective!.Value);
        Assert.InRange(safe.Gap!.Upper, 1, 1.5);
    }

    [Fact]
    public void Unboundedness_by_chance_is_told_from_the_real_thing()
    {
        var report = Lab.Run(Priced(0.05), 1, each => Judge(each, 1, Small), Design.MonteCarlo);
        var failure = Assert.Throws<Failure>(() => Lab.Run(Priced(-0.05), 1, each => Judge(each, 1, Small)));

        Assert.Equal((Verdict.NoGuarantee, null), (report.Verdict, report.Gap));
        Assert.Contains("unbounded problem by chance", Assert.Single(report.Warnings));
        Assert.Equal(FailureKind.Unbounded, failure.Kind);

        static RecourseProgram Priced(double mean) =>
            new TestModel().Random("price", new NormalDistribution(mean, 1)).First("x", 1).Objective("price*x").Build();
    }

    private static GapReport Judge(Experiment experiment, double decision, GapOptions options) =>
        GapEstimation.Run(experiment, new([decision], []), options, _ => { });
}
