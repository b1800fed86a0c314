using GrpcSaa.Server.Admission;

namespace GrpcSaa.Server.Storage.Sqlite;

/// <summary>The stores in one SQLite database, which one process has to itself.</summary>
internal sealed class SqliteStorage : IStorage
{
    private readonly Database database;

    /// <param name="folder">The data folder, or null for a temporary database that ends with the process.</param>
    /// <param name="limits">Bound the database and each caller's uploads.</param>
    /// <param name="time">Dates the uses of uploads.</param>
    /// <param name="failed">Is told why a statement failed.</param>
    public SqliteStorage(string? folder, Limits limits, TimeProvider time, Action<string> failed)
    {
        database = new Database(folder, limits, failed);
        Runs = new SqliteRunStore(database);
        Uploads = new SqliteUploadStore(database, limits, time);
        IsDurable = folder is not null;
    }

    public IRunStore Runs { get; }

    public IUploadStore Uploads { get; }

    public bool IsDurable { get; }

    public void Shrink() => database.Shrink();

    public void Dispose() => database.Dispose();
}
