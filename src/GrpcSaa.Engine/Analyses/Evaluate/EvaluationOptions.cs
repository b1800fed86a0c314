using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Inference.VarianceReduction;

namespace GrpcSaa.Engine.Analyses.Evaluate;

/// <summary>The proposals that a run can build for itself.</summary>
internal enum Importance
{
    None,
    Shift,
    Additive,
}

/// <summary>What to find out about a decision, and how.</summary>
internal sealed record EvaluationOptions
{
    /// <summary>Null for the default, which uses every scenario where they are few.</summary>
    public long? Samples { get; init; }

    public Controls Controls { get; init; }

    public Importance Importance { get; init; }

    /// <summary>The user's own, in place of <see cref="Importance"/>.</summary>
    public Proposal? Proposal { get; init; }

    /// <summary>Of the objective in the model's own sense, each between 0 and 1.</summary>
    public IReadOnlyList<double> Levels { get; init; } = [];

    /// <summary>A decision to compare with.</summary>
    public CheckedDecision? Rival { get; init; }

    public bool ReducesVariance => Controls != Controls.None || Importance != Importance.None || Proposal is not null;

    /// <summary>
    /// Whether a control would be multiplied by a ratio with no bound. The product is largest where the proposal seldom
    /// goes, so neither the pilot nor the sample would see its variance.
    /// </summary>
    public bool HasUnboundedControls =>
        Controls != Controls.None && (Importance == Importance.Shift || Proposal is not null);
}
