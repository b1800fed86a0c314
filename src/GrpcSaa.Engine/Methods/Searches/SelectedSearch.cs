using GrpcSaa.Engine.Analyses.Selection;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>Searches, and then selects among the decisions that could be the best. There is no gap.</summary>
/// <param name="Search">A search that takes costs alone.</param>
/// <param name="Options">Where it starts, and how far it may go.</param>
/// <param name="Indifference">The difference that the selection may overlook, or null for the default.</param>
internal sealed record SelectedSearch(SearchMethod Search, SearchOptions Options, double? Indifference)
    : ISolveMethod<Experiment>
{
    /// <summary>In the units of a program's work, for each finalist.</summary>
    private const double SelectionBudget = 1e7;

    private const int MostFinalists = 12, MostSamples = 200_000;

    public IEnumerable<Precondition> Requires => Search.Requires;

    public SolveReport Run(Experiment experiment, SolveObserver observer)
    {
        using var run = new SearchRun(experiment, Search, Options, observer);
        var finalists = Contender.For(experiment, [run.Next(), .. run.Current.Rivals]).Distinct().Take(MostFinalists);
        var most = SelectionBudget / (experiment.Program.Work + (10 * experiment.Randomness.Dimension));
        var options = new SelectionOptions
        {
            Indifference = Indifference,
            MaxSamples = Indifference is null ? (long)Math.Clamp(most, 2 * Screening.FewestSamples, MostSamples) : null,
        };
        var chosen = DecisionSelection.Run(
            experiment, [.. finalists.Select(each => new CheckedDecision(each.Decision, []))], options, Show);
        Show(chosen);
        return run.Latest with
        {
            Verdict = Verdict.NoGuarantee,
            Warnings =
                ["The decision is the best that a random search found, and a better one may exist.",
                    .. chosen.Warnings],
        };

        void Show(SelectionReport report) => run.Show(
            new()
            {
                Decision = report.Decision,
                Objective = report.Objective,
                Confidence = report.Confidence,
                Samples = run.Current.Samples,
            },
            report.Selection);
    }
}
