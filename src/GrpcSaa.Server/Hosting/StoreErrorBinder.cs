using Grpc.Core;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Runs;
using GrpcSaa.Server.Storage;

namespace GrpcSaa.Server.Hosting;

/// <summary>Binds a service anew, so that a <see cref="StoreFailure"/> ends any of its calls with a status.</summary>
/// <remarks>The web host's interceptors would not do: calls within the process do not pass them.</remarks>
internal sealed class StoreErrorBinder : ServiceBinderBase
{
    private readonly ServerServiceDefinition.Builder bound = ServerServiceDefinition.CreateBuilder();
    private readonly Limits limits;

    private StoreErrorBinder(Limits limits) => this.limits = limits;

    public static ServerServiceDefinition Wrap(ServerServiceDefinition service, Limits limits)
    {
        var binder = new StoreErrorBinder(limits);
        service.BindService(binder);
        return binder.bound.Build();
    }

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method, UnaryServerMethod<TRequest, TResponse>? handler) =>
        bound.AddMethod(method, (request, call) => Guard(() => handler!(request, call)));

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method, ClientStreamingServerMethod<TRequest, TResponse>? handler) =>
        bound.AddMethod(method, (requests, call) => Guard(() => handler!(requests, call)));

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method, ServerStreamingServerMethod<TRequest, TResponse>? handler) =>
        bound.AddMethod(method, (request, responses, call) => Guard(() => handler!(request, responses, call)));

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method, DuplexStreamingServerMethod<TRequest, TResponse>? handler) =>
        bound.AddMethod(method, (requests, responses, call) => Guard(() => handler!(requests, responses, call)));

    private async Task<T> Guard<T>(Func<Task<T>> handle)
    {
        try
        {
            return await handle();
        }
        catch (StoreFailure failure)
        {
            throw StoreErrors.Map(failure, limits);
        }
    }

    private async Task Guard(Func<Task> handle)
    {
        try
        {
            await handle();
        }
        catch (StoreFailure failure)
        {
            throw StoreErrors.Map(failure, limits);
        }
    }
}
