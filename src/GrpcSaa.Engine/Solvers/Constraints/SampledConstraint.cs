using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Lp;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Solvers.Constraints;

/// <summary>A plane that touches one part of a constraint's function at a decision, and lies below the whole.</summary>
/// <param name="Value">The plane's height at the decision.</param>
/// <param name="Slope">The plane's slope.</param>
/// <param name="Mixture">The part's weights on the losses.</param>
/// <param name="Tail">The share of outcomes that the part averages.</param>
internal sealed record Reading(double Value, double[] Slope, double[] Mixture, double Tail)
{
    /// <summary>The least unit of a row as a share of its steepest slope, and the unit of a flat row.</summary>
    private const double SmallestUnit = 1e-3;

    /// <summary>The share of a plane's terms that is rounding error.</summary>
    private const double Rounding = 1e-9;

    /// <summary>A height that the function is proved not to pass.</summary>
    public double Ceiling { get; init; } = Value;

    /// <summary>The divisor of the plane's row, so that the master's tolerance is a small part of its terms.</summary>
    public double Unit(double[] decision) => Kernels.Magnitude(Slope) is var steepest and > 0
        ? Math.Clamp(0.1 * Terms(decision), SmallestUnit * steepest, steepest)
        : SmallestUnit;

    /// <summary>The excess that counts as none.</summary>
    public double Slack(double[] decision) =>
        (2 * Tolerances.PrimalFeasibility * Unit(decision)) + (Rounding * Terms(decision));

    private double Terms(double[] decision) => Slope.Zip(decision, (rate, value) => Math.Abs(rate * value)).Sum();
}

/// <summary>A convex function of the decision over a sample, which is kept below a limit by cutting planes.</summary>
internal abstract record SampledConstraint(ConstraintSample Source)
{
    /// <summary>Below zero to tighten the constraint, and above it to loosen it.</summary>
    public double Limit { get; init; }

    /// <summary>The Lagrangian gains this times the function or, where that is lower, times minus the limit.</summary>
    public double Multiplier { get; init; }

    /// <summary>A further excess to overlook.</summary>
    public double Leeway { get; init; }

    /// <summary>The sampled form of a stochastic constraint other than a probability.</summary>
    /// <param name="source">The stochastic constraint and the sample.</param>
    /// <param name="smallestTail">The least share of outcomes at which a dominance is to hold.</param>
    public static SampledConstraint Of(ConstraintSample source, double smallestTail) =>
        source.Constraint is { Kind: not StochasticConstraintKind.Dominance } plain
            ? new TailConstraint(source, [1], plain.Tail, plain.Limit)
            : new DominanceConstraint(source, smallestTail);

    /// <summary>The planes of the worst parts, worst first. The source must have been moved to the decision.</summary>
    public abstract IReadOnlyList<Reading> Read(CostFunction cost, double[] decision, Workers workers);

    /// <summary>The cut of a plane that passes the limit, or null.</summary>
    public FeasibilityCut? Cut(Reading reading, double[] decision)
    {
        var excess = reading.Value - Limit;
        var unit = reading.Unit(decision);
        return excess <= reading.Slack(decision) + Leeway
            ? null
            : new FeasibilityCut(decision, [], excess / unit, Array.ConvertAll(reading.Slope, rate => rate / unit))
            {
                Origin = new CutOrigin(Source.Index, reading.Mixture, reading.Tail, unit),
            };
    }
}

/// <summary>
/// Scale × (the mean of the worst share of a mixture of losses − Offset). Each cut sums that share's scenarios, as
/// those of Künzi-Bay and Mayer (2006) do.
/// </summary>
internal sealed record TailConstraint(
    ConstraintSample Source, double[] Mixture, double Tail, double Offset, double Scale = 1)
    : SampledConstraint(Source)
{
    public override IReadOnlyList<Reading> Read(CostFunction cost, double[] decision, Workers workers)
    {
        var (value, slope) = Source.Worst(Mixture, Tail, Scale, decision.Length);
        return [new Reading(value - (Scale * Offset), slope, Mixture, Tail)];
    }
}
