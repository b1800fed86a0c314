using System.Net;
using System.Net.Sockets;
using GrpcSaa.Server.Security;
using StackExchange.Redis;

namespace GrpcSaa.Cluster.Membership;

/// <summary>The way to the Redis that holds the list of members. No error quotes its password.</summary>
internal static class RedisLink
{
    private const int DefaultPort = 6379;

    public static string Address(ClusterSettings settings) => $"{settings.Redis.Host}:{Port(settings)}";

    /// <summary>A connection that mends itself once it has been made.</summary>
    /// <exception cref="IOException">It could not be made.</exception>
    public static async Task<IConnectionMultiplexer> Connect(ClusterSettings settings, ClusterTls? tls)
    {
        var url = settings.Redis;
        var patience = (int)(2.5 * settings.Pace.TotalMilliseconds);
        var options = new ConfigurationOptions
        {
            EndPoints = { { url.IdnHost, Port(settings) } },
            User = url.UserInfo is "" ? null : Uri.UnescapeDataString(url.UserInfo),
            Password = settings.PasswordFile is { } path ? Pem.Text(path).Trim() : null,
            DefaultDatabase = int.TryParse(url.AbsolutePath.Trim('/'), out var database) ? database : 0,
            Ssl = url.Scheme == "rediss",
            SslClientAuthenticationOptions = tls is null ? null : tls.ToRedis,
            ConnectTimeout = Math.Max(patience, 5000),
            AsyncTimeout = patience,
            AbortOnConnectFail = true,
            ConnectRetry = 1,
            ReconnectRetryPolicy = new LinearRetry((int)settings.Pace.TotalMilliseconds / 2),
        };
        try
        {
            return await ConnectionMultiplexer.ConnectAsync(options);
        }
        catch (RedisConnectionException error)
        {
            throw new IOException(error.FailureType == ConnectionFailureType.AuthenticationFailure
                ? "Redis did not accept this member's password or TLS, or its own certificate is not trusted."
                : "Redis does not answer there.");
        }
    }

    /// <summary>This machine's address on the route to Redis. Connecting a UDP socket sends nothing.</summary>
    public static async Task<IPAddress> OwnAddress(ClusterSettings settings, CancellationToken cancellation)
    {
        var redis = (await Dns.GetHostAddressesAsync(settings.Redis.IdnHost, cancellation))
            .MinBy(address => address.AddressFamily)!;
        using var socket = new Socket(redis.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        await socket.ConnectAsync(redis, Port(settings), cancellation);
        return ((IPEndPoint)socket.LocalEndPoint!).Address;
    }

    private static int Port(ClusterSettings settings) =>
        settings.Redis.IsDefaultPort ? DefaultPort : settings.Redis.Port;
}
