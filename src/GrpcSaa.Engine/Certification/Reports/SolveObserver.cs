namespace GrpcSaa.Engine.Certification.Reports;

/// <summary>Is told how a solve goes. A new one ignores everything.</summary>
internal sealed record SolveObserver
{
    /// <summary>Is given the best result so far, which is what a run that is cut short returns.</summary>
    public Action<SolveReport> Interim { get; init; } = _ => { };

    /// <summary>Is given each round as it ends.</summary>
    public Action<Round> RoundEnded { get; init; } = _ => { };

    /// <summary>Is given each iterate that the result will list.</summary>
    public Action<Iterate> Iterated { get; init; } = _ => { };

    /// <summary>An observer that changes each interim result before it passes it on to this one.</summary>
    public SolveObserver Showing(Func<SolveReport, SolveReport> change) =>
        this with { Interim = report => Interim(change(report)) };
}
