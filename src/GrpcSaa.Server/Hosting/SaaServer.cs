using System.Diagnostics;
using Grpc.Health.V1;
using Grpc.Reflection;
using GrpcSaa.Server.Runs;
using GrpcSaa.Server.Security;
using GrpcSaa.Server.Telemetry;
using GrpcSaa.Server.Transport;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace GrpcSaa.Server.Hosting;

/// <summary>The services over HTTP/2, with authentication, limits, health, reflection and telemetry.</summary>
internal sealed partial class SaaServer : IAsyncDisposable
{
    /// <summary>Calls to storage block their threads briefly, and the pool is slow to add more.</summary>
    private const int LeastThreads = 32;

    /// <summary>The least time for the last statuses to reach their clients.</summary>
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource draining = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly WebApplication application;
    private readonly ServerOptions options;
    private readonly Listeners listeners;
    private readonly ILogger log;
    private readonly ICluster? cluster;

    private SaaServer(ServerOptions options)
    {
        this.options = options;
        listeners = new Listeners(options);

        // The empty builder reads no settings files or variables, which could otherwise open more addresses.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(listeners.Configure);
        var warnings = builder.AddTelemetry(options.Telemetry);
        builder.Services
            .Configure<HostOptions>(host => host.ShutdownTimeout = Timeout.InfiniteTimeSpan)
            .AddSingleton<IHostLifetime, NoSignals>()
            .AddSingleton(options.Security)
            .AddSingleton<Authenticator>()
            .AddSingleton(options.Backend.Limits)
            .AddSingleton<CallerQuota>()
            .AddSingleton<Gate>()
            .AddSingleton<CallTelemetry>()
            .AddRouting()
            .AddGrpc();
        application = builder.Build();

        log = application.Services.GetRequiredService<ILogger<SaaServer>>();
        warnings.ForEach(log.BadSetting);
        var logs = application.Services.GetRequiredService<ILoggerFactory>();
        cluster = options.Cluster?.Invoke(logs);
        Backend = new Backend(options.Backend, logs, cluster);
    }

    public Uri Address => listeners.Address;

    /// <summary>Where the HTTP probes are, if there are any.</summary>
    public Uri? ProbeAddress => listeners.ProbeAddress;

    public Backend Backend { get; }

    /// <summary>Starts on loopback with the default settings, but gives calls no time when it stops.</summary>
    /// <param name="port">The port, or 0 for any free one.</param>
    /// <param name="cancellation">Stops the start.</param>
    public static Task<SaaServer> Start(int port, CancellationToken cancellation = default) =>
        Start(new ServerOptions { Port = port, DrainTime = TimeSpan.Zero }, cancellation);

    /// <exception cref="IOException">A port is taken.</exception>
    /// <exception cref="Formats.Input.FormatError">A file of certificates or keys cannot be used.</exception>
    /// <exception cref="Storage.StorageException">The data folder cannot be used.</exception>
    /// <exception cref="ClusterException">The cluster's port cannot be had.</exception>
    public static async Task<SaaServer> Start(ServerOptions options, CancellationToken cancellation = default)
    {
        ThreadPool.GetMinThreads(out var workers, out var completions);
        ThreadPool.SetMinThreads(Math.Max(workers, LeastThreads), completions);

        // Without this, a compressed message that is cut short inflates to a part of itself.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

        var server = new SaaServer(options);
        try
        {
            await server.Listen(cancellation);
            return server;
        }
        catch
        {
            await server.Release();
            throw;
        }
    }

    /// <summary>Drains, stops listening, and sends what telemetry is left.</summary>
    public async ValueTask DisposeAsync()
    {
        if (!draining.TrySetResult())
        {
            return;
        }

        // The ports stay open while runs end, so that probes and new runs are told why.
        Draining(log, options.DrainTime.TotalSeconds);
        var clock = Stopwatch.StartNew();
        await Backend.Drain(options.DrainTime);

        var left = options.DrainTime - clock.Elapsed;
        using var patience = new CancellationTokenSource(left > Farewell ? left : Farewell);
        await application.StopAsync(patience.Token);
        await Release();
    }

    private async Task Listen(CancellationToken cancellation)
    {
        Backend.Open();
        Route();
        await application.StartAsync(cancellation);
        await (cluster?.Join(cancellation) ?? Task.CompletedTask);
        Backend.Resume();
        Listening(log, Address);
        if (options.ExposesTokens)
        {
            log.TokensInPlainText();
        }
    }

    private void Route()
    {
        var intake = Intake.Of(options.Backend.Limits, Backend.Memory);
        var api = new GuardedBinder(intake, Backend.Services);
        var health = new HealthEndpoint(
            [.. api.Services.Select(each => each.FullName)], draining.Task, application.Lifetime.ApplicationStopping);
        var described = api.Services.Append(Health.Descriptor).ToArray();
        var reflection = new GuardedBinder(
            intake,
            Grpc.Reflection.V1.ServerReflection.BindService(new ReflectionV1ServiceImpl(described)),
            Grpc.Reflection.V1Alpha.ServerReflection.BindService(new ReflectionServiceImpl(described)));
        var gate = application.Services.GetRequiredService<Gate>();
        var telemetry = application.Services.GetRequiredService<CallTelemetry>();

        // Only the probes' port speaks HTTP/1.1.
        application.Use((HttpContext http, RequestDelegate next) =>
        {
            if (HttpProtocol.IsHttp2(http.Request.Protocol) && http.GetEndpoint()?.Metadata.Contains(health) != true)
            {
                return telemetry.Observe(http, admitted => gate.Pass(admitted, next));
            }

            CallTelemetry.Omit(http);
            return HttpProtocol.IsHttp2(http.Request.Protocol) ? next(http) : health.Probe(http);
        });
        application.MapGrpcService(api.Definition);
        application.MapGrpcService(reflection.Definition);
        application.MapGrpcService(new GuardedBinder(Intake.Health, Health.BindService(health)).Definition)
            .WithMetadata(health);
    }

    // The backend goes first, so that the exporters get its last spans.
    private async Task Release()
    {
        await Backend.DisposeAsync();
        await (cluster?.DisposeAsync() ?? default);
        await application.DisposeAsync();
    }

    [LoggerMessage(LogLevel.Information, "Listening on {Address}.")]
    private static partial void Listening(ILogger log, Uri address);

    [LoggerMessage(LogLevel.Information, "Stopping. Calls in progress have {Seconds} s to end.")]
    private static partial void Draining(ILogger log, double seconds);
}
