using System.Net;
using GrpcSaa.Server.Runs;
using GrpcSaa.Server.Security;
using GrpcSaa.Server.Telemetry;
using Microsoft.Extensions.Logging;

namespace GrpcSaa.Server.Hosting;

/// <summary>How a server meets the network.</summary>
internal sealed record ServerOptions
{
    public const int DefaultPort = 50051;

    /// <summary>Kubernetes kills a pod 30 seconds after SIGTERM, unless it is told otherwise.</summary>
    public const int DefaultDrainSeconds = 25;

    public IPAddress Host { get; init; } = IPAddress.Loopback;

    /// <summary>0 is any free port.</summary>
    public int Port { get; init; } = DefaultPort;

    /// <summary>The port of the HTTP probes, if there are any.</summary>
    public int? HttpPort { get; init; }

    /// <summary>How long calls in progress get to end when the server stops.</summary>
    public TimeSpan DrainTime { get; init; } = TimeSpan.FromSeconds(DefaultDrainSeconds);

    /// <summary>A connection that is silent for this long is pinged, and closed after as long again.</summary>
    public TimeSpan KeepAlive { get; init; } = TimeSpan.FromSeconds(20);

    public BackendOptions Backend { get; init; } = new();

    public SecurityOptions Security { get; init; } = new();

    public TelemetryOptions Telemetry { get; init; } = new();

    /// <summary>Set if the server has workers.</summary>
    public Func<ILoggerFactory, ICluster>? Cluster { get; init; }

    public bool IsBeyondLoopback => !IPAddress.IsLoopback(Host);

    public bool ExposesTokens => IsBeyondLoopback && Security is { NeedsToken: true, Tls: null };
}
