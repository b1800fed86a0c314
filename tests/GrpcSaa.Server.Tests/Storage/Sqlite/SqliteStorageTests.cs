using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Storage;
using GrpcSaa.Server.Storage.Sqlite;

namespace GrpcSaa.Server.Tests.Storage.Sqlite;

public sealed class SqliteStorageTests : StorageContract
{
    private readonly Scratch scratch = new();

    public override void Dispose()
    {
        base.Dispose();
        scratch.Dispose();
    }

    private protected override IStorage Open(Limits limits, TimeProvider time) =>
        new SqliteStorage(scratch.Folder, limits, time, _ => { });
}
