using GrpcSaa.Engine.Evaluation.Recourse;

namespace GrpcSaa.Engine.Tests.Evaluation;

public class RecourseEvaluatorTests
{
    [Theory]
    [InlineData(1, 150)]
    [InlineData(5, 40)]
    [Slow]
    public void Costs_agree_with_plain_highs_and_every_cut_is_valid(int size, int seeds)
    {
        var (finite, infinite) = (0, 0);
        for (var seed = 0; seed < seeds; seed++)
        {
            var program = RandomPrograms.Create(seed, size);
            var random = new Random(seed);
            var points = Enumerable.Range(0, 3)
                .Select(_ =>
                    Projection.Nearest(program.First.Program, [],
                        [.. program.First.VariableNames.Select(_ => random.Next(-2, 4))], default))
                .OfType<double[]>()
                .ToList();
            var costs = Lab.Run(program, (ulong)seed, experiment => Compare(experiment, points));
            (finite, infinite) =
                (finite + costs.Count(double.IsFinite), infinite + costs.Count(double.IsPositiveInfinity));
        }

        Assert.True(finite > 50 * seeds && infinite > 6 * seeds, $"{finite} finite and {infinite} infinite costs");
    }

    [Fact]
    public void Once_its_bases_are_known_a_small_recourse_needs_no_solver()
    {
        var (update, _) = Lab.Run(TestModel.Newsvendor(), 1, experiment => Block(experiment, [70], 500));

        Assert.Equal((500, 0), (((RecourseCacheUpdate)update!).Hits, ((RecourseCacheUpdate)update).Solves));
    }

    [Fact]
    [Slow]
    public void The_in_process_simplex_settles_nearly_every_feasible_scenario_itself()
    {
        var (solves, fallbacks) = (0, 0);
        foreach (var program in Enumerable.Range(0, 60).Select(seed => RandomPrograms.Create(seed, size: 8))
            .Where(program => program.HasFixedMatrix))
        {
            var decision = Projection.Nearest(program.First.Program, [], new double[program.Decisions], default)!;
            if (Lab.Run(program, 1, experiment =>
                PlainHighs.Costs(program, experiment.Sampler.Draw(20, Purpose.Pilot), decision)).All(double.IsFinite))
            {
                var update = (RecourseCacheUpdate)Lab.Run(
                    program, 1, experiment => Block(experiment, decision, 64, state: 2)).Update!;
                (solves, fallbacks) = (solves + update.Solves, fallbacks + update.Fallbacks);
            }
        }

        Assert.InRange(solves, 500, int.MaxValue);
        Assert.InRange(fallbacks, 0, solves / 100);
    }

    [Theory]
    [InlineData("known bases")]
    [InlineData("simplex")]
    [InlineData("formula")]
    [Trait("Measures", "Memory")]
    [Slow]
    public void What_a_block_allocates_does_not_grow_with_its_scenarios(string path)
    {
        // Two hundred separate products have too many rows for bases to be cached.
        var (products, model) = (Enumerable.Range(0, 200).ToList(), new TestModel());
        products.ForEach(i => model.Random($"d{i}", new UniformDistribution(0, 100)));
        model.First("order", 0);
        products.ForEach(
            i => model.Second($"short{i}").Objective($"short{i}").Recourse($"r{i}", $"order + short{i} >= d{i}"));
        var program = path == "simplex"
            ? model.Build()
            : path == "formula" ? Textbook.Newsvendor() : TestModel.Newsvendor();

        var (few, many) =
            Lab.Run(program, 1, experiment => (Block(experiment, [50], 32).Bytes, Block(experiment, [50], 160).Bytes));

        Assert.InRange(many, 0, few + 100);
    }

    [Fact]
    [Trait("Measures", "Memory")]
    public void Evaluation_keeps_far_less_than_a_byte_for_each_scenario()
    {
        const long Scenarios = 20_000_000;
        var before = GC.GetAllocatedBytesForCurrentThread();

        var report = Lab.Evaluate(TestModel.Newsvendor(), [50], Scenarios, 1);

        Lab.Near(TestModel.NewsvendorCost(50), report.Objective!.Value, 1e-6);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Scenarios);
    }

    /// <summary>
    /// Evaluates one block, after some scenarios to learn from and a first try to fill the scratch space.
    /// </summary>
    private static (CacheUpdate? Update, long Bytes) Block(
        Experiment experiment, double[] decision, int count, int state = 4000)
    {
        ObjectiveEstimator.Sampled(experiment, decision, state, round: 0);
        var (evaluator, outcomes) = (experiment.Cost.At(decision), new Outcomes(decision.Length, count));
        var (sample, scenarios) = (experiment.Sampler.Draw(count, Purpose.Validation),
            new ScenarioBlock(experiment.Randomness.Dimension, count));
        Evaluate();
        var before = GC.GetAllocatedBytesForCurrentThread();
        return (Evaluate(), GC.GetAllocatedBytesForCurrentThread() - before);

        CacheUpdate? Evaluate()
        {
            sample.Fill(0, count, scenarios);
            outcomes.Reset(count, wantsGradients: false);
            return evaluator.Evaluate(scenarios, outcomes, default);
        }
    }

    private static List<double> Compare(Experiment experiment, List<double[]> points)
    {
        var sample = experiment.Sampler.Draw(40, Purpose.Estimate);
        var truths = points.ConvertAll(point => PlainHighs.Costs((RecourseProgram)experiment.Program, sample, point));
        var unit = truths.SelectMany(truth => truth).Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty(1).Max();
        foreach (var (point, truth) in points.Zip(truths))
        {
            if (truth.Contains(double.NegativeInfinity))
            {
                Assert.Equal(FailureKind.Unbounded,
                    Assert.Throws<Failure>(() => Lab.Costs(experiment, experiment.Cost.At(point), sample)).Kind);
                return [];
            }

            var pooled = experiment.Cost.Underestimate(point) is { } pool ? Lab.Costs(experiment, pool, sample) : [];
            var exact = Lab.Costs(experiment, experiment.Cost.At(point), sample);
            Assert.All(exact.Zip(truth), pair => Lab.Near(pair.Second / unit, pair.First.Cost / unit, 1e-7));
            foreach (var (j, (cost, gradient)) in exact.Index().Concat(pooled.Index())
                .Where(each => double.IsFinite(each.Item.Cost)))
            {
                Assert.All(points.Zip(truths), other => Assert.True(
                    cost + Kernels.Dot(gradient, other.First) - Kernels.Dot(gradient, point) <= other.Second[j]
                        + (1e-7 * unit)));
            }
        }

        return [.. truths.SelectMany(truth => truth)];
    }
}
