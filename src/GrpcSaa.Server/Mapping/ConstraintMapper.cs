using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Constrained;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Mapping;

/// <summary>Maps the methods for chance constraints, and what a result says of each requirement.</summary>
internal static class ConstraintMapper
{
    private const int MostDiscarded = 1_000_000;

    public static ScenarioApproach Map(ScenarioMethod method)
    {
        var samples = Samples(method.HasSamples, method.Samples, "scenario.samples");
        var most = Math.Min(MostDiscarded, samples - 1 ?? MostDiscarded);
        return new(samples, (int)Require.Count(method.Discard, 0, most, "scenario.discard"));
    }

    public static CvarApproach Map(CvarApproximationMethod method) =>
        new(Samples(method.HasSamples, method.Samples, "cvar_approximation.samples"));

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

    private static int? Samples(bool given, ulong samples, string field) =>
        given ? (int)Require.Count(samples, 1, DirectSolve.MostScenarios, field) : null;
}
