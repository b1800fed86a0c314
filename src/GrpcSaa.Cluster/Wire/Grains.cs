using Orleans.Concurrency;

namespace GrpcSaa.Cluster.Wire;

/// <summary>A worker, as servers call it. Every call is short, however long its task is.</summary>
[Alias("worker")]
internal interface IWorkerGrain : IGrainWithStringKey
{
    /// <summary>Members of all versions must understand this call, so it and its answer may only gain fields.</summary>
    [Alias("greet")]
    Task<Greeting> Greet(SiloAddress server, string version);

    /// <summary>
    /// Hands over a task. It starts with the first poll, so the server knows of any that kills a worker.
    /// </summary>
    /// <returns>A report that the task is running, or is returned because the worker is leaving.</returns>
    [Alias("offer")]
    Task<Report> Offer(Order order);

    /// <summary>Waits a little for a task to end. One that is not polled for long is dropped.</summary>
    [Alias("poll")]
    Task<Report> Poll(Guid task);

    /// <summary>A further part of a <see cref="Report.Answer"/>.</summary>
    [Alias("read")]
    Task<Chunk> Read(Guid task, int offset);

    /// <summary>Cancels a task, or forgets its answer.</summary>
    [Alias("drop")]
    [OneWay]
    Task Drop(Guid task);
}

/// <summary>A server, as workers call it.</summary>
[Alias("server")]
internal interface IServerGrain : IGrainWithStringKey
{
    /// <summary>A part of the model or the pool with a hash.</summary>
    [Alias("fetch")]
    Task<Chunk> Fetch(string hash, int offset);
}
