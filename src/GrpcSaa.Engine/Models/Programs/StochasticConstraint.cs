using GrpcSaa.Engine.Models.Expressions;

namespace GrpcSaa.Engine.Models.Programs;

internal enum StochasticConstraintKind
{
    /// <summary>The probability that any loss is above 0 is at most the tail.</summary>
    Probability,

    /// <summary>The mean of the loss is at most 0.</summary>
    Expectation,

    /// <summary>The mean of the loss's worst tail is at most the limit.</summary>
    Cvar,

    /// <summary>
    /// For each mixture of the losses and each share from the tail up, the mean of the worst share is at most that of
    /// the same mixture of the benchmarks.
    /// </summary>
    Dominance,
}

/// <summary>A convex function of the decision and the scenario, of which less is better.</summary>
/// <param name="Formula">The function, or null for the model's own cost.</param>
/// <param name="Columns">The decisions that it depends on.</param>
/// <param name="IsLinear">Whether it is linear in them.</param>
internal sealed record Loss(FormulaProgram? Formula, int[] Columns, bool IsLinear);

/// <summary>A constraint on the distribution of some losses, which a sample can only estimate.</summary>
/// <param name="Name">The model's name for it.</param>
/// <param name="Kind">How it holds.</param>
/// <param name="Tail">The share of outcomes that its kind speaks of; 1 for an expectation.</param>
/// <param name="Losses">Only a probability or a dominance can have more than one.</param>
/// <param name="Field">The field of the model that it came from.</param>
internal sealed record StochasticConstraint(
    string Name, StochasticConstraintKind Kind, double Tail, Loss[] Losses, string Field)
{
    /// <summary>Where a dominance has no exempt tail, samples speak only of the shares from this one up.</summary>
    public const double SmallestTestedTail = 0.01;

    /// <summary>Plain samples that show a smaller probability than this are too large to solve.</summary>
    private const double SmallestPlainProbability = 5e-4;

    /// <summary>Gives the losses and then any benchmarks. Null if the loss is the model's own cost.</summary>
    public Tape? Tape { get; init; }

    public double Limit { get; init; }

    public bool IsChance => Kind == StochasticConstraintKind.Probability;

    public bool IsRare => IsChance && Tail < SmallestPlainProbability;

    public bool IsRandom => Tape?.Expressions.Any(expression => expression.HasRandom) ?? true;

    /// <summary>The smallest share of outcomes that a sample must show.</summary>
    public double TestedTail => Tail > 0 ? Tail : SmallestTestedTail;

    /// <summary>The most that its violation may be.</summary>
    public double Allowed => IsChance ? Tail : 0;
}
