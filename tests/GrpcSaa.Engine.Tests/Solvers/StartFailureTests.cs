using GrpcSaa.Engine.Solvers.Choice;

namespace GrpcSaa.Engine.Tests.Solvers;

public class StartFailureTests
{
    public static TheoryData<string> Solvers => ["Extensive", "Decomposition"];

    // The relaxation's cuts come from decisions with too small an x, in scenarios that the start may well suit.
    [Theory]
    [MemberData(nameof(Solvers))]
    public void With_integer_recourse_the_named_scenario_leaves_the_start_no_whole_value(string solver)
    {
        var program = WholeRecourse();
        var failures = 0;
        for (var seed = 0UL; seed < 12; seed++)
        {
            var (solution, demands) = Solve(program, seed, solver, [1, 0]);

            Assert.Equal(demands.Any(IsFarFromWhole), solution.StartFailure is not null);
            Assert.Equal(demands.Any(IsFarFromWhole), double.IsInfinity(solution.StartValue));
            if (solution.StartFailure is [var demand])
            {
                Assert.Contains(demand, demands);
                Assert.True(IsFarFromWhole(demand), $"Seed {seed}: a whole number suits {demand}.");
                failures++;
            }
        }

        Assert.InRange(failures, 3, 11);
    }

    [Theory]
    [InlineData("Extensive", false)]
    [InlineData("Extensive", true)]
    [InlineData("Decomposition", false)]
    [InlineData("Decomposition", true)]
    public void With_linear_recourse_the_named_scenario_exceeds_the_start(string solver, bool isWhole)
    {
        var program = new TestModel().Random("d", Demand()).First("capacity", 0, 20).Whole(isWhole).Second("made")
            .Objective("2*capacity + made").Recourse("meet", "d <= made <= capacity").Build();

        var (lacking, demands) = Solve(program, 1, solver, [7]);

        Assert.Contains(Assert.Single(lacking.StartFailure!), demands.Where(demand => demand > 7));
        Assert.Null(Solve(program, 1, solver, [10]).Solution.StartFailure);
        Assert.Null(Solve(program, 1, solver, null).Solution.StartFailure);
    }

    /// <summary>Whether the recourse of <see cref="WholeRecourse"/> is infeasible at x = 1 and z = 0.</summary>
    private static bool IsFarFromWhole(double demand) => Math.Abs(demand - Math.Round(demand)) > 0.45;

    private static UniformDistribution Demand() => new UniformDistribution(0, 10);

    private static RecourseProgram WholeRecourse() => new TestModel().Random("d", Demand())
        .First("x", 0, 1).Whole().First("z", 0, 1).Whole().Second("y").Whole().Objective("10*x + z + y")
        .Recourse("cap", "y <= 5 + 10*x").Recourse("near", "d - 0.45 - 0.1*z <= y <= d + 0.45 + 0.1*z").Build();

    private static (Solution Solution, double[] Demands) Solve(
        TwoStageProgram program, ulong seed, string solver, double[]? start) => Lab.Run(program, seed, experiment =>
    {
        var sample = experiment.Sampler.Draw(12, Purpose.Candidate);
        var controls = new SolveControls { Solver = Enum.Parse<SolverKind>(solver), Start = start };
        var solution = SolverChoice.Solve(new(experiment.Cost, sample), controls, experiment.Workers);
        return (solution, sample.ToBlock().Values[0].ToArray());
    });
}
