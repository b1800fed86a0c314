using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Methods.Replicated;
using GrpcSaa.Server.Options;

namespace GrpcSaa.Server.Requests.Methods;

/// <summary>Reads the replicated method.</summary>
internal static class ReplicatedMethods
{
    public static ReplicatedSolve Read(MethodRequest method)
    {
        var given = method.Options;
        var goal = OptionMapper.Certified(
            given.Within("certified"),
            new ReplicatedOptions().Goal with { Solver = method.Solver, MaxSamples = SampleSchedule.DefaultLargest });
        return new(new()
        {
            Goal = goal,
            Samples = given.Count(SolveSpecs.InitialSamples with { Most = goal.MaxSamples!.Value }),
            EvaluationSamples = given.Long(SolveSpecs.EvaluationSamples),
            Indifference = given.Number(SolveSpecs.Indifference),
        });
    }
}
