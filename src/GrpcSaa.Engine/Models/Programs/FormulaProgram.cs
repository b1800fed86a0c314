using GrpcSaa.Engine.Models.Expressions;

namespace GrpcSaa.Engine.Models.Programs;

/// <summary>A cost that is a formula of the decision and the scenario, plus perhaps a linear recourse.</summary>
internal sealed record FormulaProgram : TwoStageProgram
{
    /// <summary>A tape whose one output, and last step, is the formula.</summary>
    public required Tape Formula { get; init; }

    /// <summary>The rest of the cost, if the model has a second stage.</summary>
    public RecourseProgram? Remainder { get; init; }

    /// <summary>The whole cost as a linear program, if the formula is convex and piecewise linear.</summary>
    public RecourseProgram? Equivalent { get; init; }

    /// <summary>The term that kept the formula from being proved convex, or null if it was.</summary>
    public string? Obstacle { get; init; }

    public override RecourseProgram? Recourse => Remainder;

    protected override RecourseProgram? NeutralLinear => Equivalent;

    public override double Work => Formula.Registers + Randomness.Dimension + (Remainder?.Work ?? 0);

    public override double ConstantCost => (Remainder?.ConstantCost ?? 0) + Formula.Steps[^1].Offset
        + AtCentre([.. Formula.Steps[^1].Terms.Where(term => !term.Item2.HasVariables)]);

    /// <summary>A formula over another program's decisions and random quantities.</summary>
    public static FormulaProgram Of(Node cost, TwoStageProgram frame) => new()
    {
        Name = frame.Name,
        Maximize = frame.Maximize,
        Randomness = frame.Randomness,
        First = frame.First,
        Warnings = frame.Warnings,
        Formula = new Tape([cost], frame.Randomness),
    };

    public override FormulaProgram Widened(Stage first) =>
        this with { First = first, Remainder = Remainder?.Widened(first), Equivalent = Equivalent?.Widened(first) };

    public override FormulaProgram WithRecourse(RecourseProgram recourse) => this with { Remainder = recourse };

    protected override ModelTraits Describe()
    {
        var traits = base.Describe();
        return traits with
        {
            NonconvexityReason = Obstacle is null ? null : $"because of '{Obstacle}'",
            HasCertainCost = traits.HasCertainCost && !Formula.Steps[^1].HasRandom,
        };
    }
}
