using System.Collections.Concurrent;
using Google.Protobuf;
using Grpc.Core;
using GrpcSaa.Formats;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Hosting;
using GrpcSaa.V1;

namespace GrpcSaa.Benchmarks;

/// <summary>Things that clients do. Each checks its answer against that of a server with nothing else to do.</summary>
internal sealed class MixedCalls(string examples)
{
    private const int Seeds = 8;

    private static readonly Decision Order = new() { Names = { "order" }, Values = { 3 } };

    private readonly ModelSource newsvendor = Load(examples, "newsvendor.json"), farmer = Load(examples, "farmer.json");
    private readonly ModelSource continuous = Load(examples, "two-stage-1998.json");
    private readonly ConcurrentDictionary<(string, ulong), Task<object>> answers = [];
    private readonly InProcessInvoker alone = new();

    /// <summary>Each with its share of the mix, in percent.</summary>
    public (string Name, int Share, Func<MixedClient, Random, Task> Do)[] Kinds =>
    [
        Compared("certified solve", 25, (server, seed) =>
            Last(new SolveService.SolveServiceClient(server).Solve(Solve(seed)))),
        Compared("upload, exact solve", 10, Uploaded),
        Compared("evaluate", 10, (server, seed) => Last(new SolveService.SolveServiceClient(server).Evaluate(
            new() { Model = newsvendor, Decision = Order, Samples = 100_000, Sampling = new() { Seed = seed } }))),
        Compared("gap", 5, (server, seed) => Last(new GapService.GapServiceClient(server).EstimateGap(
            new() { Model = newsvendor, Decision = Order, Sampling = new() { Seed = seed } }))),
        Compared("KKT test", 5, (server, seed) => Last(new KktService.KktServiceClient(server).TestKkt(
            new() { Model = newsvendor, Decision = Order, Sampling = new() { Seed = seed } }))),
        Compared("check", 10, async (server, _) =>
            await new ModelService.ModelServiceClient(server).CheckAsync(new() { Model = continuous })),
        Compared("sample", 5, Sampled),
        Compared("bad request", 5, Refused),
        ("detached solve", 8, (client, random) => Detached(client, random, drop: false)),
        ("detached solve, dropped watch", 3, (client, random) => Detached(client, random, drop: true)),
        ("detached solve, cancelled", 4, Cancelled),
        ("cancelled call", 6, (client, random) => Abandoned(client, random, drop: false)),
        ("dropped connection", 4, (client, random) => Abandoned(client, random, drop: true)),
    ];

    public SolveRequest Endless =>
        new() { Model = continuous, Certified = new() { AbsoluteGap = 1e-30, MaxSamples = 1_000_000_000 } };

    private static ModelSource Load(string folder, string name) => ModelFile.Load(Path.Combine(folder, name)).Source;

    private static void Require(bool condition, string fault) =>
        _ = condition ? 0 : throw new InvalidOperationException(fault);

    private static async Task<object> Last<T>(AsyncServerStreamingCall<T> call)
        where T : IMessage
    {
        using (call)
        {
            var last = await call.ResponseStream.ReadAllAsync().LastAsync();
            return Anonymous((IRunResult)last.Descriptor.FindFieldByName("result").Accessor.GetValue(last));
        }
    }

    private static IRunResult Anonymous(IRunResult result)
    {
        result.RunId = "";
        return result;
    }

    private (string, int, Func<MixedClient, Random, Task>) Compared(
        string name, int share, Func<CallInvoker, ulong, Task<object>> call) => (name, share, async (client, random) =>
    {
        var seed = (ulong)random.Next(Seeds);
        var answer = await call(client.Invoker, seed);
        Require(answer.Equals(await answers.GetOrAdd((name, seed), _ => call(alone, seed))), $"Wrong answer: {answer}");
    }
    );

    private SolveRequest Solve(ulong seed) =>
        new() { Model = newsvendor, Sampling = new() { Seed = seed }, Certified = new() { RelativeGap = 1e-3 } };

    private async Task<object> Uploaded(CallInvoker server, ulong seed)
    {
        using var upload = new UploadService.UploadServiceClient(server).UploadModel();
        var id = (await upload.SendAll([new() { Content = farmer.ToByteString() }])).Id;
        return await Last(new SolveService.SolveServiceClient(server).Solve(
            new() { Model = new() { Id = id }, Exact = new(), Sampling = new() { Seed = seed } }));
    }

    private async Task<object> Sampled(CallInvoker server, ulong seed)
    {
        using var call = new SamplingService.SamplingServiceClient(server).Sample(
            new() { Model = continuous, Samples = 5000, Sampling = new() { Seed = seed } });
        var events = await call.ResponseStream.ReadAllAsync().ToListAsync();
        return new ScenarioChunk { Values = { events.SelectMany(update => update.Chunk?.Values ?? []) } };
    }

    private async Task<object> Refused(CallInvoker server, ulong seed)
    {
        try
        {
            return await Last(
                new SolveService.SolveServiceClient(server).Solve(new(Solve(seed)) { Confidence = 2 + seed }));
        }
        catch (RpcException error) when (ErrorMapper.ReasonOf(error) == ErrorReason.InvalidOption)
        {
            return ErrorMapper.Describe(error);
        }
    }

    private async Task Detached(MixedClient client, Random random, bool drop)
    {
        var (seed, events) = ((ulong)random.Next(Seeds), new List<WatchRunResponse>());
        var id = (await Runs(client).StartRunAsync(new() { Request = new() { Solve = Solve(seed) } })).Run.RunId;
        if (drop)
        {
            using var cut = Runs(client).WatchRun(new() { RunId = id });
            await cut.ResponseStream.MoveNext();
            events.Add(cut.ResponseStream.Current);
            client.Drop();
        }

        using var watch = Runs(client).WatchRun(new() { RunId = id, FirstEvent = (ulong)events.Count + 1 });
        events.AddRange(await watch.ResponseStream.ReadAllAsync().Where(update => update.Number > 0).ToListAsync());
        await Runs(client).DeleteRunAsync(new() { RunId = id });
        var expected = await answers.GetOrAdd(
            ("certified solve", seed), _ => Last(new SolveService.SolveServiceClient(alone).Solve(Solve(seed))));
        Require(
            events.Index().All(each => each.Item.Number == (ulong)each.Index + 1), "An event was lost or repeated.");
        Require(expected.Equals(Anonymous(events[^1].Ended.Result.Solve)), $"Wrong answer: {events[^1]}");
    }

    private async Task Cancelled(MixedClient client, Random random)
    {
        var id = (await Runs(client).StartRunAsync(new() { Request = new() { Solve = Endless } })).Run.RunId;
        await Task.Delay(random.Next(100));
        var run = (await Runs(client).CancelRunAsync(new() { RunId = id })).Run;
        await Runs(client).DeleteRunAsync(new() { RunId = id });
        Require(run is { State: RunState.Cancelled, Result.Solve.Status: ResultStatus.LimitReached },
            $"Not cancelled: {run}");
    }

    private async Task Abandoned(MixedClient client, Random random, bool drop)
    {
        using var call = new SolveService.SolveServiceClient(client.Invoker).Solve(Endless);
        Require(await call.ResponseStream.MoveNext() && call.ResponseStream.Current.Started is not null, "No start.");
        await Task.Delay(random.Next(100));
        if (drop)
        {
            client.Drop();
        }
    }

    private static RunService.RunServiceClient Runs(MixedClient client) => new(client.Invoker);
}
