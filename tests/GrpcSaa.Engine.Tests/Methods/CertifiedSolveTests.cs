using Xunit.Abstractions;

namespace GrpcSaa.Engine.Tests.Methods;

public class CertifiedSolveTests(ITestOutputHelper output)
{
    private const double Optimum = -200.0 / 3;

    [Theory]
    [InlineData("lhs", 1e-6)]
    [InlineData("mc", 1e-3)]
    [Slow]
    public void The_true_gap_is_inside_the_certificate_in_95_percent_of_200_seeds(string design, double relativeGap)
    {
        var (program, options) = (TestModel.Newsvendor(), new CertifiedOptions { Target = new(relativeGap, 0) });

        var reports = Enumerable.Range(0, 200)
            .Select(seed => Lab.Certify(program, (ulong)seed, options, Lab.DesignNamed(design))).ToList();

        var gaps =
            reports.Count(report => TestModel.NewsvendorCost(report.Decision![0]) - Optimum <= report.Gap!.Upper);
        var bounds = reports.Count(report => report.Bound <= Optimum);
        var objectives =
            reports.Count(report => report.Objective!.Covers(TestModel.NewsvendorCost(report.Decision![0])));
        output.WriteLine(
            $"{design}: covered gap {gaps}, bound {bounds}, objective {objectives}; rounds "
            + $"{reports.Average(report => report.Rounds.Count)}");
        Assert.All(reports, report => Assert.Equal(Verdict.Certified, report.Verdict));
        Assert.InRange(gaps, 190, 200);
        Assert.InRange(bounds, 190, 200);
        Lab.AtLeastNominal(objectives, 200);
        Assert.Contains(reports, report => report.Rounds.Count > 1);
    }

    // With an even number of strata, a candidate near the median is optimal in nearly every Latin hypercube.
    [Fact]
    public void Replications_that_all_agree_still_leave_room_for_the_true_gap()
    {
        var program =
            new TestModel().Random("w", new UniformDistribution(0, 1)).First("x").Objective("abs(x - w)").Compile();

        var reports = Enumerable.Range(0, 100).Select(seed => Lab.Certify(program, (ulong)seed)).ToList();

        Assert.All(reports, report => Assert.Empty(report.Warnings));
        Assert.InRange(reports.Count(report => Math.Pow(report.Decision![0] - 0.5, 2) <= report.Gap!.Upper), 95, 100);
    }

    [Fact]
    [Slow]
    public void A_run_that_stops_at_a_limit_still_has_a_valid_certificate()
    {
        var options = new CertifiedOptions { Target = new(1e-9, 0), MaxSamples = 8 };

        var reports = Enumerable.Range(0, 200)
            .Select(seed => Lab.Certify(TestModel.Newsvendor(), (ulong)seed, options, Design.MonteCarlo)).ToList();

        Assert.All(reports, report => Assert.Equal(Verdict.LimitReached, report.Verdict));
        Assert.InRange(
            reports.Count(report => TestModel.NewsvendorCost(report.Decision![0]) - Optimum <= report.Gap!.Upper),
            190,
            200);
    }

    [Fact]
    public void The_result_is_the_same_on_any_number_of_threads()
    {
        foreach (var seed in Enumerable.Range(0, 40))
        {
            Assert.Equal(Outcome(seed, 1), Outcome(seed, 3));
        }

        static string Outcome(int seed, int threads)
        {
            try
            {
                var report = Lab.Certify(RandomPrograms.Create(seed), 1, new() { MaxSamples = 100 }, threads: threads);
                return $"{report.Verdict} {string.Join(' ', report.Decision!)} {report.Objective} {report.Gap} "
                    + $"{report.Bound}";
            }
            catch (Failure failure) when (failure.Kind is FailureKind.Infeasible or FailureKind.Unbounded)
            {
                return failure.Message;
            }
        }
    }

    [Fact]
    public void A_small_support_is_solved_exactly()
    {
        var report = Lab.Certify(TestModel.Newsvendor(TestModel.Discrete(10, 20, 30, 40)), 1);

        Assert.Equal((Verdict.Exact, 30, -37.5), (report.Verdict, report.Decision![0], report.Objective!.Value));
    }

