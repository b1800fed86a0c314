using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime.Jobs;

namespace GrpcSaa.Engine.Runtime;

/// <summary>A job as other processes get it.</summary>
/// <param name="Kind">What one piece is called.</param>
/// <param name="Terms">The job and its sampler, for a <see cref="JobRunner"/>.</param>
/// <param name="Pool">The state that every piece starts from. It is written only if a worker needs it.</param>
/// <param name="Pieces">How many there are.</param>
internal sealed record JobOffer(string Kind, Lazy<byte[]> Terms, Lazy<byte[]> Pool, int Pieces);

/// <summary>Other processes that can have one run's model, and do pieces of its jobs.</summary>
internal interface IWorkerPool
{
    CompiledModel Program { get; }

    /// <summary>The threads that they have now.</summary>
    int Threads { get; }

    IRemoteJob Open(JobOffer offer);
}

/// <summary>The pieces of one job that were offered. Disposing of it stops those that have not ended.</summary>
internal interface IRemoteJob : IDisposable
{
    void Offer(int piece);

    /// <summary>Waits for a piece that was offered. Any thread may, once for each.</summary>
    /// <returns>Null if the caller must do it.</returns>
    /// <exception cref="Failure">It keeps killing the workers.</exception>
    Answer? Await(int piece, CancellationToken cancellation);
}

/// <summary>One piece's result, and what it added to the pool's state if that is wanted.</summary>
internal sealed record Answer(byte[] Result, byte[] State);
