using GrpcSaa.Engine.Analyses.Gaps;
using GrpcSaa.Engine.Certification.Constrained;
using GrpcSaa.Engine.Methods.Constrained;
using GrpcSaa.Engine.Methods.Default;
using MathNet.Numerics.Distributions;

namespace GrpcSaa.Engine.Tests.Methods;

/// <summary>Certificates under stochastic constraints, against closed forms over many seeds.</summary>
public class ConstrainedSolveTests
{
    private static readonly CertifiedOptions Loose = new() { Target = new(0.1, 0) };

    [Fact]
    [Slow]
    public void A_blend_is_feasible_near_its_optimum_and_bounded()
    {
        var program =
            new TestModel().Random("a", new UniformDistribution(1, 4)).Random("b", new UniformDistribution(0.25, 1))
            .First("x", 0).First("y", 0).Objective("x + y")
            .Require(StochasticConstraintKind.Probability, 0.05, "a*x + y >= 7 and b*x + y >= 4").Compile();

        Check(program, 12, 6.5, x => x[0] + x[1], x =>
            Math.Clamp((4 - ((7 - x[1]) / x[0])) / 3, 0, 1)
                * Math.Clamp((1 - ((4 - x[1]) / x[0])) / 0.75, 0, 1) >= 0.95);
    }

    [Fact]
    [Slow]
    public void A_chance_constraint_goes_with_a_random_objective()
    {
        var program =
            Stock().Objective("x - 3*min(x, d)").Require(StochasticConstraintKind.Probability, 0.1, "x >= d").Compile();

        Check(program, 10, TestModel.NewsvendorCost(90), x => TestModel.NewsvendorCost(x[0]), x => x[0] >= 90);
    }

    [Fact]
    [Slow]
    public void A_rare_failure_is_confirmed_by_importance_sampling()
    {
        // Either row may fail, and the optimum splits the allowance evenly.
        var program =
            new TestModel().Random("a", new NormalDistribution(0, 1)).Random("b", new NormalDistribution(0, 1))
            .First("x").First("y").Objective("x + y")
            .Require(StochasticConstraintKind.Probability, 1e-7, "x >= a and y >= b").Compile();

        var reports = Check(program, 3, -2 * Normal.InvCDF(0, 1, 5e-8), x => x[0] + x[1], x =>
            Normal.CDF(0, 1, -x[0]) + Normal.CDF(0, 1, -x[1]) <= 1e-7);

        Assert.All(reports, report => Assert.True(report.Constraints[0].IsWeighted));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Slow]
    public void An_expected_shortage_is_met_and_bounded(bool whole)
    {
        var program = Stock().Whole(whole).Objective("x")
            .Require(StochasticConstraintKind.Expectation, 1, "max(d - x, 0) <= 3").Compile();
        var least = 100 - Math.Sqrt(600);

        Check(program, whole ? 8 : 30, whole ? Math.Ceiling(least) : least, x => x[0], x => x[0] >= least);
    }

    [Fact]
    [Slow]
    public void A_whole_variable_beside_a_continuous_one_leaves_the_bound_tight()
    {
        // Each crate stands for 10 units and costs 9, so the optimum has as many as fit.
        var program = Stock().First("crates", 0).Whole().Objective("x + 9*crates")
            .Require(StochasticConstraintKind.Expectation, 1, "max(d - x - 10*crates, 0) <= 3").Compile();
        var least = 100 - Math.Sqrt(600);

        var reports = Check(program, 20, least - 7, x => x[0] + (9 * x[1]), x => x[0] + (10 * x[1]) >= least);

        // Loosening the constraint by five standard errors would give over 2.
        Assert.InRange(reports.Average(report => report.Gap!.Upper), 0, 1.2);
    }

    [Fact]
    public void The_lagrangian_of_a_linear_constraint_stays_bounded()
    {
        var program = new TestModel().Random("a", new ExponentialDistribution(2)).First("x", 0).Objective("-x")
            .Require(StochasticConstraintKind.Expectation, 1, "a*x <= 10").Compile();

        Check(program, 20, -5, x => -x[0], x => x[0] <= 5);
    }

