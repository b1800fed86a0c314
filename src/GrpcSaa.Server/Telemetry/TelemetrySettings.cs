using OpenTelemetry.Exporter;

namespace GrpcSaa.Server.Telemetry;

/// <summary>
/// The standard variables that the OpenTelemetry SDK for .NET leaves to its host: which signals are exported, each
/// signal's own destination, and the propagators. As the specification asks, a bad value gives a warning.
/// </summary>
internal sealed class TelemetrySettings
{
    private const string Otlp = "OTEL_EXPORTER_OTLP";

    private readonly IReadOnlyDictionary<string, string?> variables;

    public TelemetrySettings(IReadOnlyDictionary<string, string?> variables)
    {
        this.variables = variables;
        (Traces, Metrics, Logs) = (Exporter("TRACES"), Exporter("METRICS"), Exporter("LOGS"));
        Propagators = Names("OTEL_PROPAGATORS", CallerContextPropagator.Known) ?? CallerContextPropagator.Known;
    }

    /// <summary>Completes the options of a signal's exporter. Null if the signal is not exported.</summary>
    public Action<OtlpExporterOptions>? Traces { get; }

    /// <inheritdoc cref="Traces"/>
    public Action<OtlpExporterOptions>? Metrics { get; }

    /// <inheritdoc cref="Traces"/>
    public Action<OtlpExporterOptions>? Logs { get; }

    public string[] Propagators { get; }

    /// <summary>The warnings never quote an endpoint or a header, which can hold a secret.</summary>
    public List<string> Warnings { get; } = [];

    private string? Value(string name) => variables.GetValueOrDefault(name)?.Trim() is [_, ..] value ? value : null;

    private string[]? Names(string variable, string[] known)
    {
        var names = Value(variable)?.ToLowerInvariant()
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Warnings.AddRange((names ?? []).Except(known).Select(name =>
            $"{variable}: '{name}' is not supported, and is ignored. Use one of {string.Join(", ", known)}."));
        return names;
    }

    private Action<OtlpExporterOptions>? Exporter(string signal)
    {
        var endpoint = Setting("ENDPOINT");
        var protocol = Setting("PROTOCOL");
        var headers = Setting("HEADERS");
        if (string.Equals(Value("OTEL_SDK_DISABLED"), "true", StringComparison.OrdinalIgnoreCase)
            || !(Names($"OTEL_{signal}_EXPORTER", ["otlp", "none"])?.Contains("otlp") ?? endpoint.Value is not null))
        {
            return null;
        }

        // Given a bad value, the SDK would fall back to its default address or protocol without a word.
        Uri? address = null;
        var problem = endpoint.Value is not null
            && !(Uri.TryCreate(endpoint.Value, UriKind.Absolute, out address) && address.Scheme is "http" or "https")
                ? $"{endpoint.Name} must be an http:// or https:// URL"
            : protocol.Value is not (null or "grpc" or "http/protobuf")
                ? $"{protocol.Name} must be grpc or http/protobuf"
            : headers.Value?.Split(',').Any(pair => pair.IndexOf('=') < 1) == true
                ? $"{headers.Name} must be name=value pairs with commas between them"
            : null;
        if (problem is not null)
        {
            Warnings.Add($"{problem}. No {signal.ToLowerInvariant()} are exported.");
            return null;
        }

        return exporter =>
        {
            exporter.Protocol =
                protocol.Value is null or "grpc" ? OtlpExportProtocol.Grpc : OtlpExportProtocol.HttpProtobuf;
            exporter.Headers = headers.Value;
            if (int.TryParse(Setting("TIMEOUT").Value, out var milliseconds) && milliseconds > 0)
            {
                exporter.TimeoutMilliseconds = milliseconds;
            }

            // The SDK reads the shared endpoint itself, and only then adds the signal's path to it.
            if (endpoint.Name != $"{Otlp}_ENDPOINT")
            {
                exporter.Endpoint = address!;
            }
        };

        (string Name, string? Value) Setting(string name) => Value($"{Otlp}_{signal}_{name}") is { } own
            ? ($"{Otlp}_{signal}_{name}", own)
            : ($"{Otlp}_{name}", Value($"{Otlp}_{name}"));
    }
}
