using System.Diagnostics;
using Grpc.Core;
using GrpcSaa.Cluster.Membership;
using GrpcSaa.Cluster.Wire;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Telemetry;

namespace GrpcSaa.Cluster.Working;

/// <summary>One task on a worker. It runs on threads of its own, and so never holds up Orleans' scheduler.</summary>
/// <param name="order">The task.</param>
/// <param name="role">What the worker's tasks share.</param>
/// <param name="server">Has the task's model and pool.</param>
/// <param name="stop">Cancels the task.</param>
internal sealed class Assignment(Order order, WorkerRole role, IServerGrain server, CancellationTokenSource stop)
{
    private static readonly ActivitySource Spans = new(RunTelemetry.Name);

    private Task<Report>? outcome;

    public CancellationTokenSource Stop => stop;

    public byte[] Answer { get; private set; } = [];

    /// <summary>Starts the task, the first time. Calls come from one grain, and so one at a time.</summary>
    public Task<Report> Outcome() => outcome ??=
        Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private Report Run()
    {
        var number = order.Piece + 1;
        var startedAt = Stopwatch.GetTimestamp();
        ActivityContext.TryParse(order.TraceParent, null, isRemote: true, out var parent);
        Activity.Current = null;
        using var span = Spans.StartActivity(
            order.Kind, ActivityKind.Internal, parent,
            [new($"saa.{order.Kind}.number", number), new("saa.run.id", order.RunId)]);
        role.Log.TaskStarted(order.Kind, number, order.RunId);
        var report = Compute();
        var ending = report.State == TaskState.Returned ? "cancelled" : $"{report.State}".ToLowerInvariant();
        var seconds = Stopwatch.GetElapsedTime(startedAt).TotalSeconds;
        span?.SetTag("saa.task.outcome", ending);
        role.Log.TaskEnded(order.Kind, number, order.RunId, ending, seconds);
        return report;
    }

    private Report Compute()
    {
        using var host = new TaskHost(role.Cores.Open(Caller.Anonymous, stop.Token), role.Memory);
        using var workers = new Workers(order.Threads, stop.Token) { Host = host };
        try
        {
            Answer = AnswerBytes.Write(role.Models.Do(order, server, workers));
            return new(TaskState.Done) { Counts = host.Counts, Answer = Chunk.Of(Answer, 0) };
        }
        catch (Exception error) when (error is OperationCanceledException or OrleansException or TimeoutException)
        {
            return new(TaskState.Returned);
        }
        catch (Exception error)
        {
            // A refusal of the model is the run's own business, and may quote the model.
            if (error is not (Failure or Engine.Inference.Estimation.NoRecourseException))
            {
                var cause = (error as RpcException)?.Status.Detail ?? $"{error.GetType().Name}: {error.Message}";
                role.Log.TaskDeclined(order.Kind, order.Piece + 1, order.RunId, cause);
            }

            return new(TaskState.Declined);
        }
        finally
        {
            host.GiveCore();
        }
    }

    /// <summary>Shares the worker's cores and memory, and keeps the counts for the server to take once.</summary>
    private sealed class TaskHost(CoreQueue.Share share, MemoryBudget memory) : SharingHost(share, memory), IDisposable
    {
        private long scenarios, solves, hits;

        public (long Scenarios, long Solves, long Hits) Counts => (scenarios, solves, hits);

        public override void CountScenarios(long scenarios, long solves, long hits)
        {
            Interlocked.Add(ref this.scenarios, scenarios);
            Interlocked.Add(ref this.solves, solves);
            Interlocked.Add(ref this.hits, hits);
        }

        public void Dispose() => Share.Dispose();
    }
}
