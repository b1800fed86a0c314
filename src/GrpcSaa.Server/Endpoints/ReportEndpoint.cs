using Grpc.Core;
using GrpcSaa.Reports.Pages;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Runs;
using GrpcSaa.V1;
using IRunStore = GrpcSaa.Server.Storage.IRunStore;

namespace GrpcSaa.Server.Endpoints;

internal sealed class ReportEndpoint(Runner runner, DetachedRuns runs, IRunStore store)
    : ReportService.ReportServiceBase
{
    private const int LongestFileName = 4096;

    public override Task Report(
        ReportRequest request, IServerStreamWriter<ReportResponse> responseStream, ServerCallContext context)
    {
        var run = ErrorMapper.Guard(() => Find(request, Caller.Of(context)));
        return runner.Attached(context, scope =>
        {
            var content = new ReportRun(scope, responseStream, request.Resources)
                .Gather(run.Request, run.Result.Inner, request.ModelFile is "" ? "MODEL" : request.ModelFile);
            var page = request.HasRunId ? new Page(content).Write() : WriteGiven(content);
            scope.SendAndWait(responseStream, new() { Result = page });
            return page;
        });
    }

    /// <summary>A result that a caller has put together may lack the fields that its status promises.</summary>
    private static ReportResult WriteGiven(ReportContent content)
    {
        try
        {
            return new Page(content).Write();
        }
        catch (Exception error) when (error is NullReferenceException or ArgumentException or ArithmeticException
            or FormatException or IndexOutOfRangeException or InvalidOperationException)
        {
            throw Require.Refusal(
                "ended.result", "is incomplete, or has numbers that no run gives. Send it as it came.");
        }
    }

    private EndedRun Find(ReportRequest request, Caller caller)
    {
        if (request.ModelFile.Length > LongestFileName)
        {
            throw Require.Refusal("model_file", $"may have {LongestFileName} characters.");
        }

        if (request.HasRunId)
        {
            var stored = runs.Find(caller, request.RunId);
            return stored.Result is { KindCase: not RunResult.KindOneofCase.None } result
                ? new() { Request = store.Request(request.RunId), Result = result }
                : throw Require.Refusal(
                    "run_id", $"is a run that {(stored.Error is null ? "has no result yet" : "failed")}.");
        }

        return request.Ended is { Request.KindCase: not RunRequest.KindOneofCase.None and var kind, Result: { } given }
            && $"{kind}" == $"{given.KindCase}"
            ? request.Ended
            : throw Require.Refusal("ended", "needs a request and a result of one kind. Give those, or a run_id.");
    }
}
