using GrpcSaa.Cluster.Membership;
using GrpcSaa.Cluster.Wire;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Server.Runs;
using GrpcSaa.Server.Telemetry;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Host = GrpcSaa.Engine.Execution.Host;

namespace GrpcSaa.Cluster.Serving;

/// <summary>A server's part in its cluster: one queue, and a link to each worker that Orleans lists.</summary>
internal sealed class Coordinator : ICluster, IRole
{
    private readonly TaskCompletionSource<Task> greetings = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ILoggerFactory logs;
    private Member? member;

    public Coordinator(ClusterSettings settings, ILoggerFactory logs, TimeProvider? time = null)
    {
        Settings = settings;
        this.logs = logs;
        Log = logs.CreateLogger(RunTelemetry.Name);
        Queue = new(10 * settings.Pace, time ?? TimeProvider.System);
        Metrics = new(Queue);
    }

    public string Name => IRole.Server;

    public ClusterSettings Settings { get; }

    public TaskQueue Queue { get; }

    public ClusterMetrics Metrics { get; }

    public ILogger Log { get; }

    public async Task Join(CancellationToken cancellation)
    {
        member = new Member(Settings, this, logs);
        await member.Tried.WaitAsync(cancellation);
        if (member.Joined.IsCompleted)
        {
            // This wait lets the first run find the workers that were there already.
            await Task.WhenAny(greetings.Task.Unwrap(), Task.Delay(Settings.Pace, cancellation));
        }
    }

    public IWorkerPool WorkerPool(string runId, CompiledModel program, Func<byte[]> model, Host host) =>
        new RunWorkerPool(Queue, runId, program, new(() => new(model())), host);

    public async Task Play(SiloLifetime lifetime, CancellationToken over)
    {
        var links = new Dictionary<SiloAddress, (WorkerLink Link, CancellationTokenSource Gone, Task Running)>();
        try
        {
            await foreach (var snapshot in lifetime.Members.MembershipUpdates.WithCancellation(over))
            {
                var workers = snapshot.Members.Values
                    .Where(each => each is { Name: IRole.Worker, Status: SiloStatus.Active })
                    .Select(each => each.SiloAddress).ToList();
                await Task.WhenAll(links.Keys.Except(workers).ToList().Select(End));
                foreach (var address in workers.Except(links.Keys).ToList())
                {
                    var worker = lifetime.At<IWorkerGrain>(address);
                    var link = new WorkerLink(this, lifetime.Address, worker, address.Endpoint);
                    var gone = new CancellationTokenSource();
                    links[address] = (link, gone, link.Run(gone.Token, over));
                }

                greetings.TrySetResult(Task.WhenAll(links.Values.Select(each => each.Link.Greeted)));
            }
        }
        finally
        {
            await Task.WhenAll(links.Keys.ToList().Select(End));
        }

        async Task End(SiloAddress address)
        {
            links.Remove(address, out var each);
            using var gone = each.Gone;
            await gone.CancelAsync();
            await each.Running;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (member?.DisposeAsync() ?? default);
        Metrics.Dispose();
    }
}

[AtMember, Reentrant, GrainType("server")]
internal sealed class ServerGrain(Coordinator server) : Grain, IServerGrain
{
    public Task<Chunk> Fetch(string hash, int offset)
    {
        var payload = server.Queue.Find(hash) ?? throw new OperationCanceledException("The job has ended.");
        var chunk = Chunk.Of(payload.Bytes, offset);
        server.Metrics.CountBytes("model or pool", chunk.Part.Length);
        return Task.FromResult(chunk);
    }
}
