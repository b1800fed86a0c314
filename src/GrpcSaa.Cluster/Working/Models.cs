using Grpc.Core;
using GrpcSaa.Cluster.Membership;
using GrpcSaa.Cluster.Wire;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Runtime;
using GrpcSaa.Engine.Runtime.Jobs;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Runs;
using Microsoft.Extensions.Logging;

namespace GrpcSaa.Cluster.Working;

/// <summary>A worker's compiled models and their pools, each fetched when a task first names it.</summary>
internal sealed class Models : IDisposable
{
    private const int IdleModels = 8, IdlePools = 4;

    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);

    private readonly SharedCache<Shop> shops = new(IdleModels);
    private readonly MemoryBudget memory;
    private readonly int threads;
    private readonly ILogger log;
    private readonly Timer housekeeping;

    public Models(MemoryBudget memory, int threads, ILogger log)
    {
        this.memory = memory;
        this.threads = threads;
        this.log = log;
        housekeeping = new(_ => shops.Expire(Lifetime), null, Lifetime / 10, Lifetime / 10);
    }

    /// <summary>Does a task, on a thread that may block.</summary>
    public Answer Do(Order order, IServerGrain server, Workers workers)
    {
        using var model = shops.Borrow(order.Model, () => Open(Fetch("model", order.Model)), out var shop);
        using var state =
            shop.Pools.Borrow(order.Pool, () => shop.Work.Pool(Fetch("pool", order.Pool)), out var pool);
        workers.Host.TakeCore();
        return shop.Work.Do(order.Terms, pool, order.Piece, workers);

        byte[] Fetch(string subject, string hash)
        {
            var bytes = server.Fetch(hash, 0).GetAwaiter().GetResult()
                .Complete(offset => server.Fetch(hash, offset)).GetAwaiter().GetResult();
            log.Fetched(subject, bytes.Length);
            return bytes;
        }
    }

    public void Dispose()
    {
        housekeeping.Dispose();
        shops.Dispose();
    }

    private Shop Open(byte[] model)
    {
        var program = PortableModel.Compile(model, CancellationToken.None);
        var bytes = Footprint.Of(program, threads);
        IDisposable room;
        try
        {
            room = memory.Reserve(bytes, "The model");
        }
        catch (RpcException)
        {
            shops.Expire(TimeSpan.Zero);
            room = memory.Reserve(bytes, "The model");
        }

        return new(new(program), new(IdlePools), room);
    }

    private sealed record Shop(JobRunner Work, SharedCache<IRunState> Pools, IDisposable Room) : IDisposable
    {
        public void Dispose()
        {
            Work.Dispose();
            Room.Dispose();
        }
    }
}
