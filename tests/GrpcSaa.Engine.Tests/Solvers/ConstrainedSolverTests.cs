using static GrpcSaa.Engine.Tests.Support.SmallTable;

namespace GrpcSaa.Engine.Tests.Solvers;

/// <summary>Exact solves with stochastic constraints, against programs that spell out every scenario.</summary>
public class ConstrainedSolverTests
{
    private const int Seeds = 15;
    private const string Holding = "q0*x0 + q1*x1 + q2*x2";

    [Theory]
    [InlineData(1, false)]
    [InlineData(0.3, false)]
    [InlineData(0.3, true)]
    [Slow]
    public void Expectations_and_tails_match_the_program_with_a_variable_for_each_scenario(double tail, bool whole)
    {
        var solved = Enumerable.Range(0, Seeds).Count(seed =>
        {
            var (table, cost) = Instance(seed, 8, 4, 0, 9);
            var (loss, limit) = ($"max(4*q3 - ({Holding}), 0) + abs(x0 - x1)/4", seed % 5 * 2);
            var model = Decide(table.Model(), whole).Objective($"{cost} + q0*x1/9")
                .Require(
                    tail < 1 ? StochasticConstraintKind.Cvar : StochasticConstraintKind.Expectation,
                    tail,
                    $"{loss} <= {limit}");

            var plain = Decide(new TestModel(), whole).First("t").First("apart")
                .Constraint("apart", "-apart <= x0 - x1 <= apart");
            foreach (var j in table.Scenarios)
            {
                plain.First($"s{j}", 0).First($"e{j}", 0)
                    .Constraint($"s{j}", table.In(j, $"s# >= 4*q3 - ({Holding}) and e# >= s# + apart/4 - t"));
            }

            plain.Constraint("tail", $"t + {table.Mean("e#")}/{Number(tail)} <= {limit}")
                .Objective($"{cost} + {table.Mean("q0*x1/9")}");
            return Agree(PlainHighs.Optimum(plain), model);
        });

        Assert.InRange(solved, Seeds / 3, Seeds);
    }

    [Fact]
    public void A_limit_on_the_cost_with_recourse_matches_its_extensive_form()
    {
        var solved = Enumerable.Range(0, Seeds).Count(seed =>
        {
            var (table, cost) = Instance(seed, 8, 4, 0, 9);
            var plain = Decide(new TestModel(), false).First("t");
            foreach (var j in table.Scenarios)
            {
                plain.First($"y{j}", 0).First($"e{j}", 0)
                    .Constraint($"y{j}", table.In(j, $"y# >= 4*q3 - ({Holding}) and e# >= {cost} + y# - t"));
            }

            var limit = 14 + (2 * seed);
            plain.Constraint("tail", $"t + {table.Mean("e#")}/0.2 <= {limit}")
                .Objective($"{cost} + {table.Mean("y#")}");
            return Agree(
                PlainHighs.Optimum(plain),
                Decide(table.Model(), false).Second("y").Recourse("y", $"y >= 4*q3 - ({Holding})")
                    .Objective($"{cost} + y").CvarLimit(0.2, limit));
        });

        Assert.InRange(solved, Seeds / 3, Seeds);
    }

    [Theory]
    [InlineData(1, 9)]
    [InlineData(2, 5)]
    [InlineData(3, 4)]
    [Slow]
    public void Dominance_matches_the_program_of_every_shortfall_at_every_weight_that_can_bind(
        int criteria, int scenarios)
    {
        var solved = Enumerable.Range(0, criteria > 2 ? 6 : Seeds).Count(seed =>
        {
            var (table, cost) = Instance(seed, scenarios, 4 * criteria, 0, 9);
            var (outcomes, benchmarks) = (
                Enumerable.Range(0, criteria)
                    .Select(k => $"(q{4 * k}*x0 + q{(4 * k) + 1}*x1 + q{(4 * k) + 2}*x2)").ToList(),
                Enumerable.Range(0, criteria).Select(k => table.Columns[(4 * k) + 3]).ToList());
            var model = Decide(table.Model(), false).Objective(cost).Require(
                StochasticConstraintKind.Dominance, 0,
                string.Join(" and ", outcomes.Select((outcome, k) => $"{outcome} >= q{(4 * k) + 3}")));

            // Dentcheva and Ruszczyński (2003): below each outcome of the benchmark, the expected shortfall is no more.
            var (plain, count) = (Decide(new TestModel(), false).Objective(cost), 0);
            foreach (var weights in Vertices(benchmarks))
            {
                var mixed = table.Scenarios.Select(
                    j => weights.Select((weight, k) => weight * benchmarks[k][j]).Sum()).ToList();
                var outcome = string.Join(" + ", outcomes.Select((each, k) => $"{Number(weights[k])}*{each}"));
                foreach (var level in mixed)
                {
                    var name = $"s{count++}_#";
                    table.Scenarios.ToList().ForEach(j =>
                        plain.First(table.In(j, name), 0)
                            .Constraint("s", table.In(j, $"{name} >= {Number(level)} - ({outcome})")));
                    var allowed =
                        mixed.Zip(table.Probabilities, (value, weight) => weight * Math.Max(level - value, 0)).Sum();
                    plain.Constraint("level", $"{table.Mean(name)} <= {Number(allowed)}");
                }
            }

            return Agree(PlainHighs.Optimum(plain), model);
        });

        Assert.InRange(solved, 3, Seeds);
    }

    [Fact]
    public void Listed_weights_are_the_only_ones_that_count()
    {
        // Alone, the second criterion needs x = 4. With weights from (1, 0) to (1, 1), it needs 2 x = 1 + 4.
        var model = new TestModel().Random("d", TestModel.Discrete(1, 3)).First("x", 0, 9).Objective("x")
            .Require(StochasticConstraintKind.Dominance, 0, "d*x >= d and 4*d <= d*x", [1, 0], [1, 1]);

        Assert.True(Agree(2.5, model));
    }

    [Theory]
    [InlineData(Holding + " >= 3*q3", false, "0")]
    [InlineData("q0*x0 + x1 >= q3 and q1*x2 + x1 >= q2", false, "max(q3 - x0, 0)")]
    [InlineData("x0 + x1 >= q0 and x1 + x2 >= q1 and x0 + x2 >= q2", false, "0")]
    [InlineData(Holding + " >= 3*q3", true, "0")]
    [Slow]
    public void Chance_constraints_match_the_best_over_every_set_of_scenarios_to_give_up(
        string rows, bool whole, string extra)
    {
        var solved = Enumerable.Range(0, 8).Count(seed =>
        {
            var (table, cost) = Instance(seed, 7, 4, -2, 9);
            var affordable = Enumerable.Range(0, 1 << 7).Where(Fits)
                .Where(set => table.Scenarios.All(j => !Fits(set | (1 << j)) || (set >> j & 1) == 1));
            var optimum = affordable.Min(set => PlainHighs.Optimum(
                (table.Scenarios.Where(j => (set >> j & 1) == 0).Aggregate(
                    Decide(new TestModel(), whole).Objective($"{cost} + {table.Mean(extra)}"),
                    (plain, j) => plain.Constraint($"row{j}", table.In(j, rows))).Compile()).Linear!,
                StoredSample.Of([[]])));
            return Agree(
                optimum,
                Decide(table.Model(), whole).Objective($"{cost} + {extra}")
                    .Require(StochasticConstraintKind.Probability, 0.3, rows));

            bool Fits(int set) =>
                table.Scenarios.Where(j => (set >> j & 1) == 1).Sum(j => table.Probabilities[j]) <= 0.3 + 1e-12;
        });

        Assert.InRange(solved, 4, 8);
    }

    [Fact]
    [Slow]
    public void A_large_sampled_chance_problem_matches_its_plain_big_m_program()
    {
        for (var seed = 0; seed < 3; seed++)
        {
            var (table, cost) = Instance(seed, 90, 4, 10, 99);
            var plain = Decide(new TestModel(), false).Objective(cost);
            foreach (var j in table.Scenarios)
            {
                plain.First($"z{j}", 0, 1).Whole().Constraint($"z{j}", table.In(j, $"{Holding} >= q3*(1 - z#)"));
            }

            plain.Constraint("few", $"{table.Mean("z#")} <= 0.1000001");
            Assert.True(Agree(
                PlainHighs.Optimum(plain),
                Decide(table.Model(), false).Objective(cost)
                    .Require(StochasticConstraintKind.Probability, 0.1, $"{Holding} >= q3")));
        }
    }

    [Fact]
    public void A_row_that_can_fail_by_any_amount_names_the_variable_to_bound()
    {
        // Only a decision far out in x can give up half of the scenarios.
        var program = new TestModel()
            .Random(["a", "b"], new FiniteDistribution([[-1, -2, 1, 2, 0], [1, 1, 1, 1, 0.5]], [1, 1, 1, 1, 1]))
            .First("x").First("y", 0, 1).Objective("y")
            .Require(StochasticConstraintKind.Probability, 0.4, "a*x + y >= b").Compile();

        var refusal = Assert.Throws<Failure>(() => Lab.SolveExactly(program, default));

        Assert.Contains("Bound 'x'", refusal.Message);
    }

    private static (SmallTable Table, string Cost) Instance(
        int seed, int scenarios, int quantities, int least, int most)
    {
        var random = new Random(seed);
        return (new(random, scenarios, quantities, least, most, equallyLikely: seed % 2 == 0),
            $"{random.Next(2, 9)}*x0 + {random.Next(2, 9)}*x1 + {random.Next(2, 9)}*x2");
    }

    private static TestModel Decide(TestModel model, bool whole) =>
        model.First("x0", 0, 6).Whole(whole).First("x1", 0, 6).Whole(whole).First("x2", 0, 6);

    /// <summary>Checks both solvers, and tells whether the model is feasible.</summary>
    private static bool Agree(double optimum, TestModel model)
    {
        var program = model.Compile();
        foreach (var solver in new[] { SolverKind.Decomposition, SolverKind.Extensive })
        {
            if (double.IsInfinity(optimum))
            {
                Assert.Equal(
                    FailureKind.Infeasible, Assert.Throws<Failure>(() => Lab.SolveExactly(program, solver)).Kind);
                continue;
            }

            var report = Lab.SolveExactly(program, solver);
            Lab.Near(optimum, report.Objective!.Value, 1e-5);
            Lab.Near(optimum, report.Bound!.Value, 1e-5);
            Assert.Equal(Verdict.Exact, report.Verdict);
        }

        return double.IsFinite(optimum);
    }

    /// <summary>The weights at which as many scenarios tie, or weights are 0, as fix a point of the simplex.</summary>
    private static IEnumerable<double[]> Vertices(List<double[]> benchmarks)
    {
        var (count, scenarios) = (benchmarks.Count, Enumerable.Range(0, benchmarks[0].Length));
        var planes = scenarios.SelectMany(
            one => scenarios.Take(one), (one, other) => benchmarks.Select(each => each[one] - each[other]).ToArray())
            .Concat(
                Enumerable.Range(0, count)
                    .Select(k => benchmarks.Select((_, index) => index == k ? 1.0 : 0).ToArray())).ToList();
        var rays = count == 1 ? [[1.0]]
            : count == 2 ? planes.Select(a => new[] { a[1], -a[0] })
            : planes.SelectMany(_ => planes, (a, b) =>
                new[] { (a[1] * b[2]) - (a[2] * b[1]), (a[2] * b[0]) - (a[0] * b[2]), (a[0] * b[1]) - (a[1] * b[0]) });
        return rays.Where(ray => ray.Sum() != 0).Select(ray => ray.Select(each => (each / ray.Sum()) + 0.0).ToArray())
            .Where(weights => weights.Min() >= 0).DistinctBy(weights => string.Join(' ', weights));
    }
}
