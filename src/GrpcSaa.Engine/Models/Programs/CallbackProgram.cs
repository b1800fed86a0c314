namespace GrpcSaa.Engine.Models.Programs;

/// <summary>
/// Gives a model's objective, in its own sense, for one decision in some scenarios. Any thread may call it.
/// </summary>
/// <param name="decision">The decision.</param>
/// <param name="scenarios">The scenarios, one after another.</param>
/// <param name="count">The number of scenarios.</param>
/// <param name="subgradients">Whether each scenario's subgradient is needed too, one after another.</param>
/// <param name="cancellation">Ends the wait for an answer.</param>
internal delegate (double[] Costs, double[] Subgradients) CallbackFunction(
    double[] decision, double[] scenarios, int count, bool subgradients, CancellationToken cancellation);

/// <summary>A cost that only its owner can compute, and whose properties are taken on their word.</summary>
internal sealed record CallbackProgram : TwoStageProgram
{
    public const double DefaultSeconds = 1e-6;

    /// <summary>About what a unit of <see cref="Work"/> takes in other programs.</summary>
    private const double SecondsOfWork = 5e-9;

    /// <summary>Null in a model that is only checked or sampled.</summary>
    public CallbackFunction? Function { get; init; }

    public required bool DeclaredConvex { get; init; }

    public required bool GivesSubgradients { get; init; }

    /// <summary>About how long one scenario takes.</summary>
    public required double Seconds { get; init; }

    public override RecourseProgram? Recourse => null;

    protected override RecourseProgram? NeutralLinear => null;

    public override double Work => Math.Max(1, Math.Round(Seconds / SecondsOfWork));

    /// <param name="frame">The model's variables, constraints and random quantities.</param>
    /// <param name="convex">Whether the cost is convex in every scenario.</param>
    /// <param name="subgradients">Whether the function gives them.</param>
    /// <param name="seconds">About how long one scenario takes.</param>
    public static CallbackProgram Over(TwoStageProgram frame, bool convex, bool subgradients, double seconds) => new()
    {
        Name = frame.Name,
        Maximize = frame.Maximize,
        Randomness = frame.Randomness,
        First = frame.First,
        Warnings = frame.Warnings,
        DeclaredConvex = convex,
        GivesSubgradients = subgradients,
        Seconds = seconds,
    };

    protected override ModelTraits Describe() => base.Describe() with
    {
        NonconvexityReason = !GivesSubgradients ? "because its callback gives no subgradients"
            : !DeclaredConvex ? "because its callback is not declared so"
            : null,
        ConvexityIsDeclared = true,
        HasSubgradients = GivesSubgradients,
        HasCertainCost = false,
        CanBeProbed = false,
        IsPortable = false,
    };
}
