using System.Diagnostics;
using System.Runtime.CompilerServices;
using Grpc.Core;
using GrpcSaa.Server.Errors;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Client;

/// <summary>Reads a detached run's events, each once, across dropped connections and restarts of the server.</summary>
internal static class RunWatcher
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250), LongestOutage = TimeSpan.FromMinutes(10);

    /// <param name="client">The server.</param>
    /// <param name="runId">The run.</param>
    /// <param name="next">The number of the first event wanted.</param>
    /// <param name="lost">Is told each time that a call breaks off.</param>
    /// <param name="interrupt">Ends the watch, and not the run.</param>
    public static async IAsyncEnumerable<WatchRunResponse> Events(
        RunService.RunServiceClient client, string runId, ulong next, Action lost,
        [EnumeratorCancellation] CancellationToken interrupt)
    {
        var outage = new Stopwatch();
        while (true)
        {
            using var call = client.WatchRun(new() { RunId = runId, FirstEvent = next }, cancellationToken: interrupt);
            var more = await TryRead(call.ResponseStream);
            while (more is true)
            {
                var update = call.ResponseStream.Current;
                next = update.Number > 0 ? update.Number + 1 : next;
                outage.Reset();
                yield return update;
                more = await TryRead(call.ResponseStream);
            }

            if (more is false)
            {
                yield break;
            }

            lost();
            outage.Start();
            await Task.Delay(Pause, interrupt);
        }

        async Task<bool?> TryRead(IAsyncStreamReader<WatchRunResponse> stream)
        {
            try
            {
                return await stream.MoveNext(interrupt);
            }
            catch (RpcException error)
                when (!interrupt.IsCancellationRequested && MayPass(error) && outage.Elapsed < LongestOutage)
            {
                return null;
            }
        }
    }

    /// <summary>A stream that is cut reaches the client under several codes, but never with our details.</summary>
    private static bool MayPass(RpcException error) => ErrorMapper.ReasonOf(error) is { } reason
        ? reason is ErrorReason.Stopping or ErrorReason.Busy
        : error.StatusCode is StatusCode.Unavailable or StatusCode.Internal
            or StatusCode.Cancelled or StatusCode.Unknown;
}
