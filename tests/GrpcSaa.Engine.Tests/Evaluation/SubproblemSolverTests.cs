using GrpcSaa.Engine.Evaluation.Recourse;
using GrpcSaa.Engine.Evaluation.Subproblems;
using GrpcSaa.Engine.Lp.Simplex;

namespace GrpcSaa.Engine.Tests.Evaluation;

public class SubproblemSolverTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_supply_problem_gives_the_objective_values_and_duals_of_its_closed_form(bool inProcess)
    {
        // Stock of 5 ships at 2 a unit, and the rest of the demand is bought at 7.
        var program = new TestModel().Random("demand", new UniformDistribution(0, 10)).First("stock", 0)
            .Second("ship").Second("buy").Objective("2*ship + 7*buy")
            .Recourse("supply", "ship - stock <= 0").Recourse("need", "ship + buy >= demand").Build();
        using var rig = new Rig<BasisInverse>(program, [5]);
        Assert.Equal(SubproblemStatus.Optimal, rig.Solve([1]));
        if (inProcess)
        {
            rig.Anchor();
        }

        Check(demand: 8, objective: 31, values: [5, 3, 5, 8], duals: [0, 0, -5, 7]);
        Check(demand: 3, objective: 6, values: [3, 0, 3, 3], duals: [0, 5, 0, 2]);

        void Check(double demand, double objective, double[] values, double[] duals)
        {
            Assert.Equal(SubproblemStatus.Optimal, rig.Solve([demand]));
            Assert.Equal(inProcess, rig.Solver.IsInProcess);
            Lab.Near(objective, rig.Solver.Objective);
            AllNear(values, rig.Values());
            AllNear(duals, rig.Solver.Duals());
            AllNear(duals[2..], rig.Solver.RowDuals());
        }
    }

    [Fact]
    public void HiGHS_alone_agrees_with_a_cold_solve() => Assert.Equal(0, Compare<BasisInverse>(anchors: false));

    [Fact]
    public void The_simplex_over_the_dense_inverse_agrees_with_a_cold_solve() =>
        Assert.InRange(Compare<BasisInverse>(anchors: true), 250, int.MaxValue);

    [Fact]
    public void The_simplex_over_another_factor_agrees_with_a_cold_solve() =>
        Assert.InRange(Compare<PlainFactor>(anchors: true), 250, int.MaxValue);

    [Fact]
    public void What_the_simplex_cannot_solve_goes_to_HiGHS_which_names_the_conflict()
    {
        using var rig = Capped();

        Assert.Equal(SubproblemStatus.Infeasible, rig.Solve([9]));

        var (conflict, constraints) = rig.Solver.Infeasibility!.Value;
        Lab.Near(4, conflict.Violation);
        Assert.Equal(["need", "ship <= 5"], conflict.Describe(constraints, _ => "ship", _ => "need"));
        Assert.Equal(SubproblemStatus.Optimal, rig.Solve([4]));
        Assert.True(rig.Solver.IsInProcess);
    }

    [Fact]
    public void A_violation_within_a_masters_tolerance_counts_as_none()
    {
        using var rig = Capped();

        Assert.Equal(SubproblemStatus.Optimal, rig.Solve([5 + 5e-7]));

        Lab.Near(10, rig.Solver.Objective, 1e-5);
        AllNear([2], rig.Solver.RowDuals());
    }

    [Fact]
    public void A_restart_leaves_the_next_solve_to_HiGHS()
    {
        using var rig = Capped();

        rig.Solver.Restart(null);

        Assert.Equal(SubproblemStatus.Optimal, rig.Solve([4]));
        Assert.False(rig.Solver.IsInProcess);
        Lab.Near(8, rig.Solver.Objective);
    }

    [Fact]
    public void A_cost_that_turns_negative_without_a_bound_is_unbounded()
    {
        var program = new TestModel().Random("price", new UniformDistribution(-1, 1)).First("x", 0)
            .Second("y").Objective("price*y").Recourse("floor", "y >= x").Build();
        using var rig = new Rig<BasisInverse>(program, [1]);
        Assert.Equal(SubproblemStatus.Optimal, rig.Solve([0.5]));
        rig.Anchor();

        Assert.Equal(SubproblemStatus.Unbounded, rig.Solve([-0.5]));
    }

    /// <summary>At most 5 can be shipped, at 2 a unit. The simplex is ready.</summary>
    private static Rig<BasisInverse> Capped()
    {
        var program = new TestModel().Random("demand", new UniformDistribution(0, 10)).First("x", 0)
            .Second("ship", 0, 5).Objective("2*ship").Recourse("need", "ship + x >= demand").Build();
        var rig = new Rig<BasisInverse>(program, [0]);
        rig.Solve([1]);
        rig.Anchor();
        return rig;
    }

    /// <returns>How many scenarios were solved in process.</returns>
    private static int Compare<TFactor>(bool anchors)
        where TFactor : struct, IBasisFactor<TFactor>
    {
        var inProcess = 0;
        var seen = new HashSet<LpStatus>();
        for (var seed = 0; seed < 100; seed++)
        {
            var program = RandomPrograms.Create(seed, size: 1 + (seed % 3));
            var random = new Random(seed);
            using var rig = new Rig<TFactor>(program, [.. program.First.VariableNames.Select(_ => random.Next(3))]);
            for (var scenario = 0; scenario < 8; scenario++)
            {
                var status = rig.Solve([.. program.Randomness.Names.Select(_ => 2 * random.NextDouble())]);
                var realized = rig.Realized();
                using var cold = new LpSolver(realized);
                var truth = cold.Solve(default);
                seen.Add(truth);
                Assert.Equal(truth.ToString(), status.ToString());
                if (truth != LpStatus.Optimal)
                {
                    continue;
                }

                RequireOptimal(realized, cold.Objective, rig.Solver.Objective, rig.Values(), [.. rig.Solver.Duals()]);
                inProcess += rig.Solver.IsInProcess ? 1 : 0;
                if (anchors && program.HasFixedMatrix && !rig.Solver.WarmStart.IsAnchored)
                {
                    rig.Anchor();
                }
            }
        }

        Assert.Equal(3, seen.Count);
        return inProcess;
    }

    /// <summary>An optimum need not be unique, so values and duals must each be feasible and attain it.</summary>
    private static void RequireOptimal(
        LinearProgram program, double optimum, double objective, double[] values, double[] duals)
    {
        const double Accuracy = 1e-6;
        var unit = Kernels.Magnitude(program.Cost) is > 0 and var largest ? largest : 1;
        var point = values[..program.Columns];
        var costs = duals[..program.Columns];
        for (var row = 0; row < program.Rows; row++)
        {
            Lab.Near(program.Matrix.Dot(row, point), values[program.Columns + row], Accuracy);
            program.Matrix.AddRow(row, duals[program.Columns + row], costs);
        }

        var bound = 0.0;
        foreach (var (variable, dual) in duals.Index())
        {
            var value = values[variable];
            Lab.Near(Math.Clamp(value, program.LowerAt(variable), program.UpperAt(variable)), value, Accuracy);
            var limit = dual > 0 ? program.LowerAt(variable) : program.UpperAt(variable);
            Assert.True(double.IsFinite(limit) || Math.Abs(dual) <= Accuracy * unit);
            bound += double.IsFinite(limit) ? dual * limit : 0;
        }

        Assert.All(costs.Zip(program.Cost), pair => Lab.Near(pair.Second / unit, pair.First / unit, Accuracy));
        Assert.All(
            [objective, Kernels.Dot(program.Cost, point), bound],
            each => Lab.Near(optimum / unit, each / unit, Accuracy));
    }

    private static void AllNear(double[] expected, ReadOnlySpan<double> actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual.ToArray()), pair => Lab.Near(pair.First, pair.Second));
    }

    /// <summary>A solver for the recourse of one decision, with the last scenario's limits and factors.</summary>
    private sealed class Rig<TFactor> : IDisposable
        where TFactor : struct, IBasisFactor<TFactor>
    {
        private readonly RecourseProgram program;
        private readonly RecourseLimits limits;
        private readonly ScaledProgram scaled;
        private readonly double[] lower, upper;
        private double[] factors = [];

        public Rig(RecourseProgram program, double[] decision)
        {
            this.program = program;
            limits = new RecourseLimits(program, decision);
            scaled = new ScaledProgram(program.Second.Program);
            lower = new double[scaled.Variables];
            upper = new double[scaled.Variables];
            Solver = new(program, program.HasFixedMatrix ? new SimplexRecourse<TFactor>(program, scaled) : null);
        }

        public SubproblemSolver<SimplexRecourse<TFactor>> Solver { get; }

        public SubproblemStatus Solve(double[] scenario)
        {
            factors = program.Factors.Run(StoredSample.Of([scenario]).ToBlock().Values).Column(0);
            limits.Lower.Realize(factors, lower);
            limits.Upper.Realize(factors, upper);
            return Solver.Solve(lower, upper, factors, default);
        }

        /// <summary>Starts the simplex from the optimum that HiGHS has just found.</summary>
        public void Anchor()
        {
            var basis = new SimplexBasis<TFactor>(scaled);
            Assert.True(basis.Load(Solver.HighsBasis()));
            Solver.WarmStart.Anchor(basis, limits.RandomVariables, lower, upper, factors);
        }

        public LinearProgram Realized() => limits.Realize(program, factors);

        public double[] Values()
        {
            var values = new double[scaled.Variables];
            Solver.ReadValues(values);
            return values;
        }

        public void Dispose() => Solver.Dispose();
    }
}
