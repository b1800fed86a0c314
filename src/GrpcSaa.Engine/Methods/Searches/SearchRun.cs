using GrpcSaa.Engine.Analyses.Selection;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>
/// Follows a search, and gives its settled decisions as candidates.
/// </summary>
internal sealed class SearchRun : ICandidates, IDisposable
{
    /// <summary>After this many iterates, one is listed each time their number has grown by its reciprocal.</summary>
    private const int Thinning = 10;

    private readonly SearchMethod method;
    private readonly SolveObserver observer;
    private readonly List<Iterate> listed = [];
    private IEnumerator<Iterate> steps;
    private Iterate? current;

    public SearchRun(Experiment experiment, SearchMethod method, SearchOptions options, SolveObserver observer)
    {
        Space = new(experiment, options, method.IsBlackBox);
        this.method = method;
        this.observer = observer;
        steps = method.Run(Space).GetEnumerator();
    }

    public SearchSpace Space { get; }

    /// <summary>The last report that was shown.</summary>
    public SolveReport Latest { get; private set; } = new();

    /// <summary>The search's last iterate.</summary>
    public Iterate Current => current!;

    public SearchDetails Details => new([.. listed]);

    public FeasibilityWatch Feasibility => Space.Feasibility;

    public string? Exhaustion { get; private set; }

    public double[] Next()
    {
        var most = Space.Options.MaxIterations ?? method.Iterations(Space);
        for (var isSettled = false; !isSettled && Exhaustion is null;)
        {
            var iteration = (current?.Iteration ?? 0) + 1;
            Space.Experiment.Report("searching", iteration, 0);
            if (!steps.MoveNext())
            {
                // Only a failure ends a search. The run went on because it may be chance, so begin again.
                steps = method.Run(Space).GetEnumerator();
                steps.MoveNext();
            }

            current = steps.Current with
            {
                Iteration = iteration,
                Evaluations = Space.Evaluations,
                Round = Latest.Rounds.Count + 1,
            };
            isSettled = current.IsSettled;
            Exhaustion = iteration < most ? null
                : $"The target was not reached in {Phrases.Count(most)} iterations. Allow more, or ask for a "
                    + "wider gap.";
            if (isSettled || iteration == most || current.Test is not null || listed is not [.., var last]
                || Thinning * iteration >= (Thinning + 1) * last.Iteration)
            {
                current = current with { Bound = current.FindBound?.Invoke() ?? current.Bound };
                listed.Add(current);
                observer.Iterated(current);
                Show(Latest.Gap is null
                    ? Latest with { Decision = current.Decision, Samples = current.Samples }
                    : Latest);
            }
        }

        return Feasibility.Repair(() => new(Space.Feasible(current!.Decision), 0, double.NegativeInfinity), _ => { });
    }

    public void Dispose() => steps.Dispose();

    /// <summary>Shows a report with the iterates so far.</summary>
    public void Show(SolveReport report) => Show(report, null);

    /// <summary>Shows a report with the iterates so far, and how its decision was selected.</summary>
    public void Show(SolveReport report, Ranked? selection)
    {
        Latest = report with { Details = Details with { Selection = selection } };
        observer.Interim(Latest);
    }
}
