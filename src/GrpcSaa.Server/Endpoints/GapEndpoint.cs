using Grpc.Core;
using GrpcSaa.Engine.Analyses.Gaps;
using GrpcSaa.Engine.Certification;
using GrpcSaa.Server.Requests;
using GrpcSaa.Server.Results;
using GrpcSaa.Server.Runs;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Endpoints;

internal sealed class GapEndpoint(Runner runner) : GapService.GapServiceBase
{
    public override Task EstimateGap(
        EstimateGapRequest request,
        IServerStreamWriter<EstimateGapResponse> responseStream,
        ServerCallContext context) =>
        runner.Attached(context, scope => EstimateGap(request, responseStream, scope));

    public static GapResult EstimateGap(
        EstimateGapRequest request, IServerStreamWriter<EstimateGapResponse> events, RunScope scope)
    {
        var options = GapMapper.Options(request);
        var sampling = GapMapper.Sampling(request.Sampling, GapMapper.PrefersIndependentPoints(options));
        var confidence = OptionMapper.Confidence(request);
        var run = new ProcedureRun<EstimateGapResponse,
        GapResult>(scope, events, sampling, request.Resources, confidence);
        var program = scope.Models.LoadTwoStage(request.Model);
        var given = request.Decision ?? new();
        var decision = CheckedDecision.Of(program.First, given.Names, given.Values, "decision", scope.Ended);
        var mapper = new ResultMapper(program);
        return run.Stream<GapReport>(
            program,
            (experiment, interim) => GapEstimation.Run(
                experiment, decision, options, interim, ended => run.Post(new() { Replication = mapper.Map(ended) })),
            report => mapper.Map(report, sampling.Design));
    }
}
