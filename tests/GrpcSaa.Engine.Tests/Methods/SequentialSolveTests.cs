using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Methods.Sequential;

namespace GrpcSaa.Engine.Tests.Methods;

public class SequentialSolveTests
{
    private static readonly SequentialOptions Averaged = new()
    {
        Estimator = new() { Procedure = GapProcedure.Averaged, Samples = 100, EvaluationSamples = 4000 },
    };

    private static readonly SequentialOptions Multiple =
        new() { Estimator = Averaged.Estimator with { Procedure = null } };

    [Theory]
    [InlineData(true, false, 1)]
    [InlineData(true, false, 3)]
    [InlineData(true, true, 1)]
    [InlineData(false, false, 100)]
    [InlineData(false, true, 1)]
    [Slow]
    public void The_claim_holds_at_its_confidence(bool relative, bool multiple, int resampleEvery)
    {
        StoppingRule rule = relative ? new RelativeWidthRule() : new FixedWidthRule(new(0, 0.05));
        var (options, design, seeds) = multiple ? (Multiple, "lhs", 20) : (Averaged, "mc", 40);
        options = options with { ResampleEvery = resampleEvery };

        var reports = Trials.Repeat(Textbook.Newsvendor(), design, seeds, each => Solve(each, rule, options));

        Assert.All(reports, report => Assert.Equal(multiple ? Verdict.Certified : Verdict.NoGuarantee, report.Verdict));
        Lab.AtLeastNominal(
            reports.Count(report => Textbook.Cost(report.Decision![0]) - Textbook.Optimum <= report.Gap!.Upper), seeds);
        Lab.AtLeastNominal(reports.Count(report => report.Bound <= Textbook.Optimum), seeds);
        Lab.AtLeastNominal(
            reports.Count(report => report.Objective!.Covers(Textbook.Cost(report.Decision![0]))), seeds);
    }

    [Fact]
    public void Relative_width_takes_the_published_sizes_and_ends_cleanly_at_its_last_iteration()
    {
        var rule = new RelativeWidthRule { StopRatio = 1e-9, LimitRatio = 0.1 + 1e-9 };

        var report = Lab.Run(
            Textbook.Newsvendor(), 1, each => Solve(each, rule, Averaged with { MaxIterations = 3 }),
            Design.MonteCarlo);

        // (9.532 + 2 × 0.191 ln² k) / 0.1², in two halves.
        Assert.Equal([477, 486, 500], report.Rounds.Select(round => round.Samples));
        Assert.Equal((Verdict.LimitReached, report.Rounds[^1].Gap), (report.Verdict, report.Gap));
        Assert.Contains(report.Warnings, warning => warning.Contains("did not stop in 3 iterations"));
    }

    [Fact]
    public void Fixed_width_does_not_depend_on_the_units_of_the_objective()
    {
        Assert.Equal(Sizes(1), Sizes(1e-4));
        Assert.True(Sizes(1e4).Count > 2);

        static List<int> Sizes(double unit)
        {
            var program = new TestModel().Random("w", new UniformDistribution(0, 1)).First("x", 0, 1)
                .Objective($"{unit}*abs(x - w)").Compile();
            var rule = new FixedWidthRule(new(0, 1e-3 * unit));
            return [.. Lab.Run(program, 1, each => Solve(each, rule, Averaged), Design.MonteCarlo).Rounds
                .Select(round => round.Samples)];
        }
    }

    [Fact]
    public void A_gap_that_does_not_vary_is_confirmed_on_larger_samples()
    {
        var program = TestModel.Newsvendor(TestModel.Discrete(10, 20));

        var report = Lab.Run(program, 1, each => Solve(each, new RelativeWidthRule(), Multiple));

        Assert.Equal([100, 400], report.Rounds.Select(round => round.Samples));
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void Demand_that_must_be_met_is_covered_if_it_is_bounded_and_otherwise_gets_no_limit()
    {
        var (bounded, unbounded) = (Meet(new UniformDistribution(0, 10)), Meet(new NormalDistribution(100, 10)));

        Assert.Equal(Verdict.Certified, bounded.Verdict);
        Lab.Near(10, bounded.Decision![0]);
        Assert.Equal((null, double.PositiveInfinity), (unbounded.Gap, unbounded.Objective!.Value));

        static SolveReport Meet(Distribution demand) => Lab.Run(
            new TestModel().Random("demand", demand).First("capacity", 0).Second("made").Objective("capacity")
                .Recourse("meet", "demand <= made <= capacity").Build(),
            1,
            each => Solve(each, new FixedWidthRule(new(0.01, 0)), Multiple));
    }

    [Fact]
    public void A_sample_that_is_unbounded_by_chance_makes_the_samples_grow()
    {
        var program = new TestModel().Random("price", new NormalDistribution(0.05, 1)).First("x", 1)
            .Objective("price*x + 10").Build();

        var report = Lab.Run(program, 1, each => Solve(each, new RelativeWidthRule(), Multiple), Design.MonteCarlo);

        Assert.Equal((Verdict.Certified, 1), (report.Verdict, report.Decision![0]));
        Assert.True(report.Samples > 400);
    }

    private static SolveReport Solve(Experiment experiment, StoppingRule rule, SequentialOptions options) =>
        new SequentialSolve(rule, options).Solve(experiment);
}
