using GrpcSaa.Engine.Solvers.Choice;

namespace GrpcSaa.Engine.Tests.Solvers;

/// <summary>Integer models against the enumeration of every decision and every recourse.</summary>
public class IntegerSolverTests
{
    [Theory]
    [InlineData(1, true, false)]
    [InlineData(1, true, true)]
    [InlineData(3, true, false)]
    [InlineData(3, false, false)]
    [InlineData(3, false, true)]
    public void Each_solver_finds_the_enumerated_optimum(int most, bool wholeRecourse, bool weighsRisk)
    {
        var infeasible = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            var plant = new Plant(new Random(seed), most, wholeRecourse, weighsRisk);
            var (program, optimum) = (plant.Model().Compile(), plant.Decisions().Min(plant.Cost));
            foreach (var solver in new[] { SolverKind.Extensive, SolverKind.Decomposition }.Take(
                most > 1 && wholeRecourse ? 1 : 2))
            {
                if (double.IsInfinity(optimum))
                {
                    infeasible++;
                    Assert.Equal(
                        FailureKind.Infeasible, Assert.Throws<Failure>(() => Lab.SolveExactly(program, solver)).Kind);
                    continue;
                }

                var report = Lab.SolveExactly(program, solver);
                Lab.Near(optimum, report.Objective!.Value, 1e-6);
                Lab.Near(optimum, report.Bound!.Value, 1e-6);
                Lab.Near(optimum, plant.Cost(report.Decision![..3]), 1e-6);
            }
        }

