using System.Collections.Concurrent;
using Grpc.Core;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Runs;

/// <summary>
/// Puts a run's questions to the client that has its function, and hands each answer to the thread that asked.
/// </summary>
internal sealed class CallbackLink(IServerStreamWriter<RunCallbackResponse> stream)
{
    private readonly ConcurrentDictionary<ulong, TaskCompletionSource<CallbackAnswer>> open = [];

    /// <summary>Ends, with the cause, once no more answers can come.</summary>
    private readonly TaskCompletionSource<Exception> broken = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private readonly Lock writing = new();
    private CallbackHeader? header;
    private ulong asked;
    private bool closed;

    /// <summary>The model with this link as its function.</summary>
    public CallbackProgram Attach(CallbackProgram program, RunScope scope)
    {
        header = new CallbackHeader
        {
            Variables = { program.First.Layout.Names },
            Quantities = { program.Randomness.Names },
        };
        return program with
        {
            Function = (decision, scenarios, count, subgradients, cancellation) => Ask(
                new CallbackBlock
                {
                    Decision = { decision },
                    Count = (uint)count,
                    Scenarios = new() { Values = { scenarios } },
                    WantsSubgradients = subgradients,
                },
                scope,
                cancellation),
        };
    }

    /// <summary>Sends an event, from any of the run's threads.</summary>
    public void Send(RunCallbackResponse update, RunScope scope)
    {
        lock (writing)
        {
            // A thread can outlast a run that its time limit has ended.
            (closed ? Task.FromCanceled(new(canceled: true)) : scope.Send(stream, update)).GetAwaiter().GetResult();
            closed = update.Result is not null;
        }

        if (update.Started is not null)
        {
            Send(new() { Header = header }, scope);
        }
    }

    /// <summary>Waits for a write that is under way, and refuses later ones.</summary>
    public void Close()
    {
        lock (writing)
        {
            closed = true;
        }
    }

    /// <summary>Reads the client's messages until it stops sending, errs, or the run is over.</summary>
    public async Task Listen(IAsyncStreamReader<RunCallbackRequest> requests, CancellationToken over)
    {
        try
        {
            while (await requests.MoveNext(over))
            {
                Take(requests.Current);
            }

            throw Fault("The client closed its stream before the run had ended, so no more blocks can be answered.");
        }
        catch (Exception error)
        {
            broken.SetResult(error is RpcException { StatusCode: StatusCode.Cancelled } or OperationCanceledException
                ? Fault("The client went away before the run had ended.")
                : error);
        }
    }

    private static Failure Fault(string message) => new(FailureKind.Callback, message);

    private void Take(RunCallbackRequest message)
    {
        if (message.Answer is not { } answer)
        {
            throw Fault(message.HasFailure
                ? $"The callback failed: {message.Failure}"
                : "After 'start', each message must be an 'answer' or a 'failure'.");
        }

        if (!open.TryRemove(answer.Id, out var waiting))
        {
            throw Fault($"The client answered block {answer.Id}, which was never sent or has been answered.");
        }

        waiting.SetResult(answer);
    }

    private (double[] Costs, double[] Subgradients) Ask(CallbackBlock block, RunScope scope, CancellationToken stop)
    {
        block.Id = Interlocked.Increment(ref asked);
        var answer = open[block.Id] = new();

        // The work is the client's now, so another run may have the core.
        scope.GiveCore();
        Send(new() { Block = block }, scope);
        Task.WaitAny([answer.Task, broken.Task], stop);
        scope.TakeCore();
        return answer.Task.IsCompleted
            ? ([.. answer.Task.Result.Costs], [.. answer.Task.Result.Subgradients])
            : throw broken.Task.Result;
    }
}
