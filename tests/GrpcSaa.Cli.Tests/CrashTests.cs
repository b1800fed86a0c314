using Grpc.Core;
using Grpc.Net.Client;
using GrpcSaa.Cli.Tests.Support;
using GrpcSaa.Formats;
using GrpcSaa.Server.Hosting;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Tests;

/// <summary>Kills real server processes.</summary>
[Slow]
public sealed class CrashTests
{
    private const int Kills = 20, Iterations = 60;

    [Fact]
    public async Task Twenty_kills_lose_no_run_repeat_no_event_and_change_no_digit()
    {
        var request = new SolveRequest
        {
            Model = ModelFile.Load(Models.Continuous).Source,
            Sampling = new() { Seed = 7 },
            RelativeWidth = new()
            {
                StopRatio = 1e-9,
                Sequence = new() { InitialSamples = 200, MaxIterations = Iterations },
            },
        };
        using var scratch = new Scratch();
        var (random, events, acknowledged) = (new Random(1), new List<WatchRunResponse>(), new List<string>());
        var uninterrupted = Uninterrupted(request);

        // On a machine so fast that a run ends before its kills have come, another takes the rest.
        for (var (kills, finished, pending) = (0, 0, true); kills < Kills || pending;)
        {
            using var server = Child.Start("serve", "--port", "0", "--data", scratch.Folder);
            using var channel = GrpcChannel.ForAddress(await server.OutputLine());
            var runs = new RunService.RunServiceClient(channel);
            var start = new StartRunRequest { Request = new() { Solve = request }, RequestId = $"long {finished}" };
            using var watch = runs.WatchRun(
                new() { RunId = (await runs.StartRunAsync(start)).Run.RunId, FirstEvent = (ulong)events.Count + 1 });

            // Some lives end while the run is still catching up, and some right after a start is acknowledged.
            await Read(watch, events, kills < Kills ? events.Count + random.Next(3) : int.MaxValue);
            pending = events is not [.., { Ended: not null }];
            if (!pending)
            {
                AssertWhole(events, await uninterrupted);
                await AssertAllDone(runs, acknowledged, others: ++finished);
                events.Clear();
                continue;
            }

            var reading = Read(watch, events, Iterations + 1);
            if (random.Next(2) == 0)
            {
                var small = new SolveRequest { Model = ModelFile.Load(Models.Farmer).Source };
                acknowledged.Add((await runs.StartRunAsync(new() { Request = new() { Solve = small } })).Run.RunId);
            }
            else
            {
                await Task.Delay(random.Next(60));
            }

            server.Signal(Child.Sigkill);
            await server.End();
            kills += await Record.ExceptionAsync(() => reading) is RpcException ? 1 : 0;
        }
    }

    [Fact]
    public async Task A_policy_whose_training_was_killed_is_the_same_to_the_last_digit()
    {
        var request = new SolveRequest
        {
            Model = ModelFile.Load(TestFiles.Example("rebalancing.yaml")).Source,
            Sampling = new() { Seed = 7 },
            Sddp = new() { Certified = new() { RelativeGap = 0.001 }, Branches = 8, EvaluationSamples = 2000 },
            KeepPolicy = true,
        };
        using var scratch = new Scratch();
        var (events, lives) = (new List<WatchRunResponse>(), 0);
        while (events is not [.., { Ended: not null }])
        {
            using var server = Child.Start("serve", "--port", "0", "--data", scratch.Folder);
            using var channel = GrpcChannel.ForAddress(await server.OutputLine());
            var runs = new RunService.RunServiceClient(channel);
            var start = new StartRunRequest { Request = new() { Solve = request }, RequestId = "policy" };
            using var watch = runs.WatchRun(
                new() { RunId = (await runs.StartRunAsync(start)).Run.RunId, FirstEvent = (ulong)events.Count + 1 });
            await Read(watch, events, ++lives <= 2 ? lives + 1 : int.MaxValue);
            server.Signal(Child.Sigkill);
            await server.End();
        }

        AssertWhole(events, await Uninterrupted(request));
    }

    [Theory]
    [InlineData(Child.Sigkill)]
    [InlineData(Child.Sigterm)]
    public async Task A_watch_waits_for_the_server_to_come_back(int signal)
    {
        using var scratch = new Scratch();
        using var first = Child.Start("serve", "--port", "0", "--data", scratch.Folder);
        var address = await first.OutputLine();
        var id = (await Outcome.Of([.. Models.EndlessSolve, "--detach", "--server", address])).Printed().Trim();
        using var watch = Child.Start("runs", "watch", id, "--events", "--server", address);
        List<string> lines = [await watch.OutputLine(), await watch.OutputLine()];

        first.Signal(signal);
        await first.End();
        using var second = Child.Start("serve", "--port", $"{new Uri(address).Port}", "--data", scratch.Folder);
        await second.OutputLine();
        (await Outcome.Of("runs", "cancel", id, "--server", address)).Printed();

        lines.AddRange((await watch.End()).Printed(4).Split('\n', StringSplitOptions.RemoveEmptyEntries));
        var events = lines.ConvertAll(WatchRunResponse.Parser.ParseJson);
        Assert.Equal(Enumerable.Range(1, events.Count), events.Select(update => (int)update.Number));
        Assert.Equal((RunState.Cancelled, 1u), (events[^1].Ended.State, events[^1].Ended.Resumes));
    }

    private static async Task<SolveResult> Uninterrupted(SolveRequest request)
    {
        using var call = new SolveService.SolveServiceClient(new InProcessInvoker()).Solve(request.Clone());
        return (await call.ResponseStream.ReadAllAsync().LastAsync()).Result;
    }

    private static async Task Read(
        AsyncServerStreamingCall<WatchRunResponse> watch, List<WatchRunResponse> events, int until)
    {
        while (events.Count < until && await watch.ResponseStream.MoveNext())
        {
            events.AddRange(watch.ResponseStream.Current is { Number: > 0 } update ? [update] : []);
        }
    }

    private static void AssertWhole(List<WatchRunResponse> events, SolveResult expected)
    {
        expected.RunId = events[0].Started.RunId;
        Assert.Equal(Enumerable.Range(1, expected.Rounds.Count + 2), events.Select(update => (int)update.Number));
        Assert.Equal(expected.Rounds, events[1..^1].Select(update => update.Round));
        Assert.Equal(expected, events[^1].Ended.Result.Solve);
    }

    private static async Task AssertAllDone(RunService.RunServiceClient runs, List<string> ids, int others)
    {
        Assert.Equal(ids.Count + others, (await runs.ListRunsAsync(new())).Runs.Count);
        foreach (var id in ids)
        {
            using var watch = runs.WatchRun(new() { RunId = id });
            var ended = (await watch.ResponseStream.ReadAllAsync().LastAsync()).Ended;
            Assert.Equal(108_390, ended.Result.Solve.Objective.Estimate_, 1e-3);
        }
    }
}
