using Grpc.Core;
using GrpcSaa.Engine.Analyses.Kkt;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Server.Mapping;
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
        var confidence = OptionMapper.Confidence(request.HasConfidence, request.Confidence);
        var run = new ProcedureRun<TestKktResponse, KktResult>(
            scope, events, KktMapper.Sampling(request.Sampling), request.Resources, confidence);
        var (program, given) = (scope.Models.Load(request.Model).Program, request.Decision ?? new());
        var mapper = new KktMapper(program, request);
        var decision = CheckedDecision.Of(program.First, given.Names, given.Values, "decision", scope.Ended);
        return run.Stream<KktReport>(
            program, (experiment, interim) =>
                KktValidation.Run(experiment, decision, mapper.Options, interim), mapper.Map);
    }
}
