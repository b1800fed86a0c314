using GrpcSaa.Engine.Solvers.Choice;

namespace GrpcSaa.Engine.Tests.Solvers;

public class SolverChoiceTests
{
    [Theory]
    [InlineData("linear", 10, "Extensive")]
    [InlineData("linear", 1000, "Decomposition")]
    [InlineData("binary links", 1, "Extensive")]
    [InlineData("binary links", 1000, "Decomposition")]
    [InlineData("continuous links", 1000, "Extensive")]
    [InlineData("curved", 1, "Decomposition")]
    [InlineData("not convex", 1, "Local")]
    public void The_automatic_choice_goes_by_the_model_and_the_size(string model, int scenarios, string expected)
    {
        var kind = Lab.Run(Model(model), 1, experiment => SolverChoice.KindFor(Problem(experiment, scenarios), new()));

        Assert.Equal(Enum.Parse<SolverKind>(expected), kind);
    }

    [Theory]
    [InlineData("continuous links", "Decomposition", "constraints to be binary")]
    [InlineData("not convex", "Decomposition", "proved convex")]
    [InlineData("curved", "Extensive", "needs a model that is linear")]
    [InlineData("linear", "Local", "no second stage")]
    public void A_solver_that_was_asked_for_says_why_it_does_not_suit(string model, string solver, string reason)
    {
        var failure = Assert.Throws<Failure>(() => Lab.Run(Model(model), 1, experiment => SolverChoice.Solve(
            Problem(experiment, 20), new() { Solver = Enum.Parse<SolverKind>(solver) }, experiment.Workers)));

        Assert.Equal(FailureKind.InvalidOption, failure.Kind);
        Assert.Contains(reason, failure.Message);
    }

    [Fact]
    public void The_solution_and_those_on_the_way_name_the_solver()
    {
        var seen = new List<Solution>();

        var solution = Lab.Run(Model("linear"), 1, experiment =>
            SolverChoice.Solve(Problem(experiment, 1000), new() { Observer = seen.Add }, experiment.Workers));

        Assert.NotEmpty(seen);
        Assert.All(seen.Append(solution), each => Assert.Equal(SolverKind.Decomposition, each.Solver));
    }

    [Fact]
    public void A_new_solver_is_one_class_and_one_row()
    {
        var added = new ScenarioDecomposition();
        var solvers = new SolverList([added, .. SolverChoice.Solvers.Rows]);
        var program = new TestModel().Random("target", TestModel.Discrete(1, 2, 9)).First("x").Second("miss")
            .Objective("miss").Recourse("both", "miss >= x - target and miss >= target - x").Build();

        var (own, left) = (Solve(SolverKind.Automatic), Solve(SolverKind.Extensive));

        // The median is best, and with foresight nothing is missed.
        Lab.Near(2, own.Decision[0]);
        Lab.Near(8.0 / 3, own.Value);
        Lab.Near(0, own.Bound);
        Assert.Equal(SolverKind.Decomposition, own.Solver);
        Lab.Near(8.0 / 3, left.Bound);
        Assert.Equal(SolverKind.Extensive, left.Solver);

        Solution Solve(SolverKind kind) => Lab.Run(program, 0, experiment => solvers.Solve(
            new(experiment.Cost, new SupportSample(program.Randomness)), new() { Solver = kind }, experiment.Workers));
    }

    private static SampledProblem Problem(Experiment experiment, int scenarios) =>
        new(experiment.Cost, experiment.Sampler.Draw(scenarios, Purpose.Candidate));

    private static TwoStageProgram Model(string name)
    {
        var model = new TestModel().Random("d", TestModel.Discrete(1, 2, 3)).First("x", 0, 1);
        return name switch
        {
            "linear" => TestModel.Newsvendor(),
            "curved" => model.Objective("(x - d)^2").Compile(),
            "not convex" => model.Objective("-(x - d)^2").Compile(),
            _ => model.Whole(name == "binary links").Second("y").Whole().Objective("x + y")
                .Recourse("meet", "x + y >= d").Compile(),
        };
    }

    /// <summary>Has the list solve each scenario alone, and takes the best of those decisions.</summary>
    private sealed class ScenarioDecomposition : ISampledSolver
    {
        public SolverKind? Kind => SolverKind.Decomposition;

        public bool CanSolve(SampledProblem problem, SolveControls controls) =>
            controls.Solver == SolverKind.Automatic && problem.Sample.Count > 1;

        public Solution Solve(SampledProblem problem, SolveControls controls, SolverList solvers, Workers workers)
        {
            var scenarios = problem.Sample.ToBlock();
            var alone = Enumerable.Range(0, scenarios.Count).Select(j => solvers.SolveInner(
                problem with { Sample = StoredSample.Of([scenarios.Values.Column(j)]) }, controls, workers)).ToList();
            var best = alone
                .Select(each => Linearization.Of(problem, problem.At(each.Decision), each.Decision, 1, workers))
                .MinBy(pass => pass.Value)!;
            return new(best.Decision, best.Value, alone.Select((each, j) => scenarios.Weights[j] * each.Bound).Sum());
        }
    }
}
