using Grpc.Core;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Storage;
using GrpcSaa.Server.Telemetry;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Runs;

/// <summary>
/// The one way in which anything is computed: admitted, traced, and ended with a result or a clean error.
/// </summary>
/// <param name="capacity">What runs compete for.</param>
/// <param name="uploads">What the runs' models may name.</param>
/// <param name="telemetry">Null if nothing observes the runs.</param>
/// <param name="abort">Ends all runs, because the server is stopping.</param>
internal sealed class Runner(Capacity capacity, IUploadStore uploads, RunTelemetry? telemetry, CancellationToken abort)
{
    public ICluster? Cluster { get; init; }

    /// <summary>Does a call's work, which ends with the call.</summary>
    public Task<T> Attached<T>(ServerCallContext context, Func<RunScope, T> work) => Run(
        new RunTicket(
            Caller.Of(context), context.Method[(context.Method.LastIndexOf('/') + 1)..], context.CancellationToken),
        work);

    /// <summary>Does some work on a thread of its own.</summary>
    /// <exception cref="RpcException">The work was refused, or it failed.</exception>
    /// <exception cref="OperationCanceledException">The ticket ended the work.</exception>
    public async Task<T> Run<T>(RunTicket ticket, Func<RunScope, T> work)
    {
        using var scope = RunScope.Admit(ticket, capacity, uploads, telemetry, Cluster, abort);
        var end = telemetry?.Begin(ticket.RunId, ticket.Method, ticket.Caller, ticket.Origin, ticket.Resumes);
        try
        {
            var result = await scope.Compute(() => work(scope));
            end?.Invoke(ticket.Interrupted.IsCancellationRequested ? "cancelled" : "done", false);
            return result;
        }
        catch (Exception) when (ticket.Ended.IsCancellationRequested)
        {
            end?.Invoke(ticket.Origin is null ? "cancelled" : "suspended", false);
            throw new OperationCanceledException(ticket.Ended);
        }
        catch (Exception error)
        {
            var refusal = abort.IsCancellationRequested ? RunSlots.Stopping() : Explain(error, scope.Models.Origin);
            end?.Invoke(ErrorMapper.Name(ErrorMapper.Describe(refusal).Reason).ToLowerInvariant(), true);
            throw refusal;
        }
    }

    /// <summary>Any error as the caller will see it. One that is no refusal is logged as a fault.</summary>
    public RpcException Explain(Exception error, ModelOrigin? origin = null)
    {
        if (error is StoreFailure failure)
        {
            return StoreErrors.Map(failure, capacity.Limits);
        }

        if (ErrorMapper.Refusal(error, origin) is { } refusal)
        {
            return refusal;
        }

        telemetry?.Fault(error);
        return ErrorMapper.Create(
            ErrorReason.Fault,
            error is DllNotFoundException
                ? error.Message
                : $"This is a fault in the server. Please report it. {error.GetType().Name}: {error.Message}");
    }
}
