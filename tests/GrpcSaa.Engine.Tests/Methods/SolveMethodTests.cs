using GrpcSaa.Engine.Methods.Direct;
using GrpcSaa.Engine.Solvers.Choice;

namespace GrpcSaa.Engine.Tests.Methods;

/// <summary>The method that docs/architecture.md adds.</summary>
public class SolveMethodTests
{
    [Fact]
    public void A_new_method_runs_and_reports()
    {
        List<SolveReport> shown = [];

        var report = Lab.Run(TestModel.Newsvendor(), 1, experiment =>
            new MeanValueSolve(SolverKind.Automatic).Solve(experiment, new() { Interim = shown.Add }));

        Lab.Near(50, report.Decision![0]);
        Assert.Equal(TestModel.NewsvendorCost(50), report.Objective!.Value, 0.01);
        Assert.NotEmpty(shown);
    }

    [Fact]
    public void A_model_that_misses_a_precondition_is_refused_before_it_runs()
    {
        var program = new TestModel().Random("d", new UniformDistribution(0, 1)).First("x", 0).Objective("x")
            .Require(StochasticConstraintKind.Probability, 0.1, "x >= d").Compile();

        var refusal = Assert.Throws<Failure>(
            () => Lab.Run(program, 1, experiment => new MeanValueSolve(SolverKind.Automatic).Solve(experiment)));

        Assert.StartsWith("The mean-value method needs every constraint to hold in every scenario", refusal.Message);
    }

    private sealed record MeanValueSolve(SolverKind Solver) : ISolveMethod<Experiment>
    {
        public IEnumerable<Precondition> Requires => [Needs.HardConstraints("The mean-value method")];

        public SolveReport Run(Experiment experiment, SolveObserver observer)
        {
            var mean = StoredSample.Of([MeanScenario.Of(experiment.Randomness).Means]);
            var found = SolverChoice.Solve(new(experiment.Cost, mean), new() { Solver = Solver }, experiment.Workers);
            return LocalSolve.Judge(experiment, new() { Decision = found.Decision, Samples = 1 }, observer.Interim);
        }
    }
}