        Assert.InRange(infeasible, 0, 12);
    }

    [Fact]
    public void A_curved_objective_is_solved_over_whole_values_and_not_rounded()
    {
        // The relaxed optimum (2.6, 1.4) rounds to (3, 1), which costs far more than the optimum.
        var program = new TestModel().Random("d", TestModel.Discrete(6.2, 7.4)).First("x").Whole().First("y").Whole()
            .Objective("10*(x + 3*y - d)^2 + (x - 2.6)^2").Compile();

        var report = Lab.SolveExactly(program, SolverKind.Automatic);

        Assert.Equal([4, 1], report.Decision!);
        Lab.Near((10 * (0.04 + 0.36)) + 1.96, report.Bound!.Value, 1e-6);
    }

    [Fact]
    public void A_logarithm_that_is_infinite_at_a_whole_value_is_cut_off()
    {
        var program = new TestModel().Random("d", TestModel.Discrete(2, 4)).First("x", 0, 9).Whole()
            .Objective("d*x - log(x)").Compile();

        Assert.Equal([1], Lab.SolveExactly(program, SolverKind.Automatic).Decision!);
    }

    [Fact]
    public void A_narrow_valley_of_unbounded_variables_is_searched()
    {
        // The relaxed optimum, p = 1/2 and s = 350, is whole.
        var program = new TestModel().Random("y", TestModel.Discrete(698, 702)).First("p", 0).First("s").Whole()
            .Objective("(p*y - s)^2/2 - log(p)").Compile();

        var report = Lab.SolveExactly(program, SolverKind.Automatic);

        Lab.Near(0.5 + Math.Log(2), report.Objective!.Value, 1e-5);
        Assert.InRange(report.Decision![1], 349, 351);
    }

    [Fact]
    public void A_product_of_integers_gets_a_search_over_whole_values_and_no_certificate()
    {
        var program = new TestModel(maximize: true).Random("d", TestModel.Discrete(1, 3)).First("x", 0, 20).Whole()
            .First("y", 0, 20).Whole().First("z", 0, 1).Constraint("sum", "2*x + 3*y <= 25")
            .Objective("d*x*y - (z - 0.3)^2").Compile();

        var report = Lab.Certify(program, 1);

        Assert.Equal((Verdict.NoGuarantee, null), (report.Verdict, report.PValue));
        Assert.Equal([5, 5], report.Decision![..2]);
        Lab.Near(-50, report.Objective!.Value, 1e-6);
    }

    [Fact]
    public void A_model_that_needs_fractions_is_infeasible_by_name()
    {
        var program = new TestModel().Random("d", TestModel.Discrete(1, 2)).First("x", 0, 5).Whole()
            .Constraint("odd", "2*x == 3")
            .Objective("abs(x - d)").Compile();

        foreach (var solver in new[] { SolverKind.Extensive, SolverKind.Decomposition })
        {
            Assert.Contains("whole values of 'x'",
                Assert.Throws<Failure>(() => Lab.SolveExactly(program, solver)).Message);
        }
    }

    [Fact]
    public void An_unbounded_integer_model_says_so()
    {
        var program = new TestModel().Random("d", TestModel.Discrete(1, 2)).First("x", 0).Whole().Second("y").Whole()
            .Recourse("link", "y <= x + d").Objective("x - 2*y").Compile();

        Assert.Equal(FailureKind.Unbounded, Assert.Throws<Failure>(() => Lab.SolveExactly(program, default)).Kind);
    }

    [Fact]
    public void A_loose_solve_still_gives_a_true_bound()
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var plant = new Plant(new Random(seed), 3, wholeRecourse: false, weighsRisk: false);
            var (program, optimum) = (plant.Model().Compile(), plant.Decisions().Min(plant.Cost));
            foreach (var solver in double.IsFinite(optimum)
                ? new[] { SolverKind.Extensive, SolverKind.Decomposition }
                : [])
            {
                var solution = Lab.Run(program, 0, experiment => SolverChoice.Solve(
                    new(experiment.Cost, new SupportSample(program.Randomness)),
                    new() { Solver = solver, Tolerance = new(0.3, 0) },
                    experiment.Workers));
                Assert.InRange(optimum, solution.Bound - 1e-6, solution.Value + 1e-6);
            }
        }
    }

    [Fact]
    public void The_certificate_covers_with_integer_recourse()
    {
        // Trucks of 10 are hired at 9 in advance, and at 20 once the load is known.
        var program = new TestModel().Random("load", new UniformDistribution(0, 70)).First("a", 0, 1).Whole()
            .First("b", 0, 1).Whole()
            .First("c", 0, 1).Whole().Second("late").Whole().Recourse("carry", "10*(a + 2*b + 4*c + late) >= load")
            .Objective("9*(a + 2*b + 4*c) + 20*late").Compile();
        var optimum = Enumerable.Range(0, 8).Min(Cost);

        var reports = Enumerable.Range(0, 6)
            .Select(seed => Lab.Certify(program, (ulong)seed, new() { Target = new(0.1, 0) })).ToList();

        Assert.All(reports, report => Assert.Equal(Verdict.Certified, report.Verdict));
        Assert.All(reports, report => Assert.InRange(
            Cost((int)(report.Decision![0] + (2 * report.Decision[1]) + (4 * report.Decision[2]))) - optimum, 0,
            report.Gap!.Upper));

        static double Cost(int trucks) =>
            (9 * trucks) + (20 * Enumerable.Range(1, 7).Average(needed => Math.Max(0, needed - trucks)));
    }

    [Fact]
    public void A_fractional_decision_is_refused_by_name()
    {
        var first = new Plant(new Random(1), 3, false, false).Model().Compile().First;

        var refusal = Assert.Throws<Failure>(
            () => CheckedDecision.Of(first, ["x0", "x1", "x2"], [1, 1.5, 0], "decision", default));

        Assert.Contains("x1 = 1.5", refusal.Message);
    }

    /// <summary>Three decisions, and two recourse variables from 0 to 3 that must cover what those leave.</summary>
    private sealed class Plant(Random random, int most, bool wholeRecourse, bool weighsRisk)
    {
        private readonly SmallTable table = new(random, 5, 3, 1, 14, equallyLikely: false);
        private readonly int[] prices = [random.Next(1, 30), random.Next(1, 30), random.Next(1, 30)];
        private readonly int[] sizes = [random.Next(1, 6), random.Next(1, 6), random.Next(1, 6)];

        public TestModel Model()
        {
            var model =
                table.Model().First("x0", 0, most).Whole().First("x1", 0, most).Whole().First("x2", 0, most).Whole()
                .Second("u", 0, 3).Whole(wholeRecourse).Second("v", 0, 3).Whole(wholeRecourse)
                .Constraint("few", $"x0 + x1 + x2 <= {2 * most}")
                .Recourse("one", $"{sizes[0]}*x0 + {sizes[1]}*x1 + 3*u >= q0")
                .Recourse("two", $"{sizes[1]}*x1 + {sizes[2]}*x2 + 4*v >= q1")
                .Objective($"{prices[0]}*x0 + {prices[1]}*x1 + {prices[2]}*x2 + q2*u + 11*v + q0");
            return weighsRisk ? model.Cvar(0.7, 0.6) : model;
        }

        public IEnumerable<double[]> Decisions() => Enumerable.Range(0, (int)Math.Pow(most + 1, 3))
            .Select(code =>
                new double[] { code % (most + 1), code / (most + 1) % (most + 1), code / (most + 1) / (most + 1) })
            .Where(decision => decision.Sum() <= 2 * most);

        public double Cost(double[] x)
        {
            double[] costs = [.. table.Scenarios.Select(
                j => x.Zip(prices, (value, price) => value * price).Sum() + table.Columns[0][j]
                + (table.Columns[2][j] * Cover((table.Columns[0][j] - (sizes[0] * x[0]) - (sizes[1] * x[1])) / 3))
                + (11 * Cover((table.Columns[1][j] - (sizes[1] * x[1]) - (sizes[2] * x[2])) / 4)))];
            var mean = costs.Zip(table.Probabilities, (cost, weight) => cost * weight).Sum();
            return weighsRisk && double.IsFinite(mean) ? (0.4 * mean) + (0.6 * table.Cvar(costs, 0.3)) : mean;
        }

        private double Cover(double need) =>
            need > 3 ? double.PositiveInfinity : Math.Max(0, wholeRecourse ? Math.Ceiling(need) : need);
    }
}
