using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Inference.Planning;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Solvers.Constraints;

namespace GrpcSaa.Engine.Certification.Constrained;

/// <summary>What stands for a chance constraint in a sampled problem: here, the constraint itself, tuned.</summary>
internal record ChanceApproach
{
    public static ChanceApproach Tuned { get; } = new();

    public bool Tunes(StochasticConstraint constraint) => !constraint.IsChance || this == Tuned;

    /// <summary>The scenarios for a constraint, or null for the usual number.</summary>
    public virtual int? Samples(Experiment experiment, StochasticConstraint constraint) => null;
}

/// <summary>The CVaR constraint that implies a chance constraint stands for it.</summary>
/// <param name="Size">Null for the default.</param>
internal sealed record CvarApproach(int? Size) : ChanceApproach
{
    public override int? Samples(Experiment experiment, StochasticConstraint constraint) =>
        constraint.IsChance ? Size : null;
}

/// <summary>A chance constraint must hold in all the scenarios but a few (Campi and Garatti, 2011).</summary>
/// <param name="Size">Null for the fewest that their bound allows.</param>
/// <param name="Discard">The few.</param>
internal sealed record ScenarioApproach(int? Size, int Discard) : ChanceApproach
{
    public override int? Samples(Experiment experiment, StochasticConstraint constraint)
    {
        if (!constraint.IsChance || Size is not null)
        {
            return constraint.IsChance ? Size : null;
        }

        var program = experiment.Program;
        var error = (1 - experiment.Confidence) / program.StochasticConstraints.Count(each => each.IsChance);
        var size = SampleSizes.Scenario(program.First.Layout.Declared, constraint.Tail, error, Discard);
        return size <= ConstraintSample.Capacity(program) ? (int)size : throw new Failure(
            FailureKind.TooLarge,
            $"For the constraint '{constraint.Name}' the scenario approach needs {Phrases.Count(size)} scenarios, and "
            + $"one problem can have at most {Phrases.Count(ConstraintSample.Capacity(program))}. Leave the method "
            + "out.",
            "scenario");
    }
}
