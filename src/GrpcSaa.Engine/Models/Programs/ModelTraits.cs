namespace GrpcSaa.Engine.Models.Programs;

/// <summary>
/// What a procedure may rely on in a model. Code above the models asks for the trait that it needs, and never for the
/// kind of model, so a new kind only has to describe itself.
/// </summary>
internal sealed record ModelTraits
{
    /// <summary>Why the cost is not known to be convex in the decision, as "because ...", or null if it is.</summary>
    public string? NonconvexityReason { get; init; }

    /// <summary>Whether the cost is convex but for any integers. Without that, no bound can be proved.</summary>
    public bool IsConvex => NonconvexityReason is null;

    /// <summary>Whether convexity is only the word of the model's owner, so that solvers must watch it.</summary>
    public bool ConvexityIsDeclared { get; init; }

    /// <summary>Whether the cost is convex and piecewise linear, so that finitely many cuts describe it.</summary>
    public bool IsPolyhedral { get; init; }

    /// <summary>Whether slopes are true subgradients, and not differences of the cost.</summary>
    public bool HasSubgradients { get; init; } = true;

    /// <summary>Whether the cost, and the recourse behind it, is the same in every scenario.</summary>
    public bool HasCertainCost { get; init; }

    /// <summary>Whether any stage has integer variables.</summary>
    public bool HasIntegers { get; init; }

    /// <summary>Whether a stage after the first has integer variables.</summary>
    public bool HasIntegerRecourse { get; init; }

    /// <summary>Whether a scenario can leave a decision with no feasible recourse.</summary>
    public bool CanBeInfeasible { get; init; }

    /// <summary>
    /// Whether the cost may be tried where it has no value: in a scenario that no sample would hold, or at a point
    /// outside its domain. Otherwise a cost that is not finite is an error.
    /// </summary>
    public bool CanBeProbed { get; init; } = true;

    /// <summary>Whether the model alone gives the cost, so that any process can evaluate it at any time.</summary>
    public bool IsPortable { get; init; } = true;
}
