using Google.Protobuf.WellKnownTypes;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Storage;
using Microsoft.Extensions.Time.Testing;

namespace GrpcSaa.Server.Tests.Storage;

/// <summary>What the server relies on in any <see cref="IStorage"/>. Each kind of database has a subclass.</summary>
public abstract class StorageContract : IDisposable
{
    private static readonly Caller Ann = new("ann"), Bob = new("bob");
    private static readonly RunRequest Request = new() { Solve = new() { Sampling = new() { Seed = 7 } } };
    private static readonly WatchRunResponse Started = new() { Number = 1, Started = new() };
    private static readonly Page FirstPage = new(Page.DefaultSize, "");

    private readonly FakeTimeProvider time = new();
    private readonly Limits limits = new() { [Limit.CallerUploads] = 1 };
    private IStorage? storage;
    private int runCount;

    private IStorage Storage => storage ??= Open(limits, time);

    private IRunStore Runs => Storage.Runs;

    private IUploadStore Uploads => Storage.Uploads;

    public virtual void Dispose()
    {
        storage?.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public void A_run_outlives_its_process_and_only_its_owner_finds_it()
    {
        var run = AddRun(Ann, "first");
        Restart();

        Assert.True(Storage.IsDurable);
        Assert.Equal(run.Summary, Runs.Find(Ann, run.Id));
        Assert.Equal(Request, Runs.Request(run.Id));
        Assert.Equal([Started], Runs.Events(run.Id, 1, 10));
        Assert.Equal(run.Id, Runs.FindByRequestId(Ann, "first")?.RunId);
        Assert.Equal([42], Runs.FindByRequestId(Ann, "first")?.RequestHash);
        Assert.Null(Runs.Find(Bob, run.Id));
        Assert.Null(Runs.FindByRequestId(Bob, "first"));
        Assert.Empty(Runs.List(Bob, RunState.Unspecified, FirstPage).Items);
    }

    [Fact]
    public async Task Of_a_callers_runs_with_one_request_id_one_is_stored()
    {
        var store = Runs;
        var rivals = Enumerable.Range(0, 8).Select(_ => NewRun(Ann, "same")).ToList();

        var added = await Task.WhenAll(rivals.Select(run => Task.Run(() => store.Add(run, Request, [], [], Started))));

        Assert.Single(added, true);
        Assert.Equal(added, rivals.Select(run => Runs.Find(Ann, run.Id) is not null));
    }

    [Fact]
    public void Request_ids_do_not_clash_between_callers_or_when_empty()
    {
        StoredRun[] runs = [NewRun(Ann, "same"), NewRun(Bob, "same"), NewRun(Ann, ""), NewRun(Ann, "")];

        Assert.All(runs, run => Assert.True(Runs.Add(run, Request, [], [], Started)));
    }

    [Fact]
    public void A_run_that_names_another_callers_upload_is_not_stored()
    {
        var upload = Uploads.Add(Bob, UploadKind.Model, [1]);
        var run = NewRun(Ann, "");

        Fails(StoreFailureKind.UploadMissing, () => Runs.Add(run, Request, [], [upload], Started));

        Assert.Null(Runs.Find(Ann, run.Id));
        Assert.Null(Runs.Request(run.Id));
    }

    [Fact]
    public void Runs_are_listed_newest_first_by_page_and_by_state()
    {
        StoredRun[] runs = [AddRun(Ann), AddRun(Ann), AddRun(Ann)];
        End(runs[1]);

        var (first, token) = Runs.List(Ann, RunState.Unspecified, new(2, ""));
        var (second, end) = Runs.List(Ann, RunState.Unspecified, new(2, token));
        var done = Assert.Single(Runs.List(Ann, RunState.Done, FirstPage).Items);

        Assert.Equal([runs[2].Id, runs[1].Id], first.Select(run => run.RunId));
        Assert.Equal([runs[0].Id], second.Select(run => run.RunId));
        Assert.Empty(end);
        Assert.Equal(runs[1].Id, done.RunId);
        Assert.Null(done.Result);
    }

    [Fact]
    public void An_event_is_stored_once_for_each_key_and_read_by_number()
    {
        var run = AddRun(Ann);

        Assert.True(Runs.AddEvent(run, uint.MaxValue, Event(2)));
        Assert.False(Runs.AddEvent(run, uint.MaxValue, Event(3)));
        Assert.True(Runs.AddEvent(run, 5, Event(3)));
        Assert.True(Runs.AddEvent(run, 4, Event(4)));

        Assert.Equal([Event(2), Event(3)], Runs.Events(run.Id, 2, 2));
        Assert.Empty(Runs.Events(run.Id, 5, 2));
    }

    [Fact]
    public void The_next_process_claims_the_unfinished_runs_where_they_stood()
    {
        StoredRun[] runs = [AddRun(Ann), AddRun(Ann), AddRun(Bob)];
        Runs.AddEvent(runs[0], 1, Event(2));
        Runs.AddCheckpoints(runs[0], [new(1, 0, Filled(1))], TimeSpan.FromSeconds(3));
        End(runs[1]);
        Restart();

        var claimed = Runs.Claim();

        Assert.Equal([runs[0].Id, runs[2].Id], claimed.Select(run => run.Id));
        Assert.Equal([Ann, Bob], claimed.Select(run => run.Owner));
        Assert.Equal([2ul, 1ul], claimed.Select(run => run.Summary.LastEvent));
        Assert.Equal([TimeSpan.FromSeconds(3), TimeSpan.Zero], claimed.Select(run => run.Elapsed));
        Assert.Equal(runs[0].Origin, claimed[0].Origin);
    }

    [Fact]
    public void Resumes_count_as_attempts_until_a_checkpoint_or_an_orderly_stop()
    {
        AddRun(Ann);

        Assert.Equal(0, Resume().Attempts);
        Assert.Equal(1, Resume().Attempts);
        Runs.Suspend();
        var run = Resume();
        Assert.Equal(0, run.Attempts);
        Runs.AddCheckpoints(run, [new(1, 0, Filled(1))], TimeSpan.Zero);
        Assert.Equal(0, Resume().Attempts);
        Assert.Equal(4u, Runs.Find(Ann, run.Id)?.Resumes);

        StoredRun Resume()
        {
            Restart();
            var claimed = Assert.Single(Runs.Claim());
            var summary = claimed.Summary.Clone();
            summary.Resumes++;
            Runs.Resume(claimed, summary);
            return claimed;
        }
    }

    [Fact]
    public void A_whole_step_replaces_its_parts_and_trims_the_step_that_it_supersedes()
    {
        var run = AddRun(Ann);

        Runs.AddCheckpoints(run, [new(1, 0, Filled(1)), new(2, 1, Filled(2)), new(2, 1, Filled(3))], TimeSpan.Zero);
        Assert.Equivalent(Filled(1), Runs.FindCheckpoint(run.Id, 1, 0), strict: true);
        Assert.Equivalent(Filled(3), Runs.FindCheckpoint(run.Id, 2, 1), strict: true);

        Runs.AddCheckpoints(run, [new(2, 0, Filled(4), Superseded: 1)], TimeSpan.Zero);
        Assert.Equivalent(new Checkpoint([1], [1, 1], []), Runs.FindCheckpoint(run.Id, 1, 0), strict: true);
        Assert.Equivalent(Filled(4), Runs.FindCheckpoint(run.Id, 2, 0), strict: true);
        Assert.Null(Runs.FindCheckpoint(run.Id, 2, 1));
    }

    [Fact]
    public void An_ended_run_has_its_result_and_takes_no_checkpoints()
    {
        var run = AddRun(Ann);
        Runs.AddCheckpoints(run, [new(1, 0, Filled(1))], TimeSpan.Zero);

        var ended = End(run);
        Runs.AddCheckpoints(run, [new(2, 0, Filled(2))], TimeSpan.Zero);

        Assert.Equal(ended, Runs.Find(Ann, run.Id));
        Assert.Null(Runs.FindCheckpoint(run.Id, 1, 0));
        Assert.Null(Runs.FindCheckpoint(run.Id, 2, 0));
    }

    [Fact]
    public void A_deleted_run_leaves_nothing_and_a_late_end_does_not_bring_it_back()
    {
        var run = AddRun(Ann, "first");
        End(run);

        Runs.Delete(run.Id);
        End(run);

        Assert.Null(Runs.Find(Ann, run.Id));
        Assert.Null(Runs.Request(run.Id));
        Assert.Null(Runs.FindByRequestId(Ann, "first"));
        Assert.Empty(Runs.Events(run.Id, 1, 10));
    }

    [Fact]
    public void Only_runs_that_ended_before_the_time_expire()
    {
        StoredRun[] runs = [AddRun(Ann), AddRun(Ann), AddRun(Ann)];
        End(runs[0]);
        time.Advance(TimeSpan.FromSeconds(1));
        End(runs[1]);

        Runs.Expire(time.GetUtcNow());
        Storage.Shrink();

        Assert.Equal([false, true, true], runs.Select(run => Runs.Find(Ann, run.Id) is not null));
    }

    [Fact]
    public void An_upload_outlives_its_process_and_only_its_owner_finds_it()
    {
        var id = Uploads.Add(Ann, UploadKind.Model, [1, 2, 3]);
        var added = time.GetUtcNow().ToTimestamp();
        Restart();

        Assert.Equal(UploadId.Of([1, 2, 3]), id);
        Assert.Equal(
            new Upload { Id = id, Kind = UploadKind.Model, Size = 3, LastUseTime = added },
            Assert.Single(Uploads.List(Ann, FirstPage).Items));
        Assert.Equal(id, Uploads.Use(Ann, id)?.Id);
        Assert.Equal([1, 2, 3], Uploads.Content(Ann, id));
        Assert.Null(Uploads.Use(Bob, id));
        Assert.Null(Uploads.Content(Bob, id));
        Assert.Empty(Uploads.List(Bob, FirstPage).Items);
        Assert.False(Uploads.Delete(Bob, id));
    }

    [Fact]
    public void Each_caller_has_a_quota_against_which_content_counts_once()
    {
        var content = new byte[Limits.Mebibyte];
        var id = Uploads.Add(Ann, UploadKind.Model, content);

        Assert.Equal(id, Uploads.Add(Ann, UploadKind.Observations, content));
        Fails(StoreFailureKind.UploadQuota, () => Uploads.Add(Ann, UploadKind.Model, [1]));

        Assert.Equal(UploadKind.Observations, Assert.Single(Uploads.List(Ann, FirstPage).Items).Kind);
        Assert.Equal(id, Uploads.Add(Bob, UploadKind.Model, content));
    }

    [Fact]
    public void Uploads_are_listed_in_order_of_id_by_page()
    {
        var ids = AddUploads(3).Order(StringComparer.Ordinal).ToArray();

        var (first, token) = Uploads.List(Ann, new(2, ""));
        var (second, end) = Uploads.List(Ann, new(2, token));

        Assert.Equal(ids[..2], first.Select(upload => upload.Id));
        Assert.Equal(ids[2..], second.Select(upload => upload.Id));
        Assert.Empty(end);
    }

    [Fact]
    public void An_upload_cannot_be_deleted_until_the_run_that_names_it_is()
    {
        var id = Uploads.Add(Ann, UploadKind.Model, [1]);
        var run = AddRun(Ann, "", id);
        End(run);

        Assert.Equal(run.Id, Fails(StoreFailureKind.UploadInUse, () => Uploads.Delete(Ann, id)).Detail);
        Runs.Delete(run.Id);

        Assert.True(Uploads.Delete(Ann, id));
        Assert.Null(Uploads.Content(Ann, id));
    }

    [Fact]
    public void Only_uploads_that_are_neither_used_nor_named_expire()
    {
        var ids = AddUploads(3);
        AddRun(Ann, "", ids[0]);
        time.Advance(TimeSpan.FromHours(1));
        Uploads.Use(Ann, ids[1]);
        time.Advance(TimeSpan.FromSeconds(30));
        Uploads.Use(Ann, ids[1]);

        Uploads.Expire(time.GetUtcNow());

        Assert.Equal([true, true, false], ids.Select(id => Uploads.Content(Ann, id) is not null));
    }

    [Fact]
    public void A_full_database_refuses_a_write_whole_and_goes_on()
    {
        limits[Limit.Data] = 1;
        var content = new byte[Limits.Mebibyte];

        Fails(StoreFailureKind.Full, () => Uploads.Add(Ann, UploadKind.Model, content));

        Assert.Null(Uploads.Use(Ann, UploadId.Of(content)));
        Assert.NotNull(Runs.Find(Ann, AddRun(Ann).Id));
    }

    [Fact]
    public void Disposed_storage_is_closed()
    {
        var run = AddRun(Ann);

        Storage.Dispose();

        Fails(StoreFailureKind.Closed, () => Runs.Find(Ann, run.Id));
        Fails(StoreFailureKind.Closed, () => Uploads.Add(Ann, UploadKind.Model, [1]));
    }

    /// <summary>Opens the test's own database, which is empty at first and keeps its data between calls.</summary>
    private protected abstract IStorage Open(Limits limits, TimeProvider time);

    private static WatchRunResponse Event(uint number) => new() { Number = number, Round = new() { Number = number } };

    private static Checkpoint Filled(byte value) => new([value], [value, value], [value, value, value]);

    private static StoreFailure Fails(StoreFailureKind kind, Action call)
    {
        var failure = Assert.Throws<StoreFailure>(call);
        Assert.Equal(kind, failure.Kind);
        return failure;
    }

    /// <summary>Goes on as the next process would, after a day in which any hold on a run has lapsed.</summary>
    private void Restart()
    {
        Storage.Dispose();
        storage = null;
        time.Advance(TimeSpan.FromDays(1));
    }

    private StoredRun NewRun(Caller owner, string requestId)
    {
        runCount++;
        var summary = new Run { RunId = $"{runCount:x32}", RequestId = requestId, State = RunState.Running };
        return new StoredRun(summary, owner, $"origin {runCount}");
    }

    private StoredRun AddRun(Caller owner, string requestId = "", params string[] uploads)
    {
        var run = NewRun(owner, requestId);
        Assert.True(Runs.Add(run, Request, [42], uploads, Started));
        return run;
    }

    private string[] AddUploads(int count) =>
        [.. Enumerable.Range(0, count).Select(index => Uploads.Add(Ann, UploadKind.Model, [(byte)index]))];

    private Run End(StoredRun run)
    {
        var ended = run.Summary.Clone();
        ended.State = RunState.Done;
        ended.EndTime = time.GetUtcNow().ToTimestamp();
        ended.Result = new() { Solve = new() { Seed = 7 } };
        Runs.End(run, ended);
        return ended;
    }
}
