using GrpcSaa.Engine.Execution;
using GrpcSaa.Server.Admission;

namespace GrpcSaa.Server.Storage;

/// <summary>One run's checkpoints, gathered until <see cref="Flush"/>.</summary>
/// <remarks>
/// No computing thread waits for the disk, and quick replications share a transaction. The run's own thread flushes as
/// often as it sends events.
/// </remarks>
/// <param name="store">Keeps the checkpoints.</param>
/// <param name="run">The run, which this process holds.</param>
/// <param name="resumed">Whether an earlier process may have left checkpoints.</param>
/// <param name="elapsed">The running time, which is stored too, so that a time limit spans restarts.</param>
internal sealed class CheckpointBuffer(IRunStore store, StoredRun run, bool resumed, Func<TimeSpan> elapsed)
    : ICheckpointStore
{
    /// <summary>With more bytes than this waiting, the run is ahead of the disk and has to wait for it.</summary>
    private const long MostPending = 32 * Limits.Mebibyte;

    private readonly List<CheckpointWrite> pending = [];

    /// <summary>Is held from taking the pending writes to storing them, so that no flush passes another.</summary>
    private readonly Lock flushing = new();

    public string Build => Storage.Build.Id;

    public Checkpoint? Read(int step, int part) => resumed ? store.FindCheckpoint(run.Id, step, part) : null;

    public void WritePart(int step, int part, Checkpoint checkpoint) => Add(new(step, part, checkpoint));

    public void WriteStep(int step, Checkpoint checkpoint, int? superseded) =>
        Add(new(step, 0, checkpoint, superseded));

    public void Flush()
    {
        lock (flushing)
        {
            CheckpointWrite[] taken;
            lock (pending)
            {
                taken = [.. pending];
                pending.Clear();
            }

            if (taken.Length > 0)
            {
                store.AddCheckpoints(run, taken, elapsed());
            }
        }
    }

    private void Add(CheckpointWrite write)
    {
        lock (pending)
        {
            pending.RemoveAll(each => write.Part == 0 && each.Step == write.Step);
            pending.Add(write);
            if (pending.Sum(
                each => (long)each.Checkpoint.Result.Length + each.Checkpoint.State.Length) <= MostPending)
            {
                return;
            }
        }

        Flush();
    }
}