    [Fact]
    public void A_rare_costly_outcome_is_insured_against_with_small_samples()
    {
        var report = Lab.Certify(WithDisaster(5e-5), 1);

        Assert.Equal((Verdict.Certified, 1), (report.Verdict, report.Decision![0]));
        Assert.InRange(report.Samples, 1, 1024);
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void Among_too_many_quantities_to_follow_a_rare_outcome_is_named_and_agreement_is_not_called_proof()
    {
        var report = Lab.Certify(WithDisaster(1e-10, idle: 400), 1, new() { MaxSamples = 4096 });

        Assert.Contains(report.Warnings, warning =>
            warning.StartsWith("'disaster' can take values as rare as 1 in 10,000,000,00", StringComparison.Ordinal));
        Assert.Contains(report.Warnings, warning => warning.Contains("That is no proof"));
    }

    [Theory]
    [InlineData("Extensive", 1)]
    [InlineData("Decomposition", 1)]
    [InlineData("Decomposition", 14)]
    public void Demand_that_must_be_met_is_covered_to_the_edge_of_its_range(string solver, int sources)
    {
        var model = new TestModel();
        var terms = Enumerable.Range(0, sources).Select(i => (Name: $"d{i}", Sign: i % 2 == 0 ? "+" : "-")).ToList();
        terms.ForEach(term => model.Random(term.Name, new UniformDistribution(0, 10)));
        var program = model.First("capacity", 0).Second("made").Objective("capacity")
            .Recourse("meet",
                $"{string.Concat(terms.Select(term => term.Sign + term.Name))} <= made <= capacity").Build();

        var report = Lab.Certify(program, 1, new() { Solver = Enum.Parse<SolverKind>(solver), MaxSamples = 1024 });

        Assert.Equal(Verdict.Certified, report.Verdict);
        Lab.Near(10 * ((sources + 1) / 2), report.Decision![0]);
    }

    [Fact]
    public void Unbounded_demand_that_must_be_met_never_gets_a_certificate()
    {
        var program =
            new TestModel().Random("demand", new NormalDistribution(100, 10)).First("capacity", 0).Second("made")
            .Objective("capacity").Recourse("plant", "made <= capacity").Recourse("meet", "made >= demand").Build();

        Assert.All(Enumerable.Range(0, 5).Select(seed => Lab.Certify(program, (ulong)seed)), report =>
        {
            Assert.Equal((Verdict.NoGuarantee, null, double.PositiveInfinity),
                (report.Verdict, report.Gap, report.Objective!.Value));
            Assert.True(
                report.Infeasibility!.Probability.Interval!.Value.Upper >= 1
                    - MathNet.Numerics.Distributions.Normal.CDF(100, 10, report.Decision![0]));
            Assert.Equal(["plant", "meet"], report.Infeasibility.Constraints);
        });
    }

    [Fact]
    public void Infeasibility_only_in_a_remote_tail_is_a_warning()
    {
        var program = new TestModel().Random("demand", new NormalDistribution(100, 15)).First("order", 0).Second("sold")
            .Objective("order - 3*sold").Recourse("sales", "sold <= order and sold <= demand").Build();

        var report = Lab.Certify(program, 1);

        Assert.Equal(Verdict.Certified, report.Verdict);
        Assert.Contains("far out in a tail", Assert.Single(report.Warnings));
    }

    [Fact]
    public void A_sample_that_is_unbounded_by_chance_only_makes_the_samples_grow()
    {
        var program = new TestModel().Random("price", new NormalDistribution(0.05, 1)).First("x", 1)
            .Objective("price*x + 10").Build();

        var reports =
            Enumerable.Range(0, 10).Select(seed => Lab.Certify(program, (ulong)seed, design: Design.MonteCarlo));

        Assert.All(reports, report => Assert.Equal((Verdict.Certified, 1), (report.Verdict, report.Decision![0])));
    }

    [Fact]
    public void An_objective_of_zero_asks_for_an_absolute_gap()
    {
        var program = new TestModel().Random("target", new UniformDistribution(-1, 1)).First("x").Second("miss")
            .Objective("miss - 0.5").Recourse("both", "miss >= x - target and miss >= target - x").Build();

        var report = Lab.Certify(program, 1, new() { MaxSamples = 2000 }, Design.MonteCarlo);

        Assert.Equal(Verdict.LimitReached, report.Verdict);
        Assert.Contains(report.Warnings, warning => warning.Contains("give an absolute gap"));
    }

    /// <summary>Insurance costs 1, and without it a disaster costs a million.</summary>
    private static RecourseProgram WithDisaster(double probability, int idle = 0) => Enumerable.Range(0, idle)
        .Aggregate(new TestModel(), (model, i) => model.Random($"idle{i}", new NormalDistribution(0, 1)))
        .Random("disaster", new FiniteDistribution([[0, 1]], [1 - probability, probability]))
        .Random("noise", new UniformDistribution(9, 11))
        .First("insured", 0, 1)
        .Objective("noise + insured + 1e6*disaster*(1 - insured)")
        .Build();
}
