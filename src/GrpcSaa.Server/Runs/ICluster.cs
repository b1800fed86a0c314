using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Server.Runs;

/// <summary>The workers that a server may send a part of its runs to.</summary>
internal interface ICluster : IAsyncDisposable
{
    /// <summary>Returns once the first try has ended, or has taken long. Later tries go on behind it.</summary>
    Task Join(CancellationToken cancellation);

    /// <param name="runId">For the workers' logs and spans.</param>
    /// <param name="program">The run's model.</param>
    /// <param name="model">Gives that as a <see cref="PortableModel"/>'s bytes.</param>
    /// <param name="host">Takes the counts of what the workers did.</param>
    IWorkerPool WorkerPool(string runId, CompiledModel program, Func<byte[]> model, Host host);
}
