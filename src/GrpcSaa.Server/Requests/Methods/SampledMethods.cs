using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Methods.Direct;
using GrpcSaa.Engine.Methods.Multistage;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Options;

namespace GrpcSaa.Server.Requests.Methods;

/// <summary>Reads the method that solves one sample, or one sampled tree.</summary>
internal static class SampledMethods
{
    public static SampledSolve Sample(MethodRequest method) => method.Request.Sampled.Branches.Count > 0
        ? throw method.Options.Refusal("branches", "is for models of more than two stages. Give a number of samples.")
        : new(Samples(method), method.Solver);

    public static SampledTreeSolve Tree(MethodRequest method, MultistageProgram program)
    {
        var given = method.Request.Sampled;
        var stages = program.Periods.Length - 1;
        if (given.Branches.Count == 0)
        {
            return new([.. Enumerable.Repeat(Samples(method), stages)], method.Solver);
        }

        if (given.Branches.Count != stages || given.Samples != 0)
        {
            throw method.Options.Refusal(
                "branches",
                $"needs one number for each of the {stages} stages after the first, and no number of samples "
                + "beside it.");
        }

        var field = method.Options.PathOf("branches");
        return new(
            [.. given.Branches.Select(count => (int)Require.Count(count, 1, DirectSolve.MostScenarios, field))],
            method.Solver);
    }

    private static int Samples(MethodRequest method) => method.Options.Count(SolveSpecs.Samples)!.Value;
}
