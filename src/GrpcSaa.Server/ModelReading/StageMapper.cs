using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Drafts;
using GrpcSaa.Engine.Models.Expressions;
using Stage = GrpcSaa.V1.Stage;

namespace GrpcSaa.Server.ModelReading;

/// <summary>Adds one stage to a draft.</summary>
internal sealed class StageMapper(ModelDraft draft, Stage stage, int index)
{
    private readonly string path = $"stages[{index}]";
    private readonly SparseStageMapper? sparse = stage.Sparse is null ? null : new(draft, stage.Sparse, index);

    /// <summary>Declares a variable. An infinite bound on the open side is no bound.</summary>
    public static void Declare(
        ModelDraft draft, string name, (double Lower, double Upper) bounds, bool integer, int stage, string field)
    {
        var variable = draft.AddVariable(name, stage, field);
        (variable.Lower, variable.Upper) = Limits(draft, bounds, $"The variable '{name}'", field);
        variable.IsInteger = integer;
    }

    public static (Node? Lower, Node? Upper) Limits(
        ModelDraft draft, (double Lower, double Upper) limits, string subject, string field)
    {
        var (lower, upper) = limits;
        return lower < double.PositiveInfinity && upper > double.NegativeInfinity
            ? (Limit(lower), Limit(upper))
            : throw Failure.InvalidModel(
                $"{subject} has the limits {lower} and {upper}, which no number can meet.", field);

        Node? Limit(double value) => double.IsFinite(value) ? draft.Graph.Constant(value) : null;
    }

    public void DeclareVariables()
    {
        foreach (var (position, variable) in stage.Variables.Index())
        {
            var bounds = (
                variable.HasLower ? variable.Lower : double.NegativeInfinity,
                variable.HasUpper ? variable.Upper : double.PositiveInfinity);
            Declare(draft, variable.Name, bounds, variable.Integer, index, $"{path}.variables[{position}]");
        }

        sparse?.DeclareVariables();
    }

    public void AddExpressions()
    {
        foreach (var (position, definition) in stage.Definitions.Index())
        {
            var field = $"{path}.definitions[{position}]";
            draft.Define(definition.Name, draft.Parse(definition.Expression, $"{field}.expression"), field);
        }

        if (!string.IsNullOrWhiteSpace(stage.Objective))
        {
            draft.AddObjective(draft.Parse(stage.Objective, $"{path}.objective"), index, $"{path}.objective");
        }

        foreach (var (position, constraint) in stage.Constraints.Index())
        {
            var field = $"{path}.constraints[{position}]";
            var name = constraint.Name.Length > 0 ? constraint.Name : field;
            if (!RiskMapper.TryAdd(draft, constraint, name, field))
            {
                draft.AddConstraint(name, constraint.Expression, index, $"{field}.expression");
            }
        }

        sparse?.AddExpressions();
    }
}
