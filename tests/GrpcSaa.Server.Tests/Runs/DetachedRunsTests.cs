using Google.Protobuf;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Hosting;
using GrpcSaa.Server.Runs;
using Microsoft.Extensions.Time.Testing;

namespace GrpcSaa.Server.Tests.Runs;

public sealed class DetachedRunsTests : IDisposable
{
    private readonly Scratch scratch = new();

    private BackendOptions Durable => new() { DataFolder = scratch.Folder };

    public void Dispose() => scratch.Dispose();

    [Fact]
    [Slow]
    public Task A_run_of_an_uploaded_model_goes_on_in_the_next_server() => AssertResumes(
        Api.Example("power.yaml"),
        "{'fixedWidth': {'certified': {'relativeGap': 1e-9}, 'sequence': {'maxIterations': 6}}}");

    [Fact]
    [Slow]
    public Task So_does_a_search() => AssertResumes(
        Api.Example("power.yaml"),
        "{'stochasticDecomposition': {'certified': {'relativeGap': 1e-9}, 'search': {'maxIterations': 130}}}");

    [SmpsTheory]
    [InlineData("storm", "{'certified': {'relativeGap': 1e-9, 'maxSamples': 32}}")]
    [InlineData("4node_32768", "{'relativeWidth': {'stopRatio': 1e-9, 'sequence': {'maxIterations': 3}}}")]
    [Slow]
    public Task So_does_one_of_a_public_instance(string name, string options) => AssertResumes(Api.Smps(name), options);

    [Fact]
    public async Task A_drain_suspends_detached_runs_and_ends_the_others_after_their_time()
    {
        await using var rig = new Rig(Durable);
        var run = await rig.Start(Rig.Endless);
        using var attached = new SolveService.SolveServiceClient(rig.Channel).Solve(Rig.Endless);
        await attached.ResponseStream.MoveNext();
        var watch = rig.Watch(run);

        await rig.Backend.Drain(TimeSpan.FromMilliseconds(50));

        Task[] calls = [watch, Api.Events(attached), rig.Start(Rig.Quick), rig.Cancel(run)];
        Assert.All(
            await Task.WhenAll(calls.Select(Api.Refused)),
            refusal => Assert.Equal((StatusCode.Unavailable, "STOPPING"), (refusal.Code, refusal.Reason)));
        Assert.Equal(RunState.Running, (await rig.Get(run)).State);
    }

    [Fact]
    public async Task A_run_that_the_server_never_survives_is_given_up()
    {
        // An evaluation has no steps to store.
        var request = Api.Parse<RunRequest>(
            "{'evaluate': {'samples': 1e12, 'decision': {'names': ['order'], 'values': [3]}}}");
        request.Evaluate.Model = Api.Example("newsvendor.json");
        Run run;
        await using (var rig = new Rig(Durable))
        {
            run = await rig.Start(request);
        }

        // An orderly stop wipes the slate, and a crash does not.
        await Restart(MostAttempts, orderly: true);
        await Restart(MostAttempts, orderly: false);

        await using var last = new Rig(Durable);
        var ended = await last.Ended(run);
        Assert.Equal((RunState.Failed, 2u * MostAttempts), (ended.State, ended.Resumes));
        Assert.StartsWith("The server went down 25 times in a row", ended.Error.Message);

        async Task Restart(int times, bool orderly)
        {
            for (var i = 0; i < times; i++)
            {
                await using var rig = new Rig(Durable);
                await Rig.Until(() => rig.Backend.Capacity.Slots.Taken == 1);
                await (orderly ? rig.Backend.Drain(TimeSpan.Zero) : Task.CompletedTask);
            }
        }
    }

    [Fact]
    public async Task Ended_runs_and_unused_uploads_go_after_the_retention_time()
    {
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var rig = new Rig(new() { Time = time, Retention = TimeSpan.FromHours(1) });
        var (unused, named) = (await rig.Upload([1]), await rig.Upload(Rig.Endless.Model.ToByteArray()));
        var request = Rig.Endless;
        request.Model = new() { Id = named };
        var (done, running) = (await rig.Ended(await rig.Start(Rig.Quick)), await rig.Start(request));

        time.Advance(TimeSpan.FromMinutes(59));
        Assert.Equivalent(new[] { done.RunId, running.RunId, unused, named }, await Stored(), strict: true);
        time.Advance(TimeSpan.FromMinutes(3));
        Assert.Equivalent(new[] { running.RunId, named }, await Stored(), strict: true);
        await rig.Cancel(running);
        time.Advance(TimeSpan.FromMinutes(61));
        Assert.Empty(await Stored());

        async Task<string[]> Stored() =>
        [
            .. (await rig.Runs.ListRunsAsync(new())).Runs.Select(run => run.RunId),
            .. (await rig.Uploads.ListUploadsAsync(new())).Uploads.Select(upload => upload.Id),
        ];
    }

    [Fact]
    [Slow]
    public async Task A_full_database_fails_the_run_and_nothing_else()
    {
        var options = Durable with { Limits = new() { [Limit.Data] = 1 } };
        var request = Api.Parse<RunRequest>(
            "{'gap': {'replications': 1000, 'samples': 10, 'decision': {'names': ['order'], 'values': [3]}}}");
        request.Gap.Model = Api.Example("newsvendor.json");
        Run earlier, failed;
        await using (var rig = new Rig(options))
        {
            earlier = await rig.Ended(await rig.Start(Rig.Quick));
            var filler = await rig.Upload(new byte[850_000]);

            failed = await rig.Ended(await rig.Start(request));

            Assert.Equal((RunState.Failed, ErrorReason.StorageFull), (failed.State, failed.Error.Reason));
            Assert.Contains("--max-data-mib", (await Api.Refused(rig.Upload(new byte[200_000]))).Message);
            Assert.Equal(ResultStatus.Certified, (await Api.Solve(Rig.Quick.Model, channel: rig.Channel)).Status);
            await rig.Uploads.DeleteUploadAsync(new() { Id = filler });
            Assert.Equal(RunState.Done, (await rig.Ended(await rig.Start(request))).State);
            rig.Backend.Tidy();
        }

        await using var next = new Rig(options);
        Assert.Equal([earlier, failed], [await next.Get(earlier), await next.Get(failed)]);
    }

    private static int MostAttempts => DetachedRuns.MostAttempts;

    private async Task AssertResumes(ModelSource model, string options)
    {
        var expected = await Api.Solve(model, options);
        Run run;
        await using (var first = new Rig(Durable))
        {
            run = await first.Start(Api.SolveRequest(new() { Id = await first.Upload(model.ToByteArray()) }, options));
            await first.WaitFor(run, update => update.Round is not null);
        }

        await using var second = new Rig(Durable);
        var events = await second.Watch(run);

        expected.RunId = run.RunId;
        Assert.Equal(expected, events[^1].Ended.Result.Solve);
        Assert.Equal(expected.Rounds, events.Select(update => update.Round).OfType<Round>());
        Assert.Equal(expected.Iterates, events.Select(update => update.Iterate).OfType<Iterate>());
    }
}
