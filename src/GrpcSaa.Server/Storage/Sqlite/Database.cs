using GrpcSaa.Server.Admission;
using Microsoft.Data.Sqlite;

namespace GrpcSaa.Server.Storage.Sqlite;

/// <summary>The one connection to SQLite, opened at its first use.</summary>
/// <param name="folder">The data folder, or null for a temporary database that ends with the process.</param>
/// <param name="limits">Bound the database's size.</param>
/// <param name="failed">Is told why a statement failed.</param>
internal sealed class Database(string? folder, Limits limits, Action<string> failed) : IDisposable
{
    public const string FileName = "saa.db";

    /// <summary>SQLite's result codes.</summary>
    private const int InputOutput = 10, Full = 13, CannotOpen = 14;

    private const long JournalRoom = 4 * Limits.Mebibyte;

    private readonly Lock gate = new();
    private SqliteConnection? connection;
    private FileStream? folderLock;
    private bool disposed;

    /// <summary>Runs statements, which no other thread's come between.</summary>
    /// <exception cref="StoreFailure">A statement failed, or the database is closed.</exception>
    /// <exception cref="StorageException">This is the first use, and the folder cannot be used.</exception>
    public T Read<T>(Func<SqliteConnection, T> statements)
    {
        lock (gate)
        {
            if (disposed)
            {
                throw new StoreFailure(StoreFailureKind.Closed);
            }

            try
            {
                connection ??= Connect();
                return statements(connection);
            }
            catch (SqliteException error)
            {
                failed(error.Message);
                var isFull = error.SqliteErrorCode is InputOutput or Full or CannotOpen;
                throw new StoreFailure(isFull ? StoreFailureKind.Full : StoreFailureKind.Fault, error.Message);
            }
        }
    }

    /// <summary>Runs statements as one transaction, which is on disk when this returns.</summary>
    public void Write(Action<SqliteConnection> statements) => Read(open =>
    {
        using var transaction = open.BeginTransaction();
        statements(open);
        transaction.Commit();
        return 0;
    });

    /// <summary>Gives the room of deleted rows back to the file system.</summary>
    /// <remarks>In steps whose journal fits the room that is kept, and between which others get their turn.</remarks>
    public void Shrink()
    {
        const int Step = 256;
        for (var left = Read(open => open.Number("PRAGMA freelist_count")); left > 0; left -= Step)
        {
            Read(open => open.Execute($"PRAGMA incremental_vacuum({Step})"));
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            connection?.Dispose();
            folderLock?.Dispose();
        }
    }

    private SqliteConnection Connect()
    {
        var path = folder is null ? "" : Path.Combine(Path.GetFullPath(folder), FileName);
        var opened =
            new SqliteConnection($"{new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }}");
        try
        {
            folderLock ??= folder is null ? null : LockFolder(folder);
            opened.Open();
            Prepare(opened, path);
            if (folder is not null)
            {
                KeepRoom($"{path}-journal");
            }

            return opened;
        }
        catch (Exception error)
        {
            opened.Dispose();
            if (error is SqliteException or IOException or UnauthorizedAccessException)
            {
                throw new StorageException($"Cannot use {folder ?? "a temporary database"} for data: {error.Message}");
            }

            throw;
        }
    }

    /// <summary>Two servers on one folder would both resume its runs. The lock ends with the process.</summary>
    private static FileStream LockFolder(string folder)
    {
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(
                folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        var path = Path.Combine(folder, "saa.lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new StorageException(
                $"Cannot lock {folder}: {error.Message} If another server uses this folder, give each its own.");
        }
    }

    /// <summary>
    /// A deletion needs room for its journal, so that much of the disk is taken before it can run out.
    /// </summary>
    private static void KeepRoom(string journal)
    {
        try
        {
            using var file = new FileStream(journal, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, 0);
            file.Write(new byte[Math.Max(0, JournalRoom - file.Length)]);
        }
        catch (IOException)
        {
            // The disk is full already. What is stored can still be read.
        }
    }

    private void Prepare(SqliteConnection opened, string path)
    {
        var version = (int)opened.Number("PRAGMA user_version");
        if (opened.Number("PRAGMA application_id") != Schema.ApplicationId
            && opened.Number("SELECT count(*) FROM sqlite_schema") + version != 0)
        {
            throw new StorageException($"{path} is another program's database. Give another data folder.");
        }

        if (version > Schema.Migrations.Length)
        {
            throw new StorageException(
                $"{path} has format version {version}, and this release reads up to version "
                + $"{Schema.Migrations.Length}. Use the release that wrote it, or a later one.");
        }

        // A write-ahead log can fill the disk with rows that it then has no room to move, and nothing can be deleted.
        // Setting the vacuum mode is a write, which a full disk would refuse.
        opened.Execute(
            $"{(version == 0 ? "PRAGMA auto_vacuum = INCREMENTAL;" : "")} PRAGMA journal_mode = PERSIST; "
            + $"PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA journal_size_limit = {JournalRoom}");
        for (; version < Schema.Migrations.Length; version++)
        {
            using var transaction = opened.BeginTransaction();
            opened.Execute(
                $"{Schema.Migrations[version]} PRAGMA application_id = {Schema.ApplicationId}; "
                + $"PRAGMA user_version = {version + 1}");
            transaction.Commit();
        }

        opened.Execute($"PRAGMA max_page_count = {limits.Bytes(Limit.Data) / opened.Number("PRAGMA page_size")}");
    }
}
