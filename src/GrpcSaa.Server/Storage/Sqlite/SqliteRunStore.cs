using GrpcSaa.Engine.Execution;
using GrpcSaa.Server.Admission;
using GrpcSaa.V1;
using Microsoft.Data.Sqlite;

namespace GrpcSaa.Server.Storage.Sqlite;

/// <summary>Detached runs in SQLite. The lock on the data folder makes this process the holder of them all.</summary>
internal sealed class SqliteRunStore(Database database) : IRunStore
{
    public bool Add(
        StoredRun run, RunRequest request, byte[] requestHash, IEnumerable<string> uploads, WatchRunResponse started)
    {
        var summary = run.Summary;
        var added = false;
        database.Write(sql =>
        {
            added = sql.Execute(
                "INSERT INTO runs (id, owner, request_id, request_hash, origin, state, summary) "
                + "VALUES ($1, $2, nullif($3, ''), $4, $5, $6, $7) ON CONFLICT DO NOTHING",
                summary.RunId, run.Owner.Name, summary.RequestId, requestHash, run.Origin, summary.State, summary) > 0;
            if (!added)
            {
                return;
            }

            sql.Execute(
                "INSERT INTO requests VALUES ($1, $2); INSERT INTO events VALUES ($1, 1, 0, $3)",
                summary.RunId, request, started);
            foreach (var id in uploads)
            {
                if (sql.Execute(
                    "INSERT INTO run_uploads SELECT $1, key FROM uploads WHERE owner = $2 AND id = $3",
                    summary.RunId, run.Owner.Name, id) == 0)
                {
                    throw new StoreFailure(StoreFailureKind.UploadMissing);
                }
            }
        });
        return added;
    }

    public (string RunId, byte[] RequestHash)? FindByRequestId(Caller caller, string requestId) => database
        .Read(sql => sql.Query<(string, byte[])?>(
            row => (row.GetString(0), row.Bytes(1)),
            "SELECT id, request_hash FROM runs WHERE owner = $1 AND request_id = $2",
            caller.Name, requestId))
        .SingleOrDefault();

    public Run? Find(Caller caller, string id) => database
        .Read(sql => sql.Query(
            row =>
            {
                var run = Summary(row);
                run.Result = row.IsDBNull(1) ? null : RunResult.Parser.ParseFrom(row.Bytes(1));
                return run;
            },
            "SELECT summary, content FROM runs LEFT JOIN results ON run = id WHERE owner = $1 AND id = $2",
            caller.Name, id))
        .SingleOrDefault();

    public RunRequest? Request(string id) => database
        .Read(sql => sql.Query(row => row.Bytes(0), "SELECT content FROM requests WHERE run = $1", id))
        .Select(RunRequest.Parser.ParseFrom)
        .SingleOrDefault();

    public (IEnumerable<Run> Items, string NextToken) List(Caller caller, RunState state, Page page) => page.Cut(
        database.Read(sql => sql.Query(
            Summary,
            "SELECT summary FROM runs WHERE owner = $1 AND id < $2 AND $3 IN (0, state) ORDER BY id DESC LIMIT $4",
            caller.Name, page.Token.Length > 0 ? page.Token : "~", state, page.Rows)),
        run => run.RunId);

    public bool AddEvent(StoredRun run, uint key, WatchRunResponse update) => database.Read(sql => sql.Execute(
        "INSERT INTO events VALUES ($1, $2, $3, $4) ON CONFLICT (run, step) DO NOTHING",
        run.Id, (long)update.Number, key, update)) > 0;

    public List<WatchRunResponse> Events(string id, ulong first, int most) => database.Read(sql => sql.Query(
        row => WatchRunResponse.Parser.ParseFrom(row.Bytes(0)),
        "SELECT content FROM events WHERE run = $1 AND number >= $2 ORDER BY number LIMIT $3",
        id, (long)first, most));

    public void AddCheckpoints(StoredRun run, IEnumerable<CheckpointWrite> writes, TimeSpan elapsed) =>
        database.Write(sql =>
        {
            if (sql.Execute(
                "UPDATE runs SET elapsed = $2, attempts = 0 WHERE id = $1 AND end_time IS NULL",
                run.Id, (long)elapsed.TotalMilliseconds) == 0)
            {
                return;
            }

            foreach (var (step, part, checkpoint, superseded) in writes)
            {
                sql.Execute(
                    "DELETE FROM checkpoints WHERE run = $1 AND step = $2 AND $3 IN (0, part);"
                    + "UPDATE checkpoints SET lessons = x'' WHERE run = $1 AND step = $7;"
                    + "INSERT INTO checkpoints VALUES ($1, $2, $3, $4, $5, $6)",
                    run.Id, step, part, checkpoint.Inputs, checkpoint.Result, checkpoint.State, superseded);
            }
        });

    public Checkpoint? FindCheckpoint(string id, int step, int part) => database
        .Read(sql => sql.Query(
            row => new Checkpoint(row.Bytes(0), row.Bytes(1), row.Bytes(2)),
            "SELECT inputs, result, lessons FROM checkpoints WHERE run = $1 AND step = $2 AND part = $3",
            id, step, part))
        .SingleOrDefault();

    /// <remarks>The checkpoints go first, which makes room in a full database.</remarks>
    public void End(StoredRun run, Run ended) => database.Write(sql =>
    {
        var summary = ended.Clone();
        summary.Result = null;
        sql.Execute(
            "DELETE FROM checkpoints WHERE run = $1;"
            + "UPDATE runs SET state = $2, end_time = $3, summary = $4 WHERE id = $1;"
            + "INSERT OR REPLACE INTO results SELECT id, $5 FROM runs WHERE id = $1 AND $5 IS NOT NULL",
            run.Id, ended.State, ended.EndTime.ToDateTimeOffset(), summary, ended.Result);
    });

    public List<StoredRun> Claim() => database.Read(sql => sql.Query(
        row =>
        {
            var summary = Summary(row);
            summary.LastEvent = (ulong)row.GetInt64(5);
            return new StoredRun(
                summary, new(row.GetString(1)), row.GetString(2), TimeSpan.FromMilliseconds(row.GetInt64(3)),
                row.GetInt32(4));
        },
        "SELECT summary, owner, origin, elapsed, attempts, (SELECT max(number) FROM events WHERE run = id) "
        + "FROM runs WHERE end_time IS NULL ORDER BY id"));

    public void Resume(StoredRun run, Run summary) => database.Write(sql =>
        sql.Execute("UPDATE runs SET attempts = attempts + 1, summary = $2 WHERE id = $1", run.Id, summary));

    public void Suspend() =>
        database.Write(sql => sql.Execute("UPDATE runs SET attempts = 0 WHERE end_time IS NULL AND attempts > 0"));

    public void Delete(string id) => database.Write(sql => sql.Execute("DELETE FROM runs WHERE id = $1", id));

    public void Expire(DateTimeOffset before) =>
        database.Write(sql => sql.Execute("DELETE FROM runs WHERE end_time < $1", before));

    private static Run Summary(SqliteDataReader row) => Run.Parser.ParseFrom(row.Bytes(0));
}
