using GrpcSaa.Engine.Analyses.Evaluate;
using GrpcSaa.Engine.Inference.VarianceReduction;

namespace GrpcSaa.Engine.Tests.Inference.VarianceReduction;

public class ReductionTests
{
    private static readonly NormalDistribution Standard = new(0, 1);

    /// <summary>A cost with a continuous, a skewed and a discrete quantity, which is far from linear in them.</summary>
    private static readonly RecourseProgram Mixed = Trials.Costing(
        "100 + max(a, 0)*c + b",
        ("a", Standard), ("b", new ExponentialDistribution(1)), ("c", TestModel.Discrete(1, 2, 6)));

    private static readonly double MixedMean = 101 + (3 / Math.Sqrt(2 * Math.PI));

    public static TheoryData<string, string> Techniques()
    {
        var data = new TheoryData<string, string>();
        foreach (var technique in "inputs cut shift additive given additive+inputs additive+cut".Split(' '))
        {
            Array.ForEach(["mc", "lhs", "sobol", "antithetic"], design => data.Add(technique, design));
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(Techniques))]
    [Slow]
    public void Each_technique_is_unbiased_covers_and_knows_its_own_gain(string technique, string design)
    {
        // E max(a, 0)² c² = 41/6, and b adds a variance of 1.
        var plainVariance = (1 + (41.0 / 6) - (9 / (2 * Math.PI))) / 2560;

        var runs = Trials.Estimates(Mixed, [[0]], Options(technique, 2560), design);

        var estimates = runs.ConvertAll(run => run.Costs[0].Cost);
        Trials.UnbiasedAndCovering(estimates, MixedMean);
        var claimed = 1 / runs.Average(run => 1 / run.Reduction!.Ratio!.Value);
        Assert.InRange(claimed / (plainVariance / Trials.Variance(estimates)), 0.7, 1.4);
        Assert.True(claimed > 1.2, $"The ratio is only {claimed}.");
    }

    [Theory]
    [InlineData("shift")]
    [InlineData("additive+cut")]
    [InlineData("given")]
    [Slow]
    public void The_number_of_threads_changes_nothing(string technique)
    {
        var options = Options(technique, 300_000) with { Levels = [0.1, 0.99], Rival = new([1], []) };

        var (one, three) = (Trials.Evaluate(Mixed, [0], options), Trials.Evaluate(Mixed, [0], options, threads: 3));

        Assert.Equal(
            (one.Objective, one.StdDev, one.Reduction!.Ratio), (three.Objective, three.StdDev, three.Reduction!.Ratio));
        Assert.Equal(one.Quantiles, three.Quantiles);
        Assert.Equal(one.Comparison!.Difference, three.Comparison!.Difference);
    }

    [Theory]
    [InlineData("shift", "mc")]
    [InlineData("shift", "lhs")]
    [InlineData("additive+inputs", "mc")]
    [InlineData("additive+inputs", "lhs")]
    [Slow]
    public void Intervals_cover_when_a_proposal_leads_away_from_a_long_tail(string technique, string design)
    {
        var program = TestModel.Newsvendor(new ExponentialDistribution(10));

        var runs = Trials.Estimates(program, [[2]], Options(technique, 2560), design, 400);

        Trials.UnbiasedAndCovering(runs.Select(run => run.Costs[0].Cost), 2 - (30 * (1 - Math.Exp(-0.2))));
    }

    [Fact]
    public void Interim_results_claim_only_the_scenarios_so_far()
    {
        var (options, seen) = (Options("cut", 4000) with { Levels = [0.5] }, new List<EvaluationReport>());

        Lab.Run(Mixed, 1, experiment => DecisionEvaluation.Run(experiment, new([0], []), options, seen.Add));

        Assert.Equal([0, 200, 400, 800, 1600, 3200], seen.Select(report => report.Samples));
        Assert.All(seen, report => Assert.Equal(Verdict.LimitReached, report.Verdict));
        Assert.All(seen.Skip(1), report => Assert.Single(report.Quantiles));
    }

    [Fact]
    public void The_shift_finds_a_rare_loss()
    {
        var program = Trials.Costing("50 + 1000*max(a - 2.5, 0) + 0*b", ("a", Standard), ("b", Standard));
        var truth = 50 + (1000 * (MathNet.Numerics.Distributions.Normal.PDF(0, 1, 2.5)
            - (2.5 * MathNet.Numerics.Distributions.Normal.CDF(0, 1, -2.5))));

        var runs = Trials.Estimates(program, [[0]], Options("shift", 10_000), "mc", 100);

        Trials.UnbiasedAndCovering(runs.Select(run => run.Costs[0].Cost), truth);
        Assert.True(runs.Average(run => run.Reduction!.Ratio) > 100);
    }

    [Theory]
    [InlineData("a*b + a*a*b*b", 1, 1)]
    [InlineData("a*a*b*b - max(a, 0)", 1 - 0.3989422804014327, 0)]
    public void The_additive_scheme_is_unbiased_where_effects_are_zero_or_negative(string cost, double truth, int idle)
    {
        var program = Trials.Costing(cost, ("a", Standard), ("b", Standard));

        var runs = Trials.Estimates(program, [[0]], Options("additive", 4000), "lhs");

        Trials.Unbiased(runs.Select(run => run.Costs[0].Cost), truth);
        Assert.Equal(idle, runs[0].Reduction!.Warnings.Count(warning => warning.Contains("No quantity on its own")));
    }

