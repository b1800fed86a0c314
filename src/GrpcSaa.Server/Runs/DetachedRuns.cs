using System.Collections.Concurrent;
using System.Security.Cryptography;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Requests;
using GrpcSaa.Server.Storage;
using GrpcSaa.Server.Telemetry;
using GrpcSaa.Server.Transport;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Runs;

/// <summary>Does what a request's own call would, and passes each event but the result on, without a number.</summary>
internal delegate RunResult RunExecutor(RunRequest request, RunScope scope, Action<WatchRunResponse> emit);

/// <summary>Carries out the runs that no call is waiting for, and keeps the store in step with them.</summary>
/// <remarks>An event is on disk before any watcher can see it, so that a crash takes none back.</remarks>
/// <param name="runner">Admits the runs and gives them threads.</param>
/// <param name="execute">Does a run's work.</param>
/// <param name="store">Keeps the runs.</param>
/// <param name="time">Dates the runs.</param>
/// <param name="suspend">Stops every run where it is, for the next process to resume.</param>
internal sealed class DetachedRuns(
    Runner runner, RunExecutor execute, IRunStore store, TimeProvider time, CancellationToken suspend)
{
    /// <summary>A run that is resumed this often with no step ending may be what brings the server down.</summary>
    public const int MostAttempts = 25;

    private const int LongestName = 200;

    private readonly ConcurrentDictionary<string, LiveRun> live = [];
    private List<LiveRun> claimed = [];

    /// <summary>Is cancelled when the server stops.</summary>
    public CancellationToken Suspended => suspend;

    /// <summary>A caller's run as it stands.</summary>
    /// <exception cref="RpcException">The caller has no run with that id.</exception>
    public Run Find(Caller caller, string id) =>
        Feed(caller, id)?.Present.Describe() ?? store.Find(caller, id) ?? throw StoreErrors.NoRun();

    /// <summary>The feed of a caller's run that is in progress, or has ended and could not be stored yet.</summary>
    public IRunFeed? Feed(Caller caller, string id) =>
        live.TryGetValue(id, out var run) && run.Stored.Owner == caller ? run : null;

    /// <summary>
    /// Claims the runs that an earlier process left, so that they can be watched before they are resumed.
    /// </summary>
    public void Open()
    {
        claimed = store.Claim().ConvertAll(stored => new LiveRun(stored));
        foreach (var run in claimed)
        {
            live[run.Stored.Id] = run;
        }
    }

    public void Resume() => Interlocked.Exchange(ref claimed, []).ForEach(run => Task.Run(() => Finish(run, () =>
    {
        if (run.Stored.Attempts >= MostAttempts)
        {
            throw ErrorMapper.Create(
                ErrorReason.TooLarge,
                $"The server went down {MostAttempts} times in a row before this run had done another step, so it was "
                + "given up. It may need more memory than the server has.");
        }

        run.Change(summary => summary.Resumes++);
        store.Resume(run.Stored, run.Present.Summary);
        return Carry(run, store.Request(run.Stored.Id)!, (_, _) => { });
    })));

    /// <summary>Starts a run, and gives its id once its request has passed the checks and is on disk.</summary>
    public async Task<string> Start(Caller caller, RunRequest request, string requestId)
    {
        var hash = SHA256.HashData(request.ToByteArray());
        if (Earlier(caller, requestId, hash) is { } earlier)
        {
            return earlier;
        }

        var sampling = request.Inner.Sampling ??= new();
        sampling.Seed = OptionMapper.Seed(sampling);
        var summary = new Run
        {
            RunId = RunTicket.NewId(),
            RequestId = requestId,
            Kind = (RunKind)request.KindCase,
            State = RunState.Running,
            Seed = sampling.Seed,
            StartTime = time.GetUtcNow().ToTimestamp(),
            LastEvent = 1,
        };
        var run = new LiveRun(new StoredRun(summary, caller, RunTelemetry.Origin()));
        var stored = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        var work = Carry(run, request, (scope, started) => stored.SetResult(Add(run, request, hash, scope, started)));
        await Task.WhenAny(stored.Task, work);
        if (!stored.Task.IsCompleted)
        {
            throw work.Exception?.InnerException ?? RunSlots.Stopping();
        }

        if (await stored.Task)
        {
            _ = Finish(run, () => work);
            return summary.RunId;
        }

        // Another call with the same request id came first.
        run.Interrupt();
        return Earlier(caller, requestId, hash) ?? throw ErrorMapper.Create(
            ErrorReason.RequestIdTaken, "The run with this request id has just been deleted.", "request_id");
    }

    public void Delete(string id)
    {
        store.Delete(id);
        live.TryRemove(id, out _);
    }

    /// <summary>Tries again to store the runs that ended while the disk was full.</summary>
    public void SaveEnded()
    {
        foreach (var (id, run) in live.Where(entry => entry.Value.Present.HasEnded))
        {
            store.End(run.Stored, run.Present.Describe());
            live.TryRemove(id, out _);
        }
    }

    private string? Earlier(Caller caller, string requestId, byte[] hash) =>
        requestId.Length == 0 || store.FindByRequestId(caller, requestId) is not var (id, earlier) ? null
        : earlier.AsSpan().SequenceEqual(hash) ? id
        : throw ErrorMapper.Create(
            ErrorReason.RequestIdTaken,
            $"request_id: Run {id} has this request id and another request. Give each request an id of its own.",
            "request_id");

    private bool Add(LiveRun run, RunRequest request, byte[] hash, RunScope scope, WatchRunResponse started)
    {
        var id = run.Stored.Id;
        run.Change(summary => summary.ModelName = string.Concat(scope.Models.Name.EnumerateRunes().Take(LongestName)));
        var added = false;
        try
        {
            // The run is live before it is stored, so that nobody finds it running and cannot follow it.
            live[id] = run;
            started.Number = 1;
            added = store.Add(
                run.Stored with { Summary = run.Present.Summary }, request, hash, scope.Models.Used, started);
            return added;
        }
        finally
        {
            if (!added)
            {
                live.TryRemove(id, out _);
            }
        }
    }

    private Task<RunResult> Carry(LiveRun run, RunRequest request, Action<RunScope, WatchRunResponse> begin)
    {
        var stored = run.Stored;
        var resumes = run.Present.Summary.Resumes;
        var ticket = new RunTicket(stored.Owner, request.Inner.Descriptor.Name[..^"Request".Length], suspend)
        {
            RunId = stored.Id,
            Interrupted = run.Interrupted,
            Origin = stored.Origin,
            Resumes = resumes,
            Spent = stored.Elapsed,
            Checkpoints = clock => new CheckpointBuffer(store, stored, resumes > 0, clock),
        };
        return runner.Run(ticket, scope =>
        {
            // The call that brought the request has held its memory only so far.
            scope.Claim(MessageWeight.Of(RunRequest.Descriptor, new(request.ToByteArray())), "The request");
            return execute(request, scope, update =>
            {
                if (update.Started is not null)
                {
                    begin(scope, update);
                }
                else if (live.ContainsKey(stored.Id))
                {
                    Record(run, update);
                }
            });
        });
    }

    private void Record(LiveRun run, WatchRunResponse update)
    {
        if (update.Progress is { } progress)
        {
            run.Show(progress);
        }
        else if (update.Interim is { } interim)
        {
            run.Show(interim);
        }
        else
        {
            update.Number = run.Present.Summary.LastEvent + 1;

            // A run that starts again sends its events again, so each has a key. Those of iterates count from the top.
            var key = update.Round?.Number ?? update.Replication?.Number ?? ~update.Iterate.Iteration;
            if (store.AddEvent(run.Stored, key, update))
            {
                run.Change(summary => summary.LastEvent = update.Number);
            }
        }
    }

    private async Task Finish(LiveRun run, Func<Task<RunResult>> work)
    {
        RunSnapshot ending;
        try
        {
            ending = run.Ending(await work(), null, time.GetUtcNow());
        }
        catch (Exception) when (suspend.IsCancellationRequested)
        {
            return;
        }
        catch (Exception error)
        {
            ending = run.Ending(null, ErrorMapper.Describe(runner.Explain(error)), time.GetUtcNow());
        }

        try
        {
            store.End(run.Stored, ending.Describe());
            live.TryRemove(ending.Summary.RunId, out _);
        }
        catch (StoreFailure)
        {
            // The run stays live, so it is served from memory until there is room.
        }

        run.Publish(ending);
    }
}
