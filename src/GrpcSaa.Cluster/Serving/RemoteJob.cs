using System.Collections.Concurrent;
using System.Diagnostics;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Cluster.Serving;

/// <summary>One job's pieces, as the run that waits for them sees them.</summary>
internal sealed class RemoteJob(TaskQueue queue, RunWorkerPool run, JobOffer offer) : IRemoteJob
{
    private readonly ConcurrentDictionary<int, Piece> pieces = [];
    private readonly CancellationTokenSource closed = new();

    public RunWorkerPool Run => run;

    public JobOffer JobOffer => offer;

    public Lazy<Payload> Pool { get; } = new(() => new(offer.Pool.Value));

    public string? TraceParent { get; } = Activity.Current?.Id;

    /// <summary>Comes when no answer is wanted any more.</summary>
    public CancellationToken Closed => closed.Token;

    public void Offer(int piece)
    {
        var offered = new Piece(this, piece);
        pieces[piece] = offered;
        queue.Add(offered);
    }

    public Answer? Await(int piece, CancellationToken cancellation)
    {
        pieces.TryRemove(piece, out var own);
        Task[] outcome = [own!.Outcome];
        do
        {
            queue.TakeBackIfNeglected(own);
        }
        while (Task.WaitAny(outcome, (int)TaskQueue.Neglect.TotalMilliseconds, cancellation) < 0);
        return own.Outcome.GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        queue.Close(this);
        closed.Cancel();
    }
}
