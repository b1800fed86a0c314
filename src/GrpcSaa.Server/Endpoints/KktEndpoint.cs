using Grpc.Core;
using GrpcSaa.Engine.Analyses.Kkt;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Server.Requests;
using GrpcSaa.Server.Results;
using GrpcSaa.Server.Runs;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Endpoints;

internal sealed class KktEndpoint(Runner runner) : KktService.KktServiceBase
{
    public override Task TestKkt(
        TestKktRequest request, IServerStreamWriter<TestKktResponse> responseStream, ServerCallContext context) =>
        runner.Attached(context, scope => TestKkt(request, responseStream, scope));

    public static KktResult TestKkt(TestKktRequest request, IServerStreamWriter<TestKktResponse> events, RunScope scope)
    {
        var confidence = OptionMapper.Confidence(request);
        var sampling = GapMapper.Sampling(request.Sampling, independentPoints: true);
        var run = new ProcedureRun<TestKktResponse, KktResult>(scope, events, sampling, request.Resources, confidence);
        var program = scope.Models.LoadTwoStage(request.Model);
        var given = request.Decision ?? new();
        var options = KktRequest.Options(request, program);
        var decision = CheckedDecision.Of(program.First, given.Names, given.Values, "decision", scope.Ended);
        return run.Stream<KktReport>(
            program,
            (experiment, interim) => KktValidation.Run(experiment, decision, options, interim),
            new KktMapper(program, request).Map);
    }
}
