using System.Collections.Concurrent;
using GrpcSaa.Cluster.Membership;
using GrpcSaa.Cluster.Wire;
using GrpcSaa.Server.Admission;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;

namespace GrpcSaa.Cluster.Working;

/// <summary>A worker's part in its cluster: the tasks that servers have given it, and what those share.</summary>
internal sealed class WorkerRole : IRole, IDisposable
{
    private static readonly TimeSpan PollTime = TimeSpan.FromSeconds(1), Abandoned = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<Guid, Assignment> tasks = [];
    private readonly ConcurrentDictionary<SiloAddress, bool> servers = [];
    private readonly TaskCompletionSource<string> refusal = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly WorkerOptions options;
    private volatile SiloLifetime? lifetime;
    private volatile bool isLeaving;

    public WorkerRole(WorkerOptions options, ILogger log)
    {
        this.options = options;
        Log = log;
        Memory = new(options.Limits);
        (Cores, Models) = (new(options.Threads, TimeProvider.System), new(Memory, options.Threads, log));
    }

    public string Name => IRole.Worker;

    public ILogger Log { get; }

    public MemoryBudget Memory { get; }

    public CoreQueue Cores { get; }

    public Models Models { get; }

    /// <summary>Says why, once a server has refused this worker and no other is using it.</summary>
    public Task<string> Refusal => refusal.Task;

    public async Task Play(SiloLifetime lifetime, CancellationToken over)
    {
        this.lifetime = lifetime;
        await Task.Delay(Timeout.Infinite, over).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        this.lifetime = null;

        // The polls in progress hand the tasks back, so that no server takes this for a death.
        var hadTasks = !tasks.IsEmpty;
        tasks.Keys.ToList().ForEach(Drop);
        await Task.Delay(hadTasks ? PollTime / 4 : TimeSpan.Zero, CancellationToken.None);
    }

    /// <summary>Takes no more tasks, and waits for those in progress to be done and collected.</summary>
    public async Task Drain()
    {
        isLeaving = true;
        using var patience = new CancellationTokenSource(options.DrainTime);
        while (!tasks.IsEmpty && !patience.IsCancellationRequested)
        {
            await Task.Delay(PollTime / 50);
        }
    }

    public Greeting Greet(SiloAddress server, string version, ClusterMembershipSnapshot members)
    {
        var own = options.Cluster.Version;
        foreach (var gone in servers.Keys.Where(each => members.GetSiloStatus(each).IsTerminating()))
        {
            servers.TryRemove(gone, out _);
        }

        if (version == own)
        {
            servers[server] = true;
        }
        else if (!servers.Keys.Any(each => members.GetSiloStatus(each) == SiloStatus.Active))
        {
            refusal.TrySetResult(
                $"The server at {server.Endpoint} refused this worker: the server is version {version}, and this is "
                + $"{own}. Run the same build on both, or give each version its own --cluster-name.");
        }

        return new(own, ClusterSettings.Processor, isLeaving || lifetime is null ? 0 : options.Threads);
    }

    public Report Offer(Order order)
    {
        if (isLeaving || lifetime is not { } joined)
        {
            return new(TaskState.Returned);
        }

        var stop = new CancellationTokenSource(Abandoned);
        tasks[order.Id] = new(order, this, joined.At<IServerGrain>(order.Server), stop);
        stop.Token.Register(() => tasks.TryRemove(order.Id, out _));
        return Running();
    }

    public async Task<Report> Poll(Guid id)
    {
        if (Find(id) is not { } task)
        {
            return new(TaskState.Returned);
        }

        var outcome = task.Outcome();
        await ((Task)outcome.WaitAsync(PollTime, task.Stop.Token)).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return task.Stop.IsCancellationRequested ? new(TaskState.Returned)
            : outcome.IsCompleted ? await outcome
            : Running();
    }

    public Chunk Read(Guid id, int offset) =>
        Chunk.Of(Find(id)?.Answer ?? throw new OperationCanceledException("The task was dropped."), offset);

    public void Drop(Guid id) => tasks.GetValueOrDefault(id)?.Stop.Cancel();

    public void Dispose() => Models.Dispose();

    private static Report Running() =>
        new(TaskState.Running) { Memory = (Environment.WorkingSet, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes) };

    private Assignment? Find(Guid id)
    {
        var task = tasks.GetValueOrDefault(id);
        task?.Stop.CancelAfter(Abandoned);
        return task;
    }
}

[AtMember, Reentrant, GrainType("worker")]
internal sealed class WorkerGrain(WorkerRole role, IClusterMembershipService members) : Grain, IWorkerGrain
{
    public Task<Greeting> Greet(SiloAddress server, string version) =>
        Task.FromResult(role.Greet(server, version, members.CurrentSnapshot));

    public Task<Report> Offer(Order order) => Task.FromResult(role.Offer(order));

    public Task<Report> Poll(Guid task) => role.Poll(task);

    public Task<Chunk> Read(Guid task, int offset) => Task.FromResult(role.Read(task, offset));

    public Task Drop(Guid task)
    {
        role.Drop(task);
        return Task.CompletedTask;
    }
}
