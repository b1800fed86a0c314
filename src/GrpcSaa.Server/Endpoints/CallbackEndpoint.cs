using Grpc.Core;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Runs;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Endpoints;

internal sealed class CallbackEndpoint(Runner runner) : CallbackService.CallbackServiceBase
{
    public override async Task RunCallback(
        IAsyncStreamReader<RunCallbackRequest> requestStream,
        IServerStreamWriter<RunCallbackResponse> responseStream,
        ServerCallContext context)
    {
        var first = await requestStream.MoveNext(context.CancellationToken) ? requestStream.Current : null;
        var request = ErrorMapper.Guard(() => first?.Start is { KindCase: not RunRequest.KindOneofCase.None } start
            ? start
            : throw Require.Refusal("start",
                "is missing from the first message, or of a kind that this server does not know."));
        var link = new CallbackLink(responseStream);
        using var over = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken);
        var listening = link.Listen(requestStream, over.Token);
        try
        {
            await runner.Attached(context, scope =>
            {
                scope.Models.Callback = link;
                var result = RunDispatch.Execute(request, scope, update => link.Send(Translate(update), scope));
                link.Send(new() { Result = result }, scope);
                return result;
            });
        }
        finally
        {
            link.Close();
            await over.CancelAsync();
            await listening;
        }
    }

    private static RunCallbackResponse Translate(WatchRunResponse update) => update switch
    {
        { Started: { } started } => new() { Started = started },
        { Progress: { } progress } => new() { Progress = progress },
        { Interim: { } interim } => new() { Interim = interim },
        { Round: { } round } => new() { Round = round },
        { Iterate: { } iterate } => new() { Iterate = iterate },
        _ => new() { Replication = update.Replication },
    };
}
