using GrpcSaa.Engine.Analyses.Gaps;
using GrpcSaa.Engine.Analyses.Selection;
using GrpcSaa.Engine.Inference.Gaps;
using GrpcSaa.Engine.Methods.Default;
using GrpcSaa.Engine.Methods.Replicated;
using GrpcSaa.Engine.Methods.Sequential;

namespace GrpcSaa.Engine.Tests.Runtime;

public sealed class JournalTests
{
    public static TheoryData<string, int, int> Cases => new()
    {
        { "certified", 1, 1 }, { "certified", 2, 1 }, { "certified", 3, 6 }, { "sequential", 4, 1 },
        { "sequential", 5, 6 }, { "gap", 6, 1 }, { "gap", 7, 6 }, { "replicated", 8, 1 }, { "ocba", 9, 1 },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    [Slow]
    public void A_run_that_keeps_crashing_gives_the_same_bits_and_repeats_no_replication(
        string procedure, int seed, int size)
    {
        var (program, plain, crashing) = (Network(seed, size), new Counter(), new Counter());
        var expected = Run(program, procedure, null, plain, threads: 2);
        var (store, random, crashes) = (new MemoryStore(), new Random(seed), 0);
        byte[]? result = null;
        for (; result is null; crashes++)
        {
            store.WritesLeft = random.Next(1, 7);
            try
            {
                result = Run(program, procedure, store, crashing, threads: 1);
            }
            catch (IOException)
            {
            }
        }

        Assert.Equal(expected, result);
        Assert.InRange(crashes, 3, 100);
        Assert.Equal(plain.Replications, crashing.Replications);
    }

    [Fact]
    public void A_long_run_keeps_the_state_of_its_last_step_alone()
    {
        var store = new MemoryStore();

        Run(Network(5, 6), "sequential", store, new(), threads: 2);

        Assert.InRange(store.Rows.Count, 6, 100);
        Assert.Equal((store.Rows.Count, 0), Assert.Single(store.Rows, row => row.Value.State.Length > 0).Key);
    }

    [Fact]
    public void Replications_of_another_decision_or_build_are_not_used()
    {
        var (store, program) = (new MemoryStore(), TestModel.Newsvendor());
        Assert.Equal(10, Judge(40));
        Assert.Equal(0, Judge(40));
        Assert.Equal(10, Judge(Math.BitIncrement(40)));
        store.Build = "later";
        Assert.Equal(10, Judge(Math.BitIncrement(40)));

        int Judge(double order)
        {
            var counter = new Counter();
            With(program, store, counter, 1, experiment =>
                GapReplication.Run(experiment, new GapPlan(GapProcedure.Multiple, 10, 20), [order], ""));
            return counter.Replications;
        }
    }

    /// <summary>Plants that can ship to two others. Size 1 caches bases, and size 6 pools duals too.</summary>
    private static TwoStageProgram Network(int seed, int size)
    {
        var (model, random, plants) = (new TestModel(), new Random(seed), 3 * size);
        for (var i = 0; i < plants; i++)
        {
            model.Random($"d{i}", new UniformDistribution(0, 10 + i)).First($"x{i}", 0, 100);
        }

        // The first plant can buy little, so that some decisions are infeasible and their cuts are stored too.
        for (var i = 0; i < plants; i++)
        {
            model.Second($"buy{i}", 0, i == 0 ? 1 : 100).Second($"near{i}", 0, 1).Second($"far{i}", 0, 2);
        }

        for (var i = 0; i < plants; i++)
        {
            var inflow = $"buy{i} + near{(i + 1) % plants} + 0.9*far{((7 * i) + 2) % plants}";
            model.Recourse($"meet{i}", $"x{i} + {inflow} - near{i} - far{i} >= d{i}")
                .Objective($"x{i} + {3 + random.NextDouble()}*buy{i} + {random.NextDouble()}*near{i} + 0.2*far{i}");
        }

        return model.Compile();
    }

    private static byte[] Run(
        TwoStageProgram program, string procedure, MemoryStore? store, Counter counter, int threads) =>
        With(program, store, counter, threads, experiment =>
        {
            var small = new GapOptions { Samples = 16, EvaluationSamples = 200 };
            Report report = procedure switch
            {
                "certified" =>
                    new DefaultMethod(new() { Target = new(1e-9, 0), MaxSamples = 128 }).Solve(experiment),
                "sequential" => new SequentialSolve(new FixedWidthRule(new(1e-9, 0)),
                    new() { Estimator = small, MaxIterations = 3 }).Solve(experiment),
                "replicated" => new ReplicatedSolve(
                    new() { Goal = new() { Target = new(1e-9, 0), MaxSamples = 32, Replications = 12 }, Samples = 16 })
                    .Solve(experiment),
                "ocba" => DecisionSelection.Run(
                    experiment, [new([20, 20, 20], []), new([20, 9, 20], [])], new() { Budget = 2000 }, _ => { }),
                _ => GapEstimation.Run(
                    experiment,
                    new([.. Enumerable.Repeat(20.0, program.Decisions)], []),
                    small with { Procedure = GapProcedure.Averaged, Replications = 32 },
                    _ => { }),
            };
            Assert.NotNull(report.Objective?.Interval);
            return Snapshot.Of<object>(report);
        });

    private static T With<T>(
        TwoStageProgram program, MemoryStore? store, Counter counter, int threads, Func<Experiment, T> procedure)
    {
        using var cost = CostFunction.For(program);
        using var workers = new Workers(threads) { Host = counter };
        return procedure(new Experiment(new(new Sampler(program.Randomness, Design.LatinHypercube, 1), workers), cost)
        {
            Journal = store is null ? null : new Journal(store, workers),
        });
    }

    private sealed class Counter : Host
    {
        private int replications;

        public int Replications => replications;

        public override void CountReplication() => Interlocked.Increment(ref replications);
    }
}
