using System.Diagnostics.CodeAnalysis;
using Google.Protobuf.WellKnownTypes;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Storage;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Runs;

/// <summary>The feed of a run that this process holds. Only the thread that carries the run out changes it.</summary>
/// <remarks>Only the present snapshot is kept, so the feed does not grow with its watchers or wait for them.</remarks>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer and no link holds nothing.")]
internal sealed class LiveRun(StoredRun stored) : IRunFeed
{
    private readonly CancellationTokenSource interrupt = new();
    private Publication latest = new(new RunSnapshot(stored.Summary, null, null));

    public StoredRun Stored => stored;

    public RunSnapshot Present => Volatile.Read(ref latest).Snapshot;

    public CancellationToken Interrupted => interrupt.Token;

    public void Interrupt() => interrupt.Cancel();

    public void Change(Action<Run> change)
    {
        var summary = Present.Summary.Clone();
        change(summary);
        Publish(new RunSnapshot(summary, Present.Progress, Present.Result));
    }

    public void Show(Progress progress) => Publish(new RunSnapshot(Present.Summary, progress, Present.Result));

    public void Show(RunResult interim) => Publish(new RunSnapshot(Present.Summary, Present.Progress, interim));

    /// <summary>The snapshot with which the run ends, with a result or with an error.</summary>
    public RunSnapshot Ending(RunResult? result, RunError? error, DateTimeOffset time)
    {
        var summary = Present.Summary.Clone();
        summary.State = error is not null ? RunState.Failed
            : interrupt.IsCancellationRequested && result!.Inner.Status == ResultStatus.LimitReached
                ? RunState.Cancelled
            : RunState.Done;
        summary.Error = error;
        summary.EndTime = time.ToTimestamp();
        summary.LastEvent++;
        return new RunSnapshot(summary, null, result);
    }

    public void Publish(RunSnapshot next) => Interlocked.Exchange(ref latest, new(next)).Replaced.SetResult();

    public async Task<RunSnapshot> After(RunSnapshot seen, CancellationToken suspended, CancellationToken callEnded)
    {
        var current = Volatile.Read(ref latest);
        if (ReferenceEquals(current.Snapshot, seen))
        {
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(suspended, callEnded);
            await current.Replaced.Task.WaitAsync(stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        callEnded.ThrowIfCancellationRequested();
        return suspended.IsCancellationRequested ? throw RunSlots.Stopping() : Present;
    }

    private sealed class Publication(RunSnapshot snapshot)
    {
        public RunSnapshot Snapshot => snapshot;

        public TaskCompletionSource Replaced { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
