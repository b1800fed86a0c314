using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Engine.Solvers.Constraints;

namespace GrpcSaa.Engine.Solvers;

/// <summary>Minimise the weighted mean cost over one sample. <see cref="SolveControls"/> says how.</summary>
internal sealed record SampledProblem(CostFunction Cost, Sample Sample)
{
    /// <summary>Conditions that other scenarios put on the decision.</summary>
    public IReadOnlyList<FeasibilityCut> Cuts { get; init; } = [];

    /// <summary>The convex forms of the model's stochastic constraints, each over a sample of its own.</summary>
    public IReadOnlyList<SampledConstraint> Constraints { get; init; } = [];

    /// <summary>The model's chance constraints, each over a sample of its own.</summary>
    public IReadOnlyList<SampledChance> Chances { get; init; } = [];

    /// <summary>Whether the second stage's integer variables are taken for continuous.</summary>
    public bool IsRelaxed { get; init; }

    /// <summary>The cost's program or, for a node of a tree, a copy with narrower bounds on the decisions.</summary>
    public TwoStageProgram Program
    {
        get => field ?? Cost.Program;
        init;
    }

    /// <summary>This problem with each of the model's stochastic constraints as written, over its own sample.</summary>
    public SampledProblem WithStochasticConstraints()
    {
        var sources = Program.StochasticConstraints.Select((_, index) => new ConstraintSample(Program, index, Sample))
            .ToLookup(source => source.Constraint.IsChance);
        return this with
        {
            Constraints = [.. sources[false].Select(source => SampledConstraint.Of(source, source.Constraint.Tail))],
            Chances = [.. sources[true].Select(source => new SampledChance(source, source.Constraint.Tail))],
        };
    }

    /// <summary>This problem with convex constraints in place of the chance constraints.</summary>
    public SampledProblem Replacing(IEnumerable<SampledConstraint> surrogates) =>
        this with { Constraints = [.. Constraints, .. surrogates], Chances = [] };

    public IEvaluator At(double[] decision) => IsRelaxed ? Cost.Relaxed(decision) : Cost.At(decision);
}