    [Theory]
    [InlineData("inputs", 20)]
    [InlineData("cut", 100)]
    public void Controls_cope_with_hundreds_of_inputs_some_constant_or_collinear(string technique, double leastRatio)
    {
        var names = Enumerable.Range(0, 200).Select(index => $"a{index}").ToList();
        var program = names.Aggregate(new TestModel(), (model, name) => model.Random(name, Standard))
            .Random("fixed", TestModel.Discrete(7))
            .Random(["u", "v"], new FiniteDistribution([[1, 2, 3], [2, 4, 6]], [1, 1, 1]))
            .First("x", 0, 1).Second("y", double.NegativeInfinity).Objective("y")
            .Recourse("cost", $"y >= {string.Join(" + ", names)} + fixed + u + v + 0.5*a0*a1").Build();

        var report = Trials.Evaluate(program, [0], Options(technique, 4000), design: "mc");

        Assert.InRange(report.Objective!.Value, 12.95, 13.05);
        Assert.True(report.Reduction!.Ratio > leastRatio);
    }

    [Fact]
    public void A_control_that_explains_everything_is_not_taken_for_proof()
    {
        var report = Trials.Evaluate(Trials.Costing("3*a", ("a", Standard)), [0], Options("inputs", 1000));

        Assert.Equal(double.PositiveInfinity, report.Reduction!.Ratio);
        Assert.Contains("That is no proof", Assert.Single(report.Warnings));
    }

    [Theory]
    [InlineData("a*a", "antithetic", "", "This way of sampling did harm")]
    [InlineData("min(b, 1)", "lhs", "inputs", "The control variates did harm")]
    [InlineData("a*a", "mc", "cut", "the cut controls nothing")]
    public void A_technique_that_does_not_help_says_so(string cost, string design, string technique, string warning)
    {
        var program = Trials.Costing(cost, ("a", Standard), ("b", new ExponentialDistribution(1)));

        var warned = Enumerable.Range(0, 10).Count(seed => Trials.Evaluate(
            program, [0], Options(technique, 10_000), seed, design).Warnings.Any(each => each.Contains(warning)));

        Assert.InRange(warned, 6, 10);
    }

    [Theory]
    [InlineData(4, 1, "degenerate")]
    [InlineData(0, 0.6, "no finite variance")]
    public void A_poor_proposal_is_warned_of(double mean, double stdDev, string warning)
    {
        var proposal = Propose(Mixed, ("a", new NormalDistribution(mean, stdDev)));

        var report = Trials.Evaluate(Mixed, [0], new() { Samples = 10_000, Proposal = proposal });

        Assert.Contains(report.Warnings, each => each.Contains(warning));
    }

    [Fact]
    public void The_effective_sample_size_is_that_of_the_closed_form()
    {
        var proposal = Propose(Mixed, ("a", new NormalDistribution(0.5, 1)));

        var report = Trials.Evaluate(Mixed, [0], new() { Samples = 100_000, Proposal = proposal });

        Lab.Near(100_000 * Math.Exp(-0.25), report.Reduction!.EffectiveSamples!.Value, 0.01);
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void A_draw_outside_the_models_support_is_not_evaluated()
    {
        var program = new TestModel().Random("a", new UniformDistribution(0, 1)).First("x", 0, 1).Second("y", 0, 1)
            .Objective("y").Recourse("meet", "y >= a").Build();
        var options = new EvaluationOptions { Samples = 2000, Proposal = Propose(program, ("a", Standard)) };

        Trials.UnbiasedAndCovering(
            Trials.Estimates(program, [[0]], options, "mc").Select(run => run.Costs[0].Cost), 0.5);
    }

    [Fact]
    public void A_proposal_that_would_bias_the_estimate_is_refused()
    {
        var joint =
            new TestModel().Random(["u", "v"], new FiniteDistribution([[1, 2], [3, 4]], [1, 1])).First("x").Build();

        Refused("only from 0 to 50", Mixed, ("b", new UniformDistribution(0, 50)));
        Refused("never gives c = 2", Mixed, ("c", TestModel.Discrete(1, 3, 6)));
        Refused("discrete in the model and continuous", Mixed, ("c", Standard));
        Refused("continuous in the model and discrete", Mixed, ("a", TestModel.Discrete(1, 2)));
        Refused("no random quantity 'x'", Mixed, ("x", Standard));
        Refused("'a' twice", Mixed, ("a", Standard), ("a", Standard));
        Refused("'u', 'v'", joint, ("u", TestModel.Discrete(1, 2)));

        static void Refused(string message, TwoStageProgram program, params (string, Distribution)[] laws) =>
            Assert.Contains(message, Assert.Throws<Failure>(() => Propose(program, laws)).Message);
    }

    internal static GivenProposal Propose(TwoStageProgram program, params (string Name, Distribution Law)[] laws) =>
        GivenProposal.Of(program.Randomness, [.. laws.Select(each => new Replacement([each.Name], each.Law, "entry"))]);

    private static EvaluationOptions Options(string technique, long samples) => new()
    {
        Samples = samples,
        Controls = technique.Contains("inputs") ? Controls.Inputs : technique.Contains("cut") ? Controls.Cut : default,
        Importance = technique.Contains("shift") ? Importance.Shift
            : technique.Contains("additive") ? Importance.Additive
            : default,
        Proposal = technique.Contains("given")
            ? Propose(
                Mixed, ("c", new FiniteDistribution([[1, 2, 6]], [1, 1, 2])), ("a", new NormalDistribution(0.5, 1.1)))
            : null,
    };
}
