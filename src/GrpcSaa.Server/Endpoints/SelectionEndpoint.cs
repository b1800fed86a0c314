using Grpc.Core;
using GrpcSaa.Engine.Analyses.Selection;
using GrpcSaa.Server.Requests;
using GrpcSaa.Server.Results;
using GrpcSaa.Server.Runs;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Endpoints;

internal sealed class SelectionEndpoint(Runner runner) : SelectionService.SelectionServiceBase
{
    public override Task Select(
        SelectRequest request, IServerStreamWriter<SelectResponse> responseStream, ServerCallContext context) =>
        runner.Attached(context, scope => Select(request, responseStream, scope));

    public static SelectResult Select(SelectRequest request, IServerStreamWriter<SelectResponse> events, RunScope scope)
    {
        var options = SelectionRequest.Options(request);
        var confidence = OptionMapper.Confidence(request);
        var run = new ProcedureRun<SelectResponse, SelectResult>(
            scope, events, request.Sampling, request.Resources, confidence)
        {
            Optimizes = false,
        };
        var program = scope.Models.LoadTwoStage(request.Model);
        var decisions = SelectionRequest.Decisions(request, program, scope.Ended);
        return run.Stream<SelectionReport>(
            program,
            (experiment, interim) => DecisionSelection.Run(experiment, decisions, options, interim),
            report => SelectionMapper.Map(report, program));
    }
}
