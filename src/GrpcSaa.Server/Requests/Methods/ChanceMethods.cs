using GrpcSaa.Engine.Certification.Constrained;
using GrpcSaa.Engine.Methods.Constrained;
using GrpcSaa.Server.Options;

namespace GrpcSaa.Server.Requests.Methods;

/// <summary>Reads the methods that put something else in the place of a chance constraint.</summary>
internal static class ChanceMethods
{
    public static ConstrainedSolve Scenario(MethodRequest method)
    {
        var samples = method.Options.Count(SolveSpecs.Samples);
        var most = Math.Min(SolveSpecs.Discard.Most, samples - 1 ?? long.MaxValue);
        var discard = method.Options.Count(SolveSpecs.Discard with { Most = most }) ?? 0;
        return new(new() { Solver = method.Solver }, new ScenarioApproach(samples, discard));
    }

    public static ConstrainedSolve CvarApproximation(MethodRequest method) =>
        new(new() { Solver = method.Solver }, new CvarApproach(method.Options.Count(SolveSpecs.Samples)));
}
