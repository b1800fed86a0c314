using GrpcSaa.Engine.Inference.Estimation;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Sampling;

namespace GrpcSaa.Engine.Inference.Constraints;

/// <summary>What some scenarios show about one stochastic constraint at one decision.</summary>
/// <param name="Constraint">The constraint.</param>
/// <param name="Violation">A probability or an excess. Each end of its interval is a one-sided limit.</param>
/// <param name="Samples">The number of scenarios.</param>
internal sealed record ConstraintCheck(StochasticConstraint Constraint, Estimate Violation, long Samples)
{
    /// <summary>Aiming this many standard errors inside lets about six fresh tests in seven pass.</summary>
    private const double Caution = 1.5;

    public bool IsExact { get; init; }

    /// <summary>Whether the scenarios came from importance sampling.</summary>
    public bool IsWeighted { get; init; }

    /// <summary>The violation that is rounding error.</summary>
    public double Tolerance { get; init; }

    /// <summary>What turns the violation into the function of the sampled constraint.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>The standard error of that function's estimate.</summary>
    public double Error { get; init; }

    /// <summary>The standard error for one independent scenario.</summary>
    public double Spread { get; init; }

    /// <summary>For an expectation or a CVaR, from the least to the most that one scenario adds.</summary>
    public double Range { get; init; }

    /// <summary>
    /// By how much the sampled problem that gave the decision was tightened, in the violation's units.
    /// </summary>
    public double? Tightening { get; init; }

    /// <summary>For an expectation or a CVaR: the tails of the excess, which the test sampled.</summary>
    public Tail[] Tails { get; init; } = [];

    /// <summary>Whether the decision showed a tail that was not known before the test.</summary>
    public bool HasNewTails { get; init; }

    /// <summary>Whether the limits may fall short, for a reason that the warning gives.</summary>
    public bool IsUnreliable { get; init; }

    public string? Warning { get; init; }

    /// <summary>Whether the constraint holds as far as it was tested.</summary>
    public bool Passes => Violation.Interval!.Value.Upper <= Constraint.Allowed + Tolerance;

    public bool Holds => Passes && !IsUnreliable && (IsExact || Constraint.Tail > 0);

    public bool IsViolated => Violation.Interval!.Value.Lower > Constraint.Allowed + Tolerance;

    /// <summary>How far the function must fall for a fresh test to be likely to pass. It may be negative.</summary>
    public double Overshoot =>
        (Scale * (Violation.Interval!.Value.Upper - Constraint.Allowed - Tolerance)) + (Caution * Error);

    /// <summary>The warnings of some checks, and one for each that does not hold.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<ConstraintCheck> checks) => checks
        .SelectMany(check => new[]
        {
            check.IsViolated ? $"The decision does not meet the constraint '{check.Constraint.Name}'."
            : !check.Passes ? $"The decision is not confirmed to meet the constraint '{check.Constraint.Name}'."
            : null,
            check.Warning,
        })
        .OfType<string>()
        .Distinct();
}
