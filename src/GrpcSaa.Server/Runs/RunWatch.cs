using Grpc.Core;
using GrpcSaa.Server.Storage;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Runs;

/// <summary>Sends one watcher a run's events, from the store and at the watcher's own pace.</summary>
internal sealed class RunWatch(
    IRunStore store, IServerStreamWriter<WatchRunResponse> stream, ulong next, CancellationToken callEnded)
{
    private const int EventsAtOnce = 256;

    /// <summary>Follows a run until it has ended.</summary>
    /// <param name="feed">The run's feed.</param>
    /// <param name="suspended">Is cancelled when the server stops.</param>
    public async Task<Run> Follow(IRunFeed feed, CancellationToken suspended)
    {
        RunSnapshot? shown = null;
        var state = feed.Present;
        while (!state.HasEnded)
        {
            await SendStored(state.Summary.RunId, state.Summary.LastEvent);
            if (state.Progress is { } progress && !ReferenceEquals(progress, shown?.Progress))
            {
                await Send(new() { Progress = progress });
            }

            if (state.Result is { } interim && !ReferenceEquals(interim, shown?.Result))
            {
                await Send(new() { Interim = interim });
            }

            shown = state;
            state = await feed.After(state, suspended, callEnded);
        }

        return state.Describe();
    }

    /// <summary>Sends what is left of a run that has ended.</summary>
    public async Task Conclude(Run run)
    {
        await SendStored(run.RunId, run.LastEvent - 1);
        if (next <= run.LastEvent)
        {
            await Send(new() { Number = run.LastEvent, Ended = run });
        }
    }

    private async Task SendStored(string id, ulong last)
    {
        while (next <= last)
        {
            var events = store.Events(id, next, EventsAtOnce);
            foreach (var update in events.Count > 0 ? events : throw StoreErrors.NoRun())
            {
                await Send(update);
                next = update.Number + 1;
            }
        }
    }

    private Task Send(WatchRunResponse update) => stream.WriteAsync(update, callEnded);
}
