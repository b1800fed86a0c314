using GrpcSaa.Engine.Certification.Reports;

namespace GrpcSaa.Engine.Analyses.Selection;

/// <summary>A way to choose among contenders.</summary>
internal interface ISelector
{
    /// <summary>Whether it will use every scenario from the start.</summary>
    bool IsExact { get; }

    /// <summary>Chooses, or goes on choosing if its last choice has since turned out infeasible.</summary>
    /// <param name="interim">Is given the choice so far.</param>
    /// <returns>Null if no contender has a feasible recourse in every scenario.</returns>
    Choice? Choose(Action<Choice> interim);
}

/// <summary>A contender, and what can be said for choosing it.</summary>
internal sealed record Choice(Contender Winner, Verdict Verdict)
{
    /// <summary>At the run's confidence, it is within this of the best contender.</summary>
    public double? Indifference { get; init; }

    /// <summary>An estimate of the probability that it is the best contender.</summary>
    public double? Probability { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <param name="listed">The contenders, in the order to report them. One may be there several times.</param>
    public Ranked Among(IReadOnlyList<Contender> listed) => new(
        [.. listed.Select(contender => contender.Standing)],
        listed.TakeWhile(contender => contender != Winner).Count(),
        listed.Distinct().Sum(contender => contender.Samples),
        Indifference,
        Probability);
}

/// <summary>How a contender fared. Its cost is the mean over its scenarios, or infinite.</summary>
internal sealed record Standing(double[] Decision, double Cost, long Samples, bool IsScreenedOut);

/// <summary>How one decision was chosen among several. See <see cref="Choice"/>.</summary>
internal sealed record Ranked(
    IReadOnlyList<Standing> Standings, int Selected, long Evaluations, double? Indifference, double? Probability);