    [Fact]
    [Slow]
    public void A_limit_on_the_tail_of_a_cost_with_recourse_is_met_and_bounded()
    {
        // The worst fifth of demands average 10, so an order of 20 or more has the CVaR x - 30.
        var program = Stock().Second("sold", 0).Recourse("sales", "sold <= x and sold <= d").Objective("x - 3*sold")
            .CvarLimit(0.2, 10).Compile();

        Check(program, 8, TestModel.NewsvendorCost(40), x => TestModel.NewsvendorCost(x[0]), x => x[0] <= 40);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0)]
    [Slow]
    public void A_dominating_holding_is_certified_only_with_a_smallest_tail(double tail)
    {
        // x units of N(1, 1) against N(0, 1): the worst share p has the mean x (1 - k) against -k, with k = φ(z) / p.
        var program =
            new TestModel().Random("r", new NormalDistribution(1, 1)).Random("index", new NormalDistribution(0, 1))
            .First("x", 0).Objective("-r*x").Require(StochasticConstraintKind.Dominance, tail, "r*x >= index")
            .Compile();
        var share = Math.Max(tail, 0.01);
        var k = Normal.PDF(0, 1, Normal.InvCDF(0, 1, share)) / share;

        Check(program, tail > 0 ? 5 : 1, -k / (k - 1), x => -x[0], x =>
            x[0] <= k / (k - 1), tail > 0 ? Verdict.Certified : Verdict.NoGuarantee);
    }

    [Fact]
    public void A_decision_that_no_sample_can_confirm_is_never_certified()
    {
        var program = new TestModel().Random("a", new NormalDistribution(0, 1)).First("x", 1, 2).Objective("x")
            .Require(StochasticConstraintKind.Expectation, 1, "a*x <= 0").Compile();

        var outcomes = Enumerable.Range(0, 4).Select(seed => Record.Exception(() =>
            Assert.Equal(Verdict.NoGuarantee, Lab.Certify(program, (ulong)seed, new() { MaxSamples = 1000 }).Verdict)));

        Assert.All(outcomes, outcome =>
            Assert.True(outcome is null or Failure { Kind: FailureKind.Infeasible }, $"{outcome}"));
    }

    [Fact]
    public void The_scenario_approach_and_the_cvar_approximation_are_cautious_in_that_order()
    {
        var program = Stock().Objective("x").Require(StochasticConstraintKind.Probability, 0.2, "x >= d").Compile();

        var orders = new ChanceApproach[] { new ScenarioApproach(200, 0), new CvarApproach(null),
            new ScenarioApproach(null, 100) }
            .Select(approach =>
                Lab.Run(
                    program, 1, experiment => new ConstrainedSolve(new(), approach).Solve(experiment))).ToList();

        Assert.All(orders, report => Assert.Equal(Verdict.Certified, report.Verdict));
        Assert.All(orders, report => Assert.InRange(report.Decision![0] - 80, 0, report.Gap!.Upper));
        Assert.InRange(orders[0].Decision![0], 97, 100);
        Assert.Equal(90, orders[1].Decision![0], 0.1);
        Assert.InRange(orders[2].Decision![0], 80, 87);
    }

    [Fact]
    public void A_given_decision_gets_a_gap_only_if_it_may_be_feasible()
    {
        var program = Stock().Objective("x").Require(StochasticConstraintKind.Expectation, 1, "max(d - x, 0) <= 2")
            .Compile();

        var (cautious, rash) = (Trials.Repeat(program, "lhs", 20, experiment => Gap(experiment, 120)),
            Lab.Run(program, 1, experiment => Gap(experiment, 70)));

        Assert.All(cautious, report => Assert.Equal(Verdict.Certified, report.Verdict));
        Lab.AtLeastNominal(cautious.Count(report => report.Gap!.Upper is >= 40 and < 41), cautious.Count);
        Assert.Equal((Verdict.NoGuarantee, null, true), (rash.Verdict, rash.Gap, rash.Constraints[0].IsViolated));

        static GapReport Gap(Experiment experiment, double order) =>
            GapEstimation.Run(
                experiment, new([order], []), new() { Replications = 10, EvaluationSamples = 4000 }, _ => { });
    }

    [Fact]
    [Slow]
    public void The_result_is_the_same_on_any_number_of_threads()
    {
        var program = Stock().Objective("x - 3*min(x, d)").Require(StochasticConstraintKind.Probability, 0.1, "x >= d")
            .Require(StochasticConstraintKind.Cvar, 0.1, "d - x <= 4").Compile();

        var (one, three) = (Lab.Certify(program, 5, Loose), Lab.Certify(program, 5, Loose, threads: 3));

        Assert.Equal((one.Decision![0], one.Gap, one.Bound), (three.Decision![0], three.Gap, three.Bound));
    }

    private static TestModel Stock() => new TestModel().Random("d", new UniformDistribution(0, 100)).First("x", 0);

    private static List<SolveReport> Check(
        TwoStageProgram program, int seeds, double optimum, Func<double[], double> cost, Func<double[],
        bool> isFeasible,
        Verdict verdict = Verdict.Certified)
    {
        var reports =
            Trials.Repeat(program, "lhs", seeds, experiment => new DefaultMethod(Loose).Solve(experiment));

        Assert.All(reports, report => Assert.Equal(verdict, report.Verdict));
        Lab.AtLeastNominal(
            reports.Count(
                report => isFeasible(report.Decision!) && cost(report.Decision!) - optimum <= report.Gap!.Upper + 1e-9),
            seeds);
        Lab.AtLeastNominal(reports.Count(report => report.Bound <= optimum + 1e-9), seeds);
        Assert.InRange(reports.Average(report => cost(report.Decision!)) - optimum, 0, 0.04 * Math.Abs(optimum));
        return reports;
    }
}
