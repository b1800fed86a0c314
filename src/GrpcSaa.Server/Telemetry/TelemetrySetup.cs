using System.Diagnostics;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace GrpcSaa.Server.Telemetry;

/// <summary>What a server logs, and where its telemetry goes.</summary>
internal sealed record TelemetryOptions
{
    public LogLevel Level { get; init; } = LogLevel.Warning;

    /// <summary>Whether each line on standard error is a JSON object.</summary>
    public bool Json { get; init; }

    /// <summary>The OTEL_* variables.</summary>
    public IReadOnlyDictionary<string, string?> Variables { get; init; } = new Dictionary<string, string?>();
}

/// <summary>Sets up the logs on standard error, and the export of traces, metrics and logs.</summary>
internal static partial class TelemetrySetup
{
    private const string Ours = RunTelemetry.Name, DefaultServiceName = "grpcsaa";
    private const string TimeFormat = "yyyy-MM-ddTHH:mm:ss.fffZ";

    /// <returns>Warnings about the settings, for the log once there is one.</returns>
    public static List<string> AddTelemetry(this IHostApplicationBuilder builder, TelemetryOptions options)
    {
        AddLogs(builder.Logging, options);
        var settings = new TelemetrySettings(options.Variables);
        builder.Services.AddSingleton<DistributedContextPropagator>(new CallerContextPropagator(settings.Propagators));
        if ((settings.Traces ?? settings.Metrics ?? settings.Logs) is not null)
        {
            builder.Configuration.AddInMemoryCollection(options.Variables);
            AddExport(builder.Services, settings);
        }

        return settings.Warnings;
    }

    [LoggerMessage(LogLevel.Warning, "{Problem}")]
    public static partial void BadSetting(this ILogger log, string problem);

    private static void AddLogs(ILoggingBuilder logging, TelemetryOptions options)
    {
        // Orleans has pages to say of each worker that dies, so it is heard only on request.
        var isDebugging = options.Level <= LogLevel.Debug;

        // Below warnings the libraries quote what clients send, such as a malformed header with its token. Their
        // account of TLS handshakes quotes nothing, and is the only one there is.
        logging.SetMinimumLevel(options.Level > LogLevel.Warning ? options.Level : LogLevel.Warning)
            .AddFilter(Ours, options.Level)
            .AddFilter("Microsoft.AspNetCore.Server.Kestrel.Https", options.Level)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddFilter("Orleans", isDebugging ? LogLevel.Information : LogLevel.None)
            .AddFilter("Polly", LogLevel.None)
            .Configure(factory =>
                factory.ActivityTrackingOptions = ActivityTrackingOptions.TraceId | ActivityTrackingOptions.SpanId);
        if (options.Json)
        {
            logging.AddJsonConsole(format => Stamp(format, TimeFormat));
        }
        else
        {
            logging.AddSimpleConsole(format =>
            {
                Stamp(format, $"{TimeFormat} ");
                format.SingleLine = true;
                format.ColorBehavior = LoggerColorBehavior.Disabled;
            });
        }

        // A reader of the log that falls behind must not stall the calls.
        logging.AddConsole(console => (console.LogToStandardErrorThreshold, console.QueueFullMode) =
            (LogLevel.Trace, ConsoleLoggerQueueFullMode.DropWrite));

        static void Stamp(ConsoleFormatterOptions format, string time) =>
            (format.IncludeScopes, format.UseUtcTimestamp, format.TimestampFormat) = (true, true, time);
    }

    private static void AddExport(IServiceCollection services, TelemetrySettings settings)
    {
        var version = typeof(TelemetrySetup).Assembly.GetName().Version?.ToString(3);
        var telemetry = services.AddOpenTelemetry().ConfigureResource(resource =>
            resource.AddService(DefaultServiceName, serviceVersion: version).AddEnvironmentVariableDetector());
        if (settings.Traces is { } traces)
        {
            telemetry.WithTracing(tracing =>
                tracing.AddSource(Ours, "Microsoft.AspNetCore").AddOtlpExporter(nameof(traces), traces));
        }

        if (settings.Metrics is { } metrics)
        {
            telemetry.WithMetrics(meters => meters
                .AddMeter(Ours, "Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.Server.Kestrel", "System.Runtime")
                .AddOtlpExporter(nameof(metrics), metrics));
        }

        if (settings.Logs is { } logs)
        {
            telemetry.WithLogging(
                logging => logging.AddOtlpExporter(nameof(logs), logs),
                records => records.IncludeFormattedMessage = true);
        }
    }
}
