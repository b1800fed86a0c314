using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Solvers.Local;

/// <summary>Takes the best of many local searches, for a cost that is not proved convex. It proves no bound.</summary>
internal sealed class Multistart : ISampledSolver
{
    /// <summary>Points are screened, and the best of them searched from along with the first few.</summary>
    private const int Screened = 256, Searches = 12;

    /// <summary>The searches use at most this many scenarios. Their best few ends are then polished on all.</summary>
    private const int LargestCoarseSample = 1024, Polished = 3;

    public SolverKind? Kind => SolverKind.Local;

    public bool CanSolve(SampledProblem problem, SolveControls controls) =>
        controls.Solver == SolverKind.Local
            || (controls.Solver == SolverKind.Automatic && !problem.Program.Traits.IsConvex);

    public Solution Solve(SampledProblem problem, SolveControls controls, SolverList solvers, Workers workers)
    {
        if (problem.Program.StochasticConstraints is [var constraint, ..])
        {
            throw new Failure(
                FailureKind.InvalidOption,
                $"A local search cannot keep to the constraint '{constraint.Name}'.",
                "solver");
        }

        if (problem.Program.Traits.CanBeInfeasible)
        {
            throw new Failure(
                FailureKind.InvalidOption, "A local search needs a formula with no second stage.", "solver");
        }

        var first = problem.Program.First.Program;
        var fine = problem with { Sample = StoredSample.ForReuse(problem.Sample) };
        var coarse = fine.Sample.Count <= LargestCoarseSample
            ? fine
            : fine with { Sample = fine.Sample.Spread(LargestCoarseSample) };
        var startValue = controls.Start is null ? 0 : new LocalSearch(fine, workers).At(controls.Start).Value;

        var points = StartingPoints.Of(problem, [], workers.Cancellation).Take(Screened).ToList();
        points = first.Integers.Length == 0 ? points :
        [
            .. workers.Map(points.Count, index => Projection.NearestWhole(first, points[index], workers.Cancellation)
                ?? throw Diagnosis.NoWholeDecision(problem.Program)).DistinctBy(point => string.Join(' ', point)),
        ];
        var screened = Finite(coarse, controls.Start is null ? points : [controls.Start, .. points], workers);
        var starts = screened.Take(Searches).Union(screened.OrderBy(point => point.Value).Take(Searches)).ToList();
        var ends =
            workers.Map(starts.Count, index => Descend(coarse, starts[index])).OrderBy(end => end.Value).ToList();
        controls.Observer?.Invoke(Describe(ends[0]));

        var distinct = Finite(
            fine, [.. ends.DistinctBy(end => (float)end.Value).Take(Polished).Select(end => end.Decision)], workers);
        return Describe(workers.Map(distinct.Count, index => Descend(fine, distinct[index])).MinBy(end => end.Value)!);

        Linearization Descend(SampledProblem over, Linearization start) => first.Integers.Length == 0
            ? new LocalSearch(over, workers).Descend(start)
            : new IntegerDescent(over, workers).Descend(start);

        Solution Describe(Linearization end) =>
            new(end.Decision, end.Value, double.NegativeInfinity) { StartValue = startValue };
    }

    /// <summary>
    /// Evaluates points, leaving out those where the formula is not finite unless that is all of them.
    /// </summary>
    private static List<Linearization> Finite(SampledProblem problem, List<double[]> points, Workers workers)
    {
        var search = new LocalSearch(problem, workers);
        var tried = workers.Map(points.Count, index =>
            (Pass: Linearization.IfFinite(() => search.At(points[index]), out var failure), Failure: failure));
        var finite = tried.Select(each => each.Pass).OfType<Linearization>().ToList();
        return finite.Count > 0 ? finite : throw tried[0].Failure!;
    }
}
