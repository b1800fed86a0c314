using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Results;

/// <summary>Writes what a result says of each stochastic constraint.</summary>
internal static class ConstraintMapper
{
    public static ConstraintCheck Map(Engine.Inference.Constraints.ConstraintCheck check, double? confidence)
    {
        var message = new ConstraintCheck
        {
            Name = check.Constraint.Name,
            Kind = check.Constraint.Kind switch
            {
                StochasticConstraintKind.Probability => ConstraintKind.Probability,
                StochasticConstraintKind.Expectation => ConstraintKind.Expectation,
                StochasticConstraintKind.Cvar => ConstraintKind.Cvar,
                _ => ConstraintKind.Dominance,
            },
            Verdict = check.Holds ? ConstraintVerdict.Holds
                : check.IsViolated ? ConstraintVerdict.Violated
                : ConstraintVerdict.Undecided,
            Violation = ResultMapper.Map(check.Violation),
            Allowed = check.Constraint.Allowed,
            Samples = (ulong)check.Samples,
            ImportanceSampling = check.IsWeighted,
        };
        ResultMapper.Set(check.IsExact ? null : confidence, value => message.Confidence = value);
        ResultMapper.Set(check.Tightening, value => message.Tightening = value);
        return message;
    }
}
