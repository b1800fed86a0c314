using Grpc.Core;
using GrpcSaa.Engine.Analyses.Simulate;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Server.Mapping;
using GrpcSaa.Server.ModelReading;
using GrpcSaa.Server.Runs;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Endpoints;

internal sealed class PolicyEndpoint(Runner runner) : PolicyService.PolicyServiceBase
{
    public override Task Simulate(
        SimulateRequest request, IServerStreamWriter<SimulateResponse> responseStream, ServerCallContext context) =>
        runner.Attached(context, scope => Simulate(request, responseStream, scope));

    public override Task<DecideResponse> Decide(DecideRequest request, ServerCallContext context) =>
        runner.Attached(context, scope =>
        {
            var program = Load(request.Model, scope);
            var stage = (int)Require.Count(request.Stage, 1, program.Periods.Length, "stage") - 1;
            var (values, cost, future, state) = PolicyDecision.Of(
                program, PolicyMapper.Map(request.Policy, program, "policy"), stage,
                (request.State, request.Observation), scope.Ended);
            var mapper = new ResultMapper(program);
            return new DecideResponse
            {
                Decision = new() { Names = { program.Periods[stage].Names }, Values = { values } },
                Objective = mapper.InSense(cost),
                FutureObjective = mapper.InSense(future),
                State = { state },
                Stage = request.Stage,
                Maximize = program.Maximize,
                Warnings = { program.Warnings },
            };
        });

    public static SimulateResult Simulate(
        SimulateRequest request, IServerStreamWriter<SimulateResponse> events, RunScope scope)
    {
        var confidence = OptionMapper.Confidence(request.HasConfidence, request.Confidence);
        var run = new ProcedureRun<SimulateResponse, SimulateResult>(
            scope, events, request.Sampling, request.Resources, confidence);
        var program = Load(request.Model, scope);
        var (policy, options) =
            (PolicyMapper.Map(request.Policy, program, "policy"), MultistageMapper.Options(request, program));
        return run.StreamStages<SimulationReport>(
            program,
            (study, interim) => PolicyEvaluation.Run(study, program, policy, options, interim),
            report => MultistageMapper.Map(report, program, options.Levels));
    }

    private static MultistageProgram Load(ModelSource? model, RunScope scope) =>
        (MultistageProgram)scope.Models.Load(model, Staging.Stages).Program;
}
