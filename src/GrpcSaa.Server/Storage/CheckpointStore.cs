using GrpcSaa.Engine.Execution;
using GrpcSaa.Server.Admission;
using Microsoft.Data.Sqlite;

namespace GrpcSaa.Server.Storage;

/// <summary>One run's checkpoints.</summary>
/// <remarks>
/// They are gathered until <see cref="Flush"/>, so that no computing thread waits for the disk, and quick replications
/// share a transaction. The run's own thread flushes as often as it sends events.
/// </remarks>
/// <param name="database">Holds them.</param>
/// <param name="run">The run's id.</param>
/// <param name="resumed">Whether an earlier process may have left some.</param>
/// <param name="elapsed">How long it has run. That is stored with them, so a time limit spans restarts.</param>
internal sealed class CheckpointStore(Database database, string run, bool resumed, Func<TimeSpan> elapsed)
    : ICheckpointStore
{
    /// <summary>With more bytes than this waiting, the run is ahead of the disk and has to wait for it.</summary>
    private const long MostPending = 32 * Limits.Mebibyte;

    private readonly List<(int Step, int Part, Checkpoint Checkpoint, int? Superseded)> pending = [];

    public string Build => Storage.Build.Id;

    public Checkpoint? Read(int step, int part) => !resumed ? null : database
        .Read(sql => sql.Query(
            row => new Checkpoint(row.Bytes(0), row.Bytes(1), row.Bytes(2)),
            "SELECT inputs, result, lessons FROM checkpoints WHERE run = $1 AND step = $2 AND part = $3",
            run, step, part))
        .SingleOrDefault();

    public void WritePart(int step, int part, Checkpoint checkpoint) => Add(step, part, checkpoint, null);

    public void WriteStep(int step, Checkpoint checkpoint, int? superseded) => Add(step, 0, checkpoint, superseded);

    public void Flush()
    {
        lock (pending)
        {
            if (pending.Count == 0)
            {
                return;
            }
        }

        // The list is taken within the transaction, so that two flushes cannot pass each other.
        database.Write(sql =>
        {
            List<(int Step, int Part, Checkpoint Checkpoint, int? Superseded)> taken;
            lock (pending)
            {
                taken = [.. pending];
                pending.Clear();
            }

            // A thread can finish its piece after the run has been ended without it.
            if (sql.Execute(
                "UPDATE runs SET elapsed = $2, attempts = 0 WHERE id = $1 AND end_time IS NULL",
                run, (long)elapsed().TotalMilliseconds) > 0)
            {
                taken.ForEach(each => Insert(sql, each.Step, each.Part, each.Checkpoint, each.Superseded));
            }
        });
    }

    private void Add(int step, int part, Checkpoint checkpoint, int? superseded)
    {
        lock (pending)
        {
            pending.RemoveAll(each => part == 0 && each.Step == step);
            pending.Add((step, part, checkpoint, superseded));
            if (pending.Sum(
                each => (long)each.Checkpoint.Result.Length + each.Checkpoint.State.Length) <= MostPending)
            {
                return;
            }
        }

        Flush();
    }

    private void Insert(
        SqliteConnection sql, int step, int part, Checkpoint checkpoint, int? superseded) => sql.Execute(
        "DELETE FROM checkpoints WHERE run = $1 AND step = $2 AND $3 IN (0, part);"
        + "UPDATE checkpoints SET lessons = x'' WHERE run = $1 AND step = $7;"
        + "INSERT INTO checkpoints VALUES ($1, $2, $3, $4, $5, $6)",
        run, step, part, checkpoint.Inputs, checkpoint.Result, checkpoint.State, superseded);
}
