using Grpc.Core;
using GrpcSaa.Server.Errors;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Admission;

/// <summary>Bounds the runs in progress, and turns new ones away once the server is stopping.</summary>
internal sealed class RunSlots(Limits limits)
{
    private readonly Lock gate = new();
    private readonly Dictionary<Caller, int> byCaller = [];
    private TaskCompletionSource? emptied;

    public int Taken { get; private set; }

    public static RpcException Stopping() =>
        ErrorMapper.Create(ErrorReason.Stopping, "The server is stopping. Call again.");

    /// <summary>Holds a slot until the result is disposed.</summary>
    /// <param name="caller">Whose run it is.</param>
    /// <param name="insist">Whether an earlier process accepted the run, so that it counts but is not refused.</param>
    public IDisposable Take(Caller caller, bool insist)
    {
        lock (gate)
        {
            var own = byCaller.GetValueOrDefault(caller);
            var full = own >= limits[Limit.CallerRuns] ? Limit.CallerRuns
                : Taken >= limits[Limit.Runs] ? Limit.Runs
                : null;
            if (emptied is not null)
            {
                throw Stopping();
            }

            if (full is not null && !insist)
            {
                throw limits.Refusal(
                    full, ErrorReason.Busy, "Too many runs are in progress.", "Try again once one has ended.");
            }

            (byCaller[caller], Taken) = (own + 1, Taken + 1);
            return new Release(() => Give(caller));
        }
    }

    /// <summary>Refuses every later run. The task ends with the last one in progress.</summary>
    public Task Close()
    {
        lock (gate)
        {
            emptied ??= new(TaskCreationOptions.RunContinuationsAsynchronously);
            return Taken == 0 ? Task.CompletedTask : emptied.Task;
        }
    }

    private void Give(Caller caller)
    {
        lock (gate)
        {
            if (--byCaller[caller] == 0)
            {
                byCaller.Remove(caller);
            }

            if (--Taken == 0)
            {
                emptied?.TrySetResult();
            }
        }
    }
}
