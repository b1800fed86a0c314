using GrpcSaa.Engine.Certification.Reports;

namespace GrpcSaa.Engine.Certification;

/// <summary>The rounds of a solve and the report that it would return now. It tells the observer of both.</summary>
internal sealed class RoundHistory(SolveObserver observer)
{
    private readonly List<Round> rounds = [];

    /// <summary>The rounds that have ended, as a list that later ones do not change.</summary>
    public IReadOnlyList<Round> Rounds => [.. rounds];

    /// <summary>What the run would return if it were stopped now.</summary>
    public SolveReport Best { get; private set; } = new();

    public void Add(Round round)
    {
        rounds.Add(round);
        observer.RoundEnded(round);
    }

    /// <summary>Makes a report the one to return, with all the rounds so far.</summary>
    public void Keep(SolveReport report)
    {
        Best = report with { Rounds = Rounds };
        observer.Interim(Best);
    }

    /// <summary>Keeps a report unless an earlier one has a narrower limit on its gap.</summary>
    public void Offer(SolveReport report) => Keep(Best.Gap?.Upper < report.Gap!.Upper ? Best : report);

    /// <summary>Shows a decision that has not been judged, as long as none has.</summary>
    public void Preview(double[] decision, int samples)
    {
        if (Best.Gap is null)
        {
            observer.Interim(Best with { Decision = decision, Samples = samples });
        }
    }

    /// <summary>Drops the decision and every certificate so far.</summary>
    public void Withdraw() => Keep(new());

    /// <summary>
    /// Withdraws all after a decision's expected cost has turned out infinite, and adds the cut that excludes it.
    /// </summary>
    /// <param name="feasibility">The run's feasibility cuts.</param>
    /// <param name="failed">Has the decision, and the size of the samples that judged it.</param>
    /// <param name="scenario">A scenario in which the decision has no feasible recourse.</param>
    /// <param name="mayRetry">Whether the run has a round left.</param>
    /// <returns>Null to go on with the cut, or the final result if another try is not worthwhile.</returns>
    public SolveReport? Reject(
        FeasibilityWatch feasibility, SolveReport failed, double[] scenario, bool mayRetry = true)
    {
        Withdraw();
        return mayRetry && feasibility.Retry(failed.Decision!, scenario)
            ? null
            : Infeasibility.Report(failed with { Rounds = Rounds }, feasibility.Experiment, scenario);
    }
}
