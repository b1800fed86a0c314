using GrpcSaa.Engine.Analyses.Selection;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Inference.Kkt;

namespace GrpcSaa.Engine.Methods.Searches;

/// <summary>What a search adds to a result.</summary>
/// <param name="Iterates">Some of its iterates, and always the latest settled one.</param>
internal sealed record SearchDetails(IReadOnlyList<Iterate> Iterates) : SolveDetails
{
    /// <summary>Intervals for the optimum, if the search can give them.</summary>
    public OptimumEstimate? Optimum { get; init; }

    /// <summary>How a black-box search chose among its finalists.</summary>
    public Ranked? Selection { get; init; }
}

/// <summary>One instance of Algorithm 1 of Homem-de-Mello and Bayraksan (2014).</summary>
internal abstract record SearchMethod
{
    /// <summary>The search's name, as the subject of a sentence.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the search takes costs alone, and ends in a selection with no gap.</summary>
    public virtual bool IsBlackBox => false;

    public virtual bool TakesIntegers => IsBlackBox;

    /// <summary>What the search needs of a model.</summary>
    public IEnumerable<Precondition> Requires =>
    [
        Needs.HardConstraints(Name),
        Needs.Trait(
            traits => TakesIntegers || !traits.HasIntegers,
            $"{Name} follows slopes, and the model has integer variables. Leave the method out, or use "
            + "'retrospective', 'cross-entropy' or 'annealing'."),
    ];

    /// <summary>The iterations that the search is allowed by default.</summary>
    public abstract int Iterations(SearchSpace space);

    /// <summary>The iterates, for as long as they are asked for.</summary>
    public abstract IEnumerable<Iterate> Run(SearchSpace space);

    /// <summary>Adds what only this method says of a result.</summary>
    public virtual SolveReport Complete(SearchSpace space, SolveReport report, SearchDetails details) => report;
}
