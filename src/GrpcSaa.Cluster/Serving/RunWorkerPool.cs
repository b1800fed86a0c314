using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Runtime;
using Host = GrpcSaa.Engine.Execution.Host;

namespace GrpcSaa.Cluster.Serving;

/// <summary>The workers, as one run sees them.</summary>
internal sealed record RunWorkerPool(
    TaskQueue Queue, string RunId, CompiledModel Program, Lazy<Payload> Model, Host Host) : IWorkerPool
{
    public int Threads => Queue.Threads;

    public IRemoteJob Open(JobOffer offer) => new RemoteJob(Queue, this, offer);
}
