using GrpcSaa.Engine.Analyses.Simulate;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Server.Errors;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Requests;

/// <summary>Validates what a request wants to know about a policy.</summary>
internal static class SimulationRequest
{
    private const int MostPaths = 1_000_000_000;

    public static SimulationOptions Options(SimulateRequest request, MultistageProgram program) =>
        request.Variables.Except(program.Periods.SelectMany(period => period.Names)).ToList() is [_, ..] unknown
            ? throw new Failure(
                FailureKind.InvalidOption,
                $"These are not variables of the model: {Phrases.Quoted(unknown)}.",
                "variables")
            : new(
                request.HasSamples ? Require.Count(request.Samples, 2, MostPaths, "samples") : null,
                request.Quantiles.Count > 0 ? EvaluationMapper.Levels([.. request.Quantiles]) : [0.05, 0.5, 0.95],
                request.Variables.Count > 0 ? [.. request.Variables] : null);
}
