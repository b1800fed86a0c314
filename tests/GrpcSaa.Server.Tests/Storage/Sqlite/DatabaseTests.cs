using GrpcSaa.Server.Hosting;
using GrpcSaa.Server.Storage;
using GrpcSaa.Server.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace GrpcSaa.Server.Tests.Storage.Sqlite;

public sealed class DatabaseTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string FilePath => Path.Combine(scratch.Folder, Database.FileName);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_folder_serves_one_server_at_a_time()
    {
        await using (new Rig(new() { DataFolder = scratch.Folder }))
        {
            Assert.Contains("If another server uses this folder", await Refusal(scratch.Folder));
        }

        await using var next = new Rig(new() { DataFolder = scratch.Folder });
    }

    [Theory]
    [InlineData("CREATE TABLE other (x)", "is another program's database")]
    [InlineData("PRAGMA application_id = 0x47536161; PRAGMA user_version = 99", "has format version 99")]
    public async Task A_database_that_is_not_for_this_release_is_refused_and_left_alone(string script, string cause)
    {
        Write(script);
        var before = File.ReadAllBytes(FilePath);

        Assert.Contains(cause, await Refusal(scratch.Folder));
        Assert.Equal(before, File.ReadAllBytes(FilePath));
    }

    [Fact]
    public async Task A_file_that_is_no_database_or_no_folder_is_named()
    {
        scratch.Write(Database.FileName, new string('x', 5000));

        Assert.Contains("not a database", await Refusal(scratch.Folder));
        Assert.StartsWith($"Cannot use {FilePath} for data: ", await Refusal(FilePath));
    }

    [Fact]
    public async Task What_is_deleted_gives_its_room_back()
    {
        await using var rig = new Rig(new() { DataFolder = scratch.Folder });
        var id = await rig.Upload(new byte[5 << 20]);
        Assert.InRange(new FileInfo(FilePath).Length, 5 << 20, 6 << 20);

        await rig.Uploads.DeleteUploadAsync(new() { Id = id });
        rig.Backend.Tidy();

        Assert.InRange(new FileInfo(FilePath).Length, 1, 200_000);
    }

    [Fact]
    public async Task A_failed_statement_is_a_fault_in_every_kind_of_call()
    {
        await using var rig = new Rig(new() { DataFolder = scratch.Folder });
        Write("ALTER TABLE uploads RENAME TO lost_uploads; ALTER TABLE runs RENAME TO lost_runs");
        var run = new Run { RunId = "any" };

        Task[] calls =
            [rig.Get(run), rig.Watch(run), rig.Upload([1]), Api.Solve(new() { Id = "any" }, channel: rig.Channel)];

        Assert.All(await Task.WhenAll(calls.Select(Api.Refused)), refusal =>
        {
            Assert.Equal((StatusCode.Internal, "FAULT"), (refusal.Code, refusal.Reason));
            Assert.StartsWith("The server's database failed: SQLite Error 1: 'no such table", refusal.Message);
        });
    }

    [Fact]
    public async Task A_database_that_cannot_be_read_is_named_at_the_start()
    {
        await new Rig(new() { DataFolder = scratch.Folder }).DisposeAsync();
        Write("DROP TABLE runs");

        Assert.StartsWith(
            $"Cannot read the data in {scratch.Folder}. The server's database failed: ", await Refusal(scratch.Folder));
    }

    /// <summary>The script is a dump of what a server of that format stored. It never changes.</summary>
    [Fact]
    public async Task Format_version_1_opens_whole_and_its_unfinished_run_goes_on()
    {
        var dump = Path.Combine(TestFiles.Root, "tests/GrpcSaa.Server.Tests/Storage/Sqlite/version-1.sql");
        Write(File.ReadAllText(dump));
        await using var rig = new Rig(new() { DataFolder = scratch.Folder, Retention = null });

        var runs = (await rig.Runs.ListRunsAsync(new())).Runs.ToDictionary(run => run.RequestId);

        Api.Near(108_390, Math.Abs((await rig.Get(runs["done"])).Result.Solve.Objective.Estimate_));
        Assert.Equal(ErrorReason.Unbounded, (await rig.Ended(runs["failed"])).Error.Reason);
        Assert.Equal(UploadKind.Observations, Assert.Single((await rig.Uploads.ListUploadsAsync(new())).Uploads).Kind);
        var events = await rig.Watch(runs["unfinished"]);
        Assert.Equal((RunState.Done, 1u), (events[^1].Ended.State, events[^1].Ended.Resumes));
        Assert.Equal(Enumerable.Range(1, 30), events[1..^1].Select(update => (int)update.Replication.Number).Order());
    }

    private static async Task<string> Refusal(string folder)
    {
        await using var backend = new Backend(new() { DataFolder = folder }, null);
        return Assert.Throws<StorageException>(backend.Open).Message;
    }

    private void Write(string script)
    {
        using var connection = new SqliteConnection($"Data Source={FilePath};Pooling=false");
        connection.Open();
        connection.Execute(script);
    }
}
