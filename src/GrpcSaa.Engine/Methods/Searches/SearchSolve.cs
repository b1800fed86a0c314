using GrpcSaa.Engine.Analyses.Select;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Methods.Certified;
using GrpcSaa.Engine.Methods.Direct;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>Is told how a run goes.</summary>
/// <param name="Interim">Is given the best result so far.</param>
/// <param name="Ended">Is given each round as it ends.</param>
/// <param name="Moved">Is given each iterate that the result will list.</param>
internal sealed record SolveListener(Action<SolveReport> Interim, Action<Round> Ended, Action<Iterate> Moved);

/// <summary>
/// Follows a search, and hands its decision to a procedure that had no part in choosing it. A convex model's goes to
/// the rounds of a certified solve, and the search goes on after each that misses the target.
/// </summary>
internal sealed class SearchSolve : ICandidates, IDisposable
{
    /// <summary>After this many iterates, one is listed each time their number has grown by its reciprocal.</summary>
    private const int Thinning = 10;

    /// <summary>In the units of a program's work, for each finalist of a selection.</summary>
    private const double SelectionBudget = 1e7;

    private const int MostFinalists = 12;

    private readonly SearchSpace space;
    private readonly SearchMethod method;
    private readonly SolveListener listener;
    private readonly List<Iterate> listed = [];
    private IEnumerator<Iterate> steps;
    private SolveReport latest = new();
    private Iterate? current;

    private SearchSolve(SearchSpace space, SearchMethod method, SolveListener listener) =>
        (this.space, this.method, this.listener, steps) = (space, method, listener, method.Run(space).GetEnumerator());

    public FeasibilityWatch Feasibility => space.Feasibility;

    public string? Exhaustion { get; private set; }

    private Experiment Experiment => space.Experiment;

    /// <summary>
    /// Searches, and then puts a limit on the gap if the model is convex, or else tests the KKT conditions.
    /// </summary>
    public static SolveReport Run(
        Experiment experiment, SearchMethod method, SearchOptions options, CertifiedOptions goal,
        SolveListener listener)
    {
        using var run = Begin(experiment, method, options, listener);
        var report = experiment.Program.IsConvex
            ? CertifiedSolve.Judge(experiment, goal, run, run.Show, listener.Ended)
            : run.Locally();
        run.Show(report with { Verdict = Verdict.LimitReached });
        return method.Complete(run.space, run.latest with { Verdict = report.Verdict });
    }

    /// <summary>Searches, and then selects among the decisions that could be the best.</summary>
    public static SolveReport Select(
        Experiment experiment, SearchMethod method, SearchOptions options, double? indifference, SolveListener listener)
    {
        using var run = Begin(experiment, method, options, listener);
        var finalists = Contender.For(experiment, [run.Next(), .. run.current!.Rivals]).Distinct().Take(MostFinalists);
        var most = SelectionBudget / (experiment.Program.Work + (10 * experiment.Randomness.Dimension));
        var chosen = DecisionSelection.Run(
            experiment,
            [.. finalists.Select(each => new CheckedDecision(each.Decision, []))],
            new()
            {
                Indifference = indifference,
                MaxSamples = indifference is null
                ? (long)Math.Clamp(most, 2 * Screening.FewestSamples, 2e5)
                : null
            },
            Show);
        Show(chosen);
        return run.latest with
        {
            Verdict = Verdict.NoGuarantee,
            Warnings = ["The decision is the best that a random search found, and a better one may exist.",
                .. chosen.Warnings],
        };

        void Show(SelectionReport report) => run.Show(new()
        {
            Decision = report.Decision,
            Objective = report.Objective,
            Confidence = report.Confidence,
            Samples = run.current.Samples,
            Selection = report.Selection,
        });
    }

    public double[] Next()
    {
        var most = space.Options.MaxIterations ?? method.Iterations(space);
        for (var isSettled = false; !isSettled && Exhaustion is null;)
        {
            var iteration = (current?.Iteration ?? 0) + 1;
            Experiment.Report("searching", iteration, 0);
            if (!steps.MoveNext())
            {
                // Only a failure ends a search. The run went on because it may be chance, so begin again.
                (steps = method.Run(space).GetEnumerator()).MoveNext();
            }

            current = steps.Current with
            {
                Iteration = iteration,
                Evaluations = space.Evaluations,
                Round = latest.Rounds.Count + 1
            };
            isSettled = current.IsSettled;
            Exhaustion = iteration < most ? null
                : $"The target was not reached in {Phrases.Count(most)} iterations. Allow more, or ask for a "
                    + "wider gap.";
            if (isSettled || iteration == most || current.Test is not null || listed is not [.., var last]
                || Thinning * iteration >= (Thinning + 1) * last.Iteration)
            {
                listed.Add(current = current with { Bound = current.FindBound?.Invoke() ?? current.Bound });
                listener.Moved(current);
                Show(latest.Gap is null
                    ? latest with { Decision = current.Decision, Samples = current.Samples }
                    : latest);
            }
        }

        return Feasibility.Repair(() => new(space.Feasible(current!.Decision), 0, double.NegativeInfinity), _ => { });
    }

    public void Dispose() => steps.Dispose();

    private static SearchSolve Begin(
        Experiment experiment, SearchMethod method, SearchOptions options, SolveListener listener)
    {
        experiment.Program.RequireNoRequirements(method.Name);
        return experiment.Program.HasIntegers && !method.TakesIntegers
            ? throw Failure.Unsupported(
                $"{method.Name} follows slopes, and the model has integer variables. Leave the method out, or use "
                + "'retrospective', 'cross-entropy' or 'annealing'.")
            : new(new(experiment, options, method.IsBlackBox), method, listener);
    }

    private void Show(SolveReport report) => listener.Interim(latest = report with { Iterates = [.. listed] });

    private SolveReport Locally() => LocalSolve.Judge(
        Experiment,
        new()
        {
            Decision = Next(),
            Samples = current!.Samples,
            Solver = SolverKind.Local,
            Warnings = [LocalSolve.Warning(space.Program, "The decision is where one search ended")]
        },
        Show);
}
