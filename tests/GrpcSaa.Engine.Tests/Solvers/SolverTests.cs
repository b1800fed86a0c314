using GrpcSaa.Engine.Solvers.Choice;

namespace GrpcSaa.Engine.Tests.Solvers;

public class SolverTests
{
    public static TheoryData<string> Solvers => ["Extensive", "Decomposition"];

    [Theory]
    [MemberData(nameof(Solvers))]
    [Slow]
    public void Random_programs_get_the_answer_and_the_verdict_of_plain_highs(string solver)
    {
        var truths = new List<double>();
        for (var seed = 0; seed < 400; seed++)
        {
            var program = RandomPrograms.Create(seed);
            truths.Add(Lab.Run(program, (ulong)seed, experiment =>
            {
                var problem = new SampledProblem(
                    experiment.Cost, experiment.Sampler.Draw(1 + (seed * 7 % 130), Purpose.Candidate));
                var controls = new SolveControls { Solver = Enum.Parse<SolverKind>(solver) };
                var truth = PlainHighs.Optimum(program, problem.Sample);
                if (double.IsInfinity(truth))
                {
                    var failure =
                        Assert.Throws<Failure>(() => SolverChoice.Solve(problem, controls, experiment.Workers));
                    Assert.True(failure.Kind == (truth > 0 ? FailureKind.Infeasible : FailureKind.Unbounded),
                        $"Seed {seed}: {failure.Message}");
                    return truth;
                }

                var solution = SolverChoice.Solve(problem, controls, experiment.Workers);
                var unit = Math.Max(Math.Abs(truth), Kernels.Magnitude(program.Second.Program.Cost));
                Assert.True(
                    Math.Abs(solution.Value - truth) <= 1e-6 * unit, $"Seed {seed}: {solution.Value} for {truth}");
                Assert.InRange(solution.Bound, truth - (1e-6 * unit), truth + (1e-7 * unit));
                return truth;
            }));
        }

        Assert.All(truths.CountBy(truth => double.IsFinite(truth) ? 0 : Math.Sign(truth)), kind =>
            Assert.True(kind.Value >= 20));
        Assert.Equal(3, truths.DistinctBy(truth => double.IsFinite(truth) ? 0 : truth).Count());
    }

    [Fact]
    [Slow]
    public void Larger_programs_are_solved_through_the_pool_and_a_coarse_sample()
    {
        var programs = Enumerable.Range(0, 200).Select(seed => RandomPrograms.Create(seed, size: 2))
            .Where(program => program.HasFixedRecourse && !program.IsLight && HasOptimum(program)).Take(3).ToList();

        Assert.Equal(3, programs.Count);
        Assert.All(programs, program =>
        {
            var (truth, solution) = Lab.Run(program, 1, experiment =>
            {
                var sample = experiment.Sampler.Draw(400, Purpose.Candidate);
                return (
                    PlainHighs.Optimum(program, sample),
                    SolverChoice.Solve(new(experiment.Cost, sample), new(), experiment.Workers));
            });
            Lab.Near(1, solution.Value / truth, 1e-7);
            Lab.Near(1, solution.Bound / truth, 1e-7);
        });

        static bool HasOptimum(RecourseProgram program) => double.IsFinite(Lab.Run(
            program, 1, experiment => PlainHighs.Optimum(program, experiment.Sampler.Draw(40, Purpose.Candidate))));
    }

    // The first cut falls for ever in one direction, so a master without a trust region would be unbounded.
    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_free_variable_finds_a_distant_negative_median_past_an_unbounded_first_master(string solver)
    {
        var program = new TestModel().Random("target", TestModel.Discrete(-9e6, -5e6, 1e6)).First("x").Second("miss")
            .Objective("miss").Recourse("both", "miss >= x - target and miss >= target - x").Build();

        var solution = Lab.Run(program, 0, experiment => SolverChoice.Solve(
            new(experiment.Cost, new SupportSample(program.Randomness)),
            new() { Solver = Enum.Parse<SolverKind>(solver), Start = [2e6] },
            experiment.Workers));

        Lab.Near(-5e6, solution.Decision[0]);
        Lab.Near(1e7 / 3, solution.Value);
        Lab.Near(19e6 / 3, solution.StartValue);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Feasibility_cuts_make_the_decision_suit_even_the_rarest_scenario(string solver)
    {
        var demand = new FiniteDistribution([[1, 2, 3, 4, 50]], [0.25, 0.25, 0.25, 0.25, 1e-12]);
        var program = new TestModel().Random("demand", demand).First("capacity", 0).Second("made")
            .Objective("2*capacity + made").Recourse("meet", "demand <= made <= capacity").Build();

        var report = Lab.SolveExactly(program, Enum.Parse<SolverKind>(solver));

        Lab.Near(50, report.Decision![0]);
        Lab.Near(102.5, report.Objective!.Value);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void An_infeasible_model_names_the_constraints_and_the_scenario(string solver)
    {
        var program = new TestModel().Random("demand", TestModel.Discrete(3, 4, 12)).First("capacity", 0).Second("made")
            .Objective("capacity").Constraint("budget", "capacity <= 10").Recourse("plant", "made <= capacity")
            .Recourse("meet", "made >= demand").Build();

        var failure = Assert.Throws<Failure>(() => Lab.SolveExactly(program, Enum.Parse<SolverKind>(solver)));

        Assert.Equal("The model is infeasible. In the scenario demand = 12, these cannot all hold: 'budget', 'plant', "
            + "'meet'.", failure.Message);
    }

    [Fact]
    public void Scenarios_that_conflict_only_with_each_other_are_both_named()
    {
        var program = new TestModel().Random("demand", TestModel.Discrete(1, 5)).First("x").Second("y", 0, 1)
            .Recourse("match", "x + y == demand").Build();

        var failure = Assert.Throws<Failure>(() => Lab.SolveExactly(program, SolverKind.Automatic));

        Assert.All(["all of 2 scenarios", "'match' (scenario 2)", "demand = 1", "demand = 5"], part =>
            Assert.Contains(part, failure.Message));
    }

    [Theory]
    [InlineData("x - 3*y", "y <= x + a", "expected objective improves without limit as 'x' rises")]
    [InlineData("x + (2 - a)*y", "y >= x",
        "In the scenario a = 3, the second stage's objective improves without limit as 'y' rises")]
    public void An_unbounded_model_names_the_direction(string objective, string constraint, string message)
    {
        var program = new TestModel().Random("a", TestModel.Discrete(1, 3)).First("x", 0).Second("y")
            .Objective(objective).Recourse("c", constraint).Build();

        var failure = Assert.Throws<Failure>(() => Lab.SolveExactly(program, SolverKind.Automatic));

        Assert.Equal(FailureKind.Unbounded, failure.Kind);
        Assert.Contains(message, failure.Message);
    }

    [Fact]
    public void A_loose_tolerance_widens_the_bound_and_never_falsifies_it()
    {
        var program = TestModel.Newsvendor();
        var (loose, truth) = Lab.Run(program, 4, experiment =>
        {
            var sample = experiment.Sampler.Draw(500, Purpose.Candidate);
            var problem = new SampledProblem(experiment.Cost, sample);
            var controls =
                new SolveControls { Solver = SolverKind.Decomposition, Tolerance = new(0, 5), Start = [1] };
            return (SolverChoice.Solve(problem, controls, experiment.Workers), PlainHighs.Optimum(program, sample));
        });

        Assert.InRange(truth, loose.Bound, loose.Value);
        Assert.InRange(loose.Value - loose.Bound, 1e-6, 5);
    }
}
