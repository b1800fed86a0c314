using System.Net;
using System.Runtime;
using GrpcSaa.Cluster.Membership;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Hosting;
using GrpcSaa.Server.Runs;
using GrpcSaa.Server.Telemetry;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GrpcSaa.Cluster.Working;

/// <summary>What a worker may use, and what it logs.</summary>
internal sealed record WorkerOptions(ClusterSettings Cluster)
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The limits, of which only the one on memory applies.</summary>
    public Limits Limits { get; init; } = new();

    /// <summary>How long tasks in progress get to end when it stops. The rest go back to their servers.</summary>
    public TimeSpan DrainTime { get; init; } = TimeSpan.FromSeconds(ServerOptions.DefaultDrainSeconds);

    public TelemetryOptions Telemetry { get; init; } = new();
}

/// <summary>A process that does tasks for the servers of its cluster.</summary>
internal static class SaaWorker
{
    /// <summary>Works until it is stopped.</summary>
    /// <param name="options">The cluster and the limits.</param>
    /// <param name="joined">Is given the worker's address once it has joined.</param>
    /// <param name="stop">Makes the worker drain and leave.</param>
    /// <exception cref="ClusterException">The worker cannot listen, or it was refused.</exception>
    public static async Task Run(WorkerOptions options, Action<IPEndPoint> joined, CancellationToken stop)
    {
        // Every core is meant to be computing, so there is none for collecting in the background.
        GCSettings.LatencyMode = GCLatencyMode.Batch;
        var builder = Host.CreateEmptyApplicationBuilder(new());
        var warnings = builder.AddTelemetry(options.Telemetry);
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        using var telemetry = builder.Build();
        await telemetry.StartAsync(stop);
        var logs = telemetry.Services.GetRequiredService<ILoggerFactory>();
        warnings.ForEach(logs.CreateLogger(RunTelemetry.Name).BadSetting);
        await Run(options, logs, joined, stop);
    }

    /// <summary>Runs a worker until it is stopped, with logs that are set up already.</summary>
    public static async Task Run(
        WorkerOptions options, ILoggerFactory logs, Action<IPEndPoint> joined, CancellationToken stop)
    {
        using var role = new WorkerRole(options, logs.CreateLogger(RunTelemetry.Name));
        await using var member = new Member(options.Cluster, role, logs);
        var ended = Task.WhenAny(role.Refusal, Task.Delay(Timeout.Infinite, stop));
        if (await Task.WhenAny(member.Joined, ended) == member.Joined)
        {
            joined(await member.Joined);
        }

        await ended;
        await role.Drain();
        if (role.Refusal.IsCompleted)
        {
            throw new ClusterException(await role.Refusal);
        }
    }
}
