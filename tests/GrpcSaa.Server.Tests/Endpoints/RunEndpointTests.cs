namespace GrpcSaa.Server.Tests.Endpoints;

public sealed class RunEndpointTests : IAsyncLifetime
{
    private const string Common = "'sampling': {'seed': 3}";
    private const string Order = "'decision': {'names': ['order'], 'values': [3]}";

    private const string Orders =
        "'decisions': [{'names': ['order'], 'values': [2]}, {'names': ['order'], 'values': [3]}]";

    private Rig Rig { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await Rig.DisposeAsync();

    [Theory]
    [Slow]
    [InlineData($"{{'solve': {{{Common}, 'certified': {{'relativeGap': 1e-3}}}}}}", RunKind.Solve)]
    [InlineData($"{{'solve': {{{Common}, 'fixedWidth': {{}}}}}}", RunKind.Solve)]
    [InlineData($"{{'evaluate': {{{Common}, {Order}}}}}", RunKind.Evaluate)]
    [InlineData($"{{'gap': {{{Common}, {Order}}}}}", RunKind.Gap)]
    [InlineData($"{{'kkt': {{{Common}, {Order}}}}}", RunKind.Kkt)]
    [InlineData($"{{'solve': {{{Common}, 'replicated': {{'initialSamples': 8}}}}}}", RunKind.Solve)]
    [InlineData($"{{'select': {{{Common}, {Orders}}}}}", RunKind.Select)]
    [InlineData($"{{'select': {{{Common}, {Orders}, 'ocba': {{'budget': 1000}}}}}}", RunKind.Select)]
    public async Task A_detached_run_gives_the_result_of_its_own_call(string json, RunKind kind)
    {
        var request = Api.Parse<RunRequest>(json);
        request.Inner.Model = Api.Example("newsvendor.json");
        IRunResult expected = kind switch
        {
            RunKind.Solve =>
                (await Api.Events(new SolveService.SolveServiceClient(Rig.Channel).Solve(request.Solve)))[^1].Result,
            RunKind.Evaluate => await Api.Evaluate(request.Evaluate.Model, request.Evaluate.Decision, $"{{{Common}}}"),
            RunKind.Gap =>
                (await Api.Events(new GapService.GapServiceClient(Rig.Channel).EstimateGap(request.Gap)))[^1].Result,
            RunKind.Select => (await Api.Events(
                new SelectionService.SelectionServiceClient(Rig.Channel).Select(request.Select)))[^1].Result,
            _ => (await Api.Events(new KktService.KktServiceClient(Rig.Channel).TestKkt(request.Kkt)))[^1].Result,
        };

        var run = await Rig.Start(request);
        var events = await Rig.Watch(run);

        expected.RunId = run.RunId;
        var ended = events[^1].Ended;
        Assert.Equal((kind, RunState.Done, "newsvendor", 3ul), (ended.Kind, ended.State, ended.ModelName, ended.Seed));
        Assert.Equal(RunResult.Of(expected), ended.Result);
        Assert.Equal(ended, await Rig.Get(run));
        Assert.Equal(Enumerable.Range(1, (int)ended.LastEvent), events.Select(update => (int)update.Number));
        Assert.Equal(ended.Result.Solve?.Rounds ?? [], events.Select(update => update.Round).OfType<Round>());
        Assert.Equal(
            ended.Result.Gap?.Replications ?? [],
            events.Select(update => update.Replication).OfType<Replication>().OrderBy(each => each.Number));
    }

    [Fact]
    public async Task A_watch_starts_at_any_event_and_sees_what_the_first_watcher_saw()
    {
        var request = Api.Parse<RunRequest>($"{{'gap': {{{Order}, 'replications': 600, 'samples': 10}}}}");
        request.Gap.Model = Api.Example("newsvendor.json");
        var run = await Rig.Start(request);

        var (early, all) = (Rig.Watch(run, 300), await Rig.Watch(run));

        Assert.Equal(602, all.Count);
        Assert.Equal(all[299..], await early);
        foreach (var first in (int[])[1, 2, 257, 601, 602, 603])
        {
            Assert.Equal(all[(first - 1)..], await Rig.Watch(run, (ulong)first));
        }

        Assert.Empty(await Rig.Watch(run, ulong.MaxValue));
    }

    [Fact]
    public async Task A_watcher_that_reads_nothing_does_not_hold_the_run_up()
    {
        var run =
            await Rig.Start(Api.SolveRequest(Api.Example("newsvendor.json"), "{'certified': {'relativeGap': 1e-5}}"));
        using var stalled = Rig.Runs.WatchRun(new() { RunId = run.RunId });

        var events = await Rig.Watch(run);

        Assert.Equal(RunState.Done, events[^1].Ended.State);
        Assert.Equal(events, (await Api.Events(stalled)).Where(update => update.Number > 0));
    }

    [Fact]
    public async Task A_cancelled_run_keeps_its_best_certificate_and_can_then_be_deleted()
    {
        var run = await Rig.Start(Rig.Endless);
        await Rig.WaitFor(run, update => update.Interim?.Solve.Gap is not null);
        var inUse = await Api.Refused(Rig.Runs.DeleteRunAsync(new() { RunId = run.RunId }).ResponseAsync);
        Assert.NotNull((await Rig.Get(run)) is { State: RunState.Running, Result: { } best } ? best : null);

        var cancelled = await Rig.Cancel(run);

        var result = cancelled.Result.Solve;
        Assert.Equal((StatusCode.FailedPrecondition, "IN_USE"), (inUse.Code, inUse.Reason));
        Assert.Equal((RunState.Cancelled, ResultStatus.LimitReached), (cancelled.State, result.Status));
        Assert.InRange(14.848, result.Bound, result.Objective.Upper + 0.01);
        Assert.Contains("The run was cancelled before it was done.", result.Warnings);
        Assert.Equal([cancelled, cancelled], [await Rig.Cancel(run), await Rig.Ended(run)]);
        await Rig.Runs.DeleteRunAsync(new() { RunId = run.RunId });
        Assert.Equal("NOT_FOUND", (await Api.Refused(Rig.Get(run))).Reason);
        await Rig.Until(() => Rig.Backend.Capacity is { Slots.Taken: 0, Memory.Reserved: 0 });
    }

    [Fact]
    public async Task A_run_that_is_not_detached_ends_with_its_caller_and_is_not_stored()
    {
        using (var call = new SolveService.SolveServiceClient(Rig.Channel).Solve(Rig.Endless))
        {
            await call.ResponseStream.MoveNext();
            Assert.Equal(1, Rig.Backend.Capacity.Slots.Taken);
        }

        await Rig.Until(() => Rig.Backend.Capacity is { Slots.Taken: 0, Memory.Reserved: 0 });
        Assert.Empty((await Rig.Runs.ListRunsAsync(new())).Runs);
    }

    [Fact]
    public async Task A_request_id_starts_one_run_however_often_it_is_sent()
    {
        var request = new SolveRequest { Model = Api.Example("newsvendor.json") };

        var runs = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Rig.Start(request, "order 17")));
        var ended = await Rig.Ended(runs[0]);

