using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Security;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace GrpcSaa.Server.Hosting;

/// <summary>The server's ports: HTTP/2 alone for gRPC, and HTTP/1.1 alone for probes.</summary>
internal sealed class Listeners(ServerOptions options)
{
    /// <summary>Room on a connection for health checks, and for the calls that are to be refused.</summary>
    private const int SpareStreams = 100;

    private ListenOptions? grpc, probes;

    /// <summary>Has its port once the server has started.</summary>
    public Uri Address => new($"{(options.Security.Tls is null ? "http" : "https")}://{grpc!.IPEndPoint}");

    public Uri? ProbeAddress => probes is null ? null : new($"http://{probes.IPEndPoint}");

    public void Configure(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;

        // Streams may be long and slow. It is the pings that tell a slow client from one that has vanished.
        kestrel.Limits.MaxRequestBodySize = null;
        kestrel.Limits.MinRequestBodyDataRate = kestrel.Limits.MinResponseDataRate = null;
        kestrel.Limits.Http2.KeepAlivePingDelay = kestrel.Limits.Http2.KeepAlivePingTimeout = options.KeepAlive;

        // Past this number a client queues its calls in silence, so the limit that has a name must come first.
        kestrel.Limits.Http2.MaxStreamsPerConnection =
            int.CreateSaturating((long)options.Backend.Limits[Limit.CallerCalls] + SpareStreams);

        kestrel.Listen(options.Host, options.Port, listener =>
        {
            grpc = listener;
            listener.Protocols = HttpProtocols.Http2;
            if (options.Security.Tls is { } files)
            {
                var tls = new ServerTls(files, kestrel.ApplicationServices.GetRequiredService<ILogger<ServerTls>>());
                listener.UseHttps(new TlsHandshakeCallbackOptions { OnConnection = tls.Handshake });
            }
        });
        if (options.HttpPort is { } port)
        {
            kestrel.Listen(
                options.Host, port, listener => (probes, listener.Protocols) = (listener, HttpProtocols.Http1));
        }
    }
}
