using Grpc.Core;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Engine.Certification.Reports;
using GrpcSaa.Engine.Methods;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Server.Requests;
using GrpcSaa.Server.Requests.Methods;
using GrpcSaa.Server.Results;
using GrpcSaa.Server.Runs;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Endpoints;

internal sealed class SolveEndpoint(Runner runner) : SolveService.SolveServiceBase
{
    public override Task Solve(
        SolveRequest request, IServerStreamWriter<SolveResponse> responseStream, ServerCallContext context) =>
        runner.Attached(context, scope => Solve(request, responseStream, scope));

    public override Task Evaluate(
        EvaluateRequest request, IServerStreamWriter<EvaluateResponse> responseStream, ServerCallContext context) =>
        runner.Attached(context, scope => Evaluate(request, responseStream, scope));

    public static SolveResult Solve(SolveRequest request, IServerStreamWriter<SolveResponse> events, RunScope scope)
    {
        var confidence = OptionMapper.Confidence(request);
        var methods = new SolveMethods(request);
        var run = new ProcedureRun<SolveResponse, SolveResult>(
            scope, events, methods.Sampling(), request.Resources, confidence);
        var model = scope.Models.Load(request.Model, methods.Staging).Program;
        var mapper = new ResultMapper(model) { KeepsPolicy = request.KeepPolicy };
        var rounds = 0;
        var observer = new SolveObserver
        {
            RoundEnded = round => run.Post(new() { Round = mapper.Map(round, rounds++) }),
            Iterated = iterate => run.Post(new() { Iterate = SolveDetailsMapper.Map(iterate, mapper) }),
        };
        if (model is MultistageProgram stages)
        {
            return run.Stream(stages, Procedure(methods.For(stages)), mapper.Map);
        }

        var program = (TwoStageProgram)model;
        var procedure = EvaluationMapper.WithInformation(Procedure(methods.For(program)), request.ValueOfInformation);
        return run.Stream(program, procedure, mapper.Map);

        Func<TStudy, Action<SolveReport>, SolveReport> Procedure<TStudy>(ISolveMethod<TStudy> method)
            where TStudy : ModelStudy =>
            (experiment, interim) => CheckedDecision.Verify(
                model.First,
                method.Solve(experiment, observer with { Interim = CheckedDecision.Screen(model.First, interim) }));
    }

    public static EvaluateResult Evaluate(
        EvaluateRequest request, IServerStreamWriter<EvaluateResponse> events, RunScope scope)
    {
        var confidence = OptionMapper.Confidence(request);
        var run = new ProcedureRun<EvaluateResponse, EvaluateResult>(
            scope, events, request.Sampling, request.Resources, confidence)
        {
            Optimizes = request.ValueOfInformation is not null,
        };
        var program = scope.Models.LoadTwoStage(request.Model);
        var procedure = EvaluationMapper.Procedure(request, program, scope.Ended);
        return run.Stream(program, procedure, new ResultMapper(program).Map);
    }
}