        Assert.Single(runs.DistinctBy(run => (run.RunId, run.Seed)));
        Assert.Equal(ended, await Rig.Start(request, "order 17"));
        Assert.Single((await Rig.Runs.ListRunsAsync(new())).Runs);
        var other = await Api.Refused(Rig.Start(Rig.Quick, "order 17"));
        Assert.Equal((StatusCode.AlreadyExists, "REQUEST_ID_TAKEN"), (other.Code, other.Reason));

        // The stored request has the seed that was drawn.
        var stored = (await Rig.Runs.GetRunAsync(new() { RunId = ended.RunId, WithRequest = true })).Request;
        Assert.Equal(ended.Result.Solve.Decision, (await Rig.Ended(await Rig.Start(stored))).Result.Solve.Decision);
    }

    [Fact]
    public async Task A_request_id_is_text_of_up_to_128_characters()
    {
        var id = "'); DROP TABLE runs; --".PadRight(128, 'é');

        Assert.Equal(id, (await Rig.Ended(await Rig.Start(Rig.Quick, id))).RequestId);
        Assert.Equal("request_id", (await Api.Refused(Rig.Start(Rig.Quick, $"{id}!"))).Field);
    }

    [Theory]
    [InlineData("{}", "request")]
    [InlineData("{'plan': {}}", "model")]
    [InlineData("{'solve': {'confidence': 2}}", "confidence")]
    [InlineData("{'solve': {'model': {'id': 'none'}}}", "model.id")]
    public async Task A_bad_request_is_refused_at_the_start_and_not_stored(string json, string field)
    {
        Assert.Equal(field, (await Api.Refused(Rig.Start(Api.Parse<RunRequest>(json), "id"))).Field);
        Assert.Empty((await Rig.Runs.ListRunsAsync(new())).Runs);
    }

    [Fact]
    public async Task A_run_that_fails_later_keeps_the_error_of_its_own_call()
    {
        var model = Api.Model("{'stages': [{'variables': [{'name': 'x'}], 'objective': 'x'}]}");
        var expected = await Api.Refused(Api.Solve(model));

        var run = await Rig.Ended(await Rig.Start(Api.SolveRequest(model)));

        Assert.Equal((RunState.Failed, null), (run.State, run.Result));
        Assert.Equal(
            ((int)expected.Code, ErrorReason.Unbounded, expected.Message),
            (run.Error.Code, run.Error.Reason, run.Error.Message));
    }

    [Fact]
    public async Task Pages_hold_every_run_once_also_while_runs_are_deleted()
    {
        var started = new List<string>();
        for (var i = 0; i < 7; i++)
        {
            started.Insert(0, (await Rig.Ended(await Rig.Start(Rig.Quick))).RunId);
        }

        var running = await Rig.Start(Rig.Endless);
        var (request, listed) = (new ListRunsRequest { PageSize = 3, State = RunState.Done }, new List<Run>());
        do
        {
            var page = await Rig.Runs.ListRunsAsync(request);
            listed.AddRange(page.Runs);
            await Rig.Runs.DeleteRunAsync(new() { RunId = page.Runs[^1].RunId });
            request.PageToken = page.NextPageToken;
        }
        while (request.PageToken.Length > 0);

        Assert.Equal(started, listed.Select(run => run.RunId));
        Assert.All(listed, run => Assert.Null(run.Result));
        Assert.Equal(running.RunId, (await Rig.Runs.ListRunsAsync(new() { PageSize = 1000 })).Runs[0].RunId);
    }

    [Theory]
    [InlineData("{'pageSize': 0}", "page_size")]
    [InlineData("{'pageSize': 1001}", "page_size")]
    [InlineData("{'pageToken': '%'}", "page_token")]
    [InlineData("{'state': 99}", "state")]
    public async Task A_bad_page_is_refused(string json, string field) => Assert.Equal(
        field, (await Api.Refused(Rig.Runs.ListRunsAsync(Api.Parse<ListRunsRequest>(json)).ResponseAsync)).Field);
}
