using System.Net;
using GrpcSaa.Cluster.Membership;
using GrpcSaa.Cluster.Wire;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Server.Admission;
using Microsoft.Extensions.Logging;

namespace GrpcSaa.Cluster.Serving;

/// <summary>Keeps one worker's threads supplied from the queue.</summary>
/// <param name="server">This server's settings, queue and telemetry.</param>
/// <param name="self">This server's address.</param>
/// <param name="worker">The worker.</param>
/// <param name="address">The worker's address.</param>
internal sealed class WorkerLink(Coordinator server, SiloAddress self, IWorkerGrain worker, IPEndPoint address)
{
    private readonly TaskCompletionSource greeted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly List<Task> tries = [];

    /// <summary>Ends once the first greeting has, and the worker is counted if it is ready.</summary>
    public Task Greeted => greeted.Task;

    private TaskQueue Queue => server.Queue;

    private ILogger Log => server.Log;

    /// <param name="gone">Orleans has found that the worker is no longer a member, or this server is none.</param>
    /// <param name="over">This server is no longer a member, for which no piece is to blame.</param>
    public async Task Run(CancellationToken gone, CancellationToken over)
    {
        while (!gone.IsCancellationRequested)
        {
            try
            {
                var greeting = await worker.Greet(self, server.Settings.Version).WaitAsync(gone);
                if (greeting.Version != server.Settings.Version)
                {
                    Log.WorkerRefused(address, greeting.Version, server.Settings.Version);
                    greeted.TrySetResult();
                    return;
                }

                if (greeting.Threads > 0)
                {
                    await Supply(greeting, gone, over);
                }
            }
            catch (Exception error) when (IsSilence(error))
            {
                // Whether the worker is dead is for Orleans to find. Until then it is greeted again.
            }

            greeted.TrySetResult();
            await Task.Delay(server.Settings.Pace / 4, gone).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static bool IsSilence(Exception error) =>
        error is OrleansException or TimeoutException or OperationCanceledException or ObjectDisposedException;

    /// <summary>Returns once a call has failed or the worker is leaving, and its other tasks have ended.</summary>
    private async Task Supply(Greeting greeting, CancellationToken gone, CancellationToken over)
    {
        using var free = new SemaphoreSlim(greeting.Threads);
        using var halt = CancellationTokenSource.CreateLinkedTokenSource(gone);
        Queue.Count(greeting.Threads);
        Log.WorkerIsReady(address, greeting.Threads);
        if (greeting.Processor != ClusterSettings.Processor)
        {
            Log.OtherProcessor(address, greeting.Processor, ClusterSettings.Processor);
        }

        greeted.TrySetResult();
        try
        {
            while (true)
            {
                await free.WaitAsync(halt.Token);
                var piece = await Queue.Take(halt.Token);
                var threads = 1;

                // A job with fewer pieces than the cluster has threads gives each piece several.
                var wanted = piece.IsSuspect ? greeting.Threads : Queue.Threads / piece.RemoteJob.JobOffer.Pieces;
                var patience = piece.IsSuspect ? Timeout.Infinite : 0;
                while (threads < wanted && await free.WaitAsync(patience, CancellationToken.None))
                {
                    threads++;
                }

                tries.RemoveAll(each => each.IsCompleted);
                tries.Add(Task.Run(() => Attend(piece, threads), CancellationToken.None));
            }
        }
        finally
        {
            Queue.Count(-greeting.Threads);
            Log.WorkerIsGone(address);
            await Task.WhenAll(tries);
        }

        async Task Attend(Piece piece, int threads)
        {
            if (halt.IsCancellationRequested || !await Try(piece, threads, gone, over))
            {
                await halt.CancelAsync();
            }

            Queue.Release(piece);
            free.Release(threads);
        }
    }

    /// <returns>Whether the worker is fit for more.</returns>
    private async Task<bool> Try(Piece piece, int threads, CancellationToken gone, CancellationToken over)
    {
        var remoteJob = piece.RemoteJob;
        var id = Guid.NewGuid();
        var last = (Report?)null;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(gone, remoteJob.Closed);
        try
        {
            var order = new Order(
                id, self, remoteJob.Run.Model.Value.Hash, remoteJob.Pool.Value.Hash, remoteJob.JobOffer.Terms.Value,
                piece.Index, threads, remoteJob.JobOffer.Kind, remoteJob.Run.RunId, remoteJob.TraceParent);
            server.Metrics.CountBytes("terms", order.Terms.Length);
            last = await worker.Offer(order).WaitAsync(stop.Token);
            while (last.State == TaskState.Running)
            {
                last = await worker.Poll(id).WaitAsync(stop.Token);
            }

            if (last.Answer is { } start)
            {
                var bytes = await start.Complete(offset => worker.Read(id, offset).WaitAsync(stop.Token));
                server.Metrics.CountBytes("answer", bytes.Length);
                remoteJob.Run.Host.CountScenarios(last.Counts.Scenarios, last.Counts.Solves, last.Counts.Hits);
                piece.Settle(AnswerBytes.Read(bytes));
            }
            else if (last.State == TaskState.Declined)
            {
                piece.Settle(null);
            }

            server.Metrics.CountTask($"{last.State}".ToLowerInvariant());
            return last.State != TaskState.Returned;
        }
        catch (Exception error) when (IsSilence(error))
        {
            var isLost = last is { State: TaskState.Running }
                && !remoteJob.Closed.IsCancellationRequested && !over.IsCancellationRequested;
            if (isLost)
            {
                Log.TaskLost(remoteJob.JobOffer.Kind, piece.Index + 1, remoteJob.Run.RunId, address);
                piece.Lose(
                    $"{address}, last seen using {Phrases.Count(last!.Memory.Used / Limits.Mebibyte)} of its "
                    + $"{Phrases.Count(last.Memory.Most / Limits.Mebibyte)} MiB");
            }

            server.Metrics.CountTask(isLost ? "lost" : "cancelled");
            return remoteJob.Closed.IsCancellationRequested;
        }
        catch (Exception error)
        {
            Log.TaskDeclined(remoteJob.JobOffer.Kind, piece.Index + 1, remoteJob.Run.RunId, error.Message);
            piece.Settle(null);
            return true;
        }
        finally
        {
            // Should this call be lost, the worker drops the task when the polls stop.
            Task.Run(() => worker.Drop(id), CancellationToken.None).Ignore();
        }
    }
}
