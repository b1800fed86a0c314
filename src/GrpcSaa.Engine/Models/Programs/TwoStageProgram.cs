using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Risk;
using GrpcSaa.Engine.Numerics;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Models.Programs;

/// <summary>One stage's variables and constraints, with their names.</summary>
internal sealed record Stage(LinearProgram Program, string[] VariableNames, string[] RowNames)
{
    /// <summary>Whether the last variable is the threshold of a <see cref="MeanCvarRisk"/>, which users never see.</summary>
    public bool HasThreshold => ThresholdUnit > 0;

    /// <summary>The cost that a threshold of 1 stands for.</summary>
    public double ThresholdUnit { get; init; }

    /// <summary>The number of variables that the model itself has. They come first.</summary>
    public int Declared => VariableNames.Length - (HasThreshold ? 1 : 0);

    public string[] DeclaredNames => VariableNames[..Declared];

    /// <summary>The largest of the model's own variables in a decision.</summary>
    public double Magnitude(double[] decision) => Kernels.Magnitude(decision.AsSpan(..Declared));

    public IEnumerable<string> IntegerNames => Program.Integers.Select(column => VariableNames[column]);
}

/// <summary>Minimise the expectation of a cost G(x, ξ) over the decisions x that the first stage allows.</summary>
/// <remarks>A maximisation is stored negated, so that it gives exactly the mirror of its minimisation.</remarks>
internal abstract record TwoStageProgram
{
    public required string Name { get; init; }

    public required bool Maximize { get; init; }

    public required RandomVector Randomness { get; init; }

    /// <summary>The decisions. Their cost here is the part of G that is linear and certain.</summary>
    public required Stage First { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>
    /// The second stage's linear program, if the cost has one. Only then can a scenario be infeasible.
    /// </summary>
    public abstract RecourseProgram? Recourse { get; }

    /// <summary>A linear program with the same cost for every decision and scenario, if there is one.</summary>
    public RecourseProgram? Linear => Risk is null ? NeutralLinear : Risk.Linear;

    /// <summary>Null if the objective is the expectation of the model's own cost.</summary>
    public MeanCvarRisk? Risk { get; init; }

    /// <summary>The constraints that need not hold in every scenario. A solver sees only their sampled forms.</summary>
    public IReadOnlyList<StochasticConstraint> StochasticConstraints { get; init; } = [];

    /// <summary>Whether the cost, and the recourse behind it, is the same in every scenario.</summary>
    public bool HasCertainCost => this is not CallbackProgram && (Recourse?.Factors.Outputs ?? 0) == 0
        && (this as FormulaProgram)?.Formula.Steps[^1].HasRandom != true;

    public bool HasIntegerRecourse => Recourse?.Second.Program.Integers.Length > 0;

    public bool HasIntegers => First.Program.Integers.Length > 0 || HasIntegerRecourse;

    /// <summary>Why the cost is not known to be convex in the decision, as "because ...", or null if it is.</summary>
    public virtual string? NonconvexityReason => null;

    /// <summary>Whether it is convex but for any integers. Without that, no bound can be proved.</summary>
    public bool IsConvex => NonconvexityReason is null;

    public int Decisions => First.VariableNames.Length;

    /// <summary>
    /// A rough measure of the work to evaluate one scenario. Default sample sizes rest on this, not on a clock, so
    /// that they are the same in every run.
    /// </summary>
    public abstract double Work { get; }

    /// <summary>
    /// Whether scenarios take so little work that a pass over a sample costs less than a call to HiGHS.
    /// </summary>
    public bool IsLight => Work <= 200;

    /// <summary><see cref="Linear"/> for the model's own cost.</summary>
    protected abstract RecourseProgram? NeutralLinear { get; }

    /// <summary>Refuses the model if a procedure would ignore some of its constraints.</summary>
    /// <param name="subject">The procedure, as the subject of a sentence.</param>
    public void RequireNoRequirements(string subject)
    {
        if (StochasticConstraints is [var first, ..])
        {
            throw Failure.Unsupported(
                $"{subject} needs every constraint to hold in every scenario, and '{first.Name}' need not. A default "
                + "solve, 'evaluate' and 'gap' take such constraints.",
                first.Field);
        }
    }
}
