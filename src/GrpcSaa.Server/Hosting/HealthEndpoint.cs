using Grpc.Core;
using Grpc.Health.V1;
using GrpcSaa.Server.Errors;
using GrpcSaa.V1;
using Microsoft.AspNetCore.Http;
using static Grpc.Health.V1.HealthCheckResponse.Types;

namespace GrpcSaa.Server.Hosting;

/// <summary>
/// Tells gRPC and HTTP probes whether to send calls here. Unlike the library's service, it ends its watches when the
/// server closes, which they would otherwise hold up.
/// </summary>
/// <param name="services">The full names of the services.</param>
/// <param name="draining">Completes when the server takes no more work.</param>
/// <param name="closing">Is cancelled when it stops listening.</param>
internal sealed class HealthEndpoint(HashSet<string> services, Task draining, CancellationToken closing)
    : Health.HealthBase
{
    public override Task<HealthCheckResponse> Check(HealthCheckRequest request, ServerCallContext context) =>
        Answer(request) is { Status: not ServingStatus.ServiceUnknown } answer
            ? Task.FromResult(answer)
            : throw ErrorMapper.Create(
                ErrorReason.NotFound, "There is no such service. Give a full name, or none for the whole server.");

    public override async Task Watch(
        HealthCheckRequest request, IServerStreamWriter<HealthCheckResponse> responseStream, ServerCallContext context)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, closing);
        var ended = Task.Delay(Timeout.Infinite, end.Token);
        var first = Answer(request);
        await responseStream.WriteAsync(first);
        await Task.WhenAny(draining, ended);
        if (Answer(request) is var second && second.Status != first.Status)
        {
            await responseStream.WriteAsync(second);
        }

        await ended.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        throw ErrorMapper.Create(ErrorReason.Stopping, "The server is stopping. Call again.");
    }

    /// <summary>All that the HTTP port serves.</summary>
    public Task Probe(HttpContext http)
    {
        (http.Response.StatusCode, var text) = http.Request.Path.Value switch
        {
            not ("/healthz" or "/readyz") => (StatusCodes.Status404NotFound, "This port serves /healthz and /readyz."),
            _ when http.Request.Method is not ("GET" or "HEAD") => (StatusCodes.Status405MethodNotAllowed, "Use GET."),
            "/readyz" when draining.IsCompleted => (StatusCodes.Status503ServiceUnavailable, "draining"),
            _ => (StatusCodes.Status200OK, "ok"),
        };
        http.Response.ContentType = "text/plain";
        return http.Response.WriteAsync($"{text}\n");
    }

    private HealthCheckResponse Answer(HealthCheckRequest request) => new()
    {
        Status = request.Service.Length > 0 && !services.Contains(request.Service) ? ServingStatus.ServiceUnknown
            : draining.IsCompleted ? ServingStatus.NotServing
            : ServingStatus.Serving,
    };
}
