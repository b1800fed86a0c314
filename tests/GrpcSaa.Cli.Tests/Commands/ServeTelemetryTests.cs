using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Grpc.Health.V1;
using Grpc.Net.Client;
using GrpcSaa.Cli.Tests.Support;

namespace GrpcSaa.Cli.Tests.Commands;

/// <summary>
/// What a real server process logs and exports. Its batches would wait for an hour, so all that arrives was flushed by
/// the stop. Names and ids appear in OTLP's binary form as they are.
/// </summary>
public sealed class ServeTelemetryTests : IDisposable
{
    private const string Trace = "4bf92f3577b34da6a3ce929d0e0e4736", Parent = $"00-{Trace}-00f067aa0ba902b7-01";

    private static readonly string TraceBytes = Encoding.Latin1.GetString(Convert.FromHexString(Trace));

    private readonly MockSite collector = new();
    private readonly Secrets secrets = new();

    public void Dispose()
    {
        collector.Dispose();
        secrets.Dispose();
    }

    [Fact]
    [Slow]
    public async Task A_call_over_mutual_tls_is_traced_and_logged_and_no_secret_is()
    {
        var (certificate, key) = secrets.Issue("server", Secrets.ForServers);
        var client = secrets.Issue("client", Secrets.ForClients);
        using var server = Serve(
            [
                ("OTEL_EXPORTER_OTLP_HEADERS", "x-key=SECRET0"), ("OTEL_RESOURCE_ATTRIBUTES", "team=planning"),
                ("OTEL_SERVICE_NAME", "planner"), ("SAA_LOG_LEVEL", "trace"), ("SAA_LOG_FORMAT", "json"),
                ("SAA_API_KEYS", secrets.Write("keys", "plans SECRET1")), ("SAA_JWT_KEYS", secrets.Root),
            ],
            "--tls-cert", certificate, "--tls-key", key, "--tls-client-ca", secrets.Root, "--http-port", "0",
            "--jwt-issuer", "issuer", "--jwt-audience", "saa");
        var (address, probes) = (await server.OutputLine(), new Uri(await server.OutputLine()));
        string[] solve =
        [
            "solve", Models.Continuous, "--seed", "1", "--tls-ca", secrets.Root, "--tls-cert", client.Certificate,
            "--tls-key", client.Key,
        ];

        (await Child.Run(
            [("SAA_SERVER", address), ("SAA_TOKEN", "SECRET1"), ("TRACEPARENT", Parent)], solve)).Printed();
        var refusals = "";
        foreach (var token in new[] { "SECRET2", "eyJhbGciOiJFUzI1NiJ9.e30.SECRET30", "SECRET40.SECRET40.SECRET40" })
        {
            var file = secrets.Write("token", $"{token}\n");
            refusals += (await Outcome.Of([.. solve, "--server", address, "--token-file", file])).Refusal();
        }

        await Send(probes, "GET /healthz?SECRET5 HTTP/1.1\r\nHost: x\r\nAuthorization : Bearer SECRET6\r\n\r\n");
        await Send(probes, "GET /SECRET7?SECRET8 HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n");
        var log = await Stop(server);

        var lines = log.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line));
        var call = Assert.Single(lines, line => line.GetRawText().Contains("by \\u0027key:plans\\u0027 ended with OK"));
        Assert.Equal("grpcsaa.v1.SolveService/Solve", call.GetProperty("State").GetProperty("Method").GetString());
        Assert.Equal(Trace, call.GetProperty("Scopes")[0].GetProperty("TraceId").GetString());
        AssertExported("traces", TraceBytes, "grpcsaa.v1.SolveService/Solve", "saa.run.id", "UNAUTHENTICATED");
        AssertExported("metrics", "saa.scenarios", "http.server.request.duration", "dotnet.gc.collections");
        AssertExported("logs", TraceBytes, "key:plans");
        Assert.All(collector.Requests, request => Assert.Contains("x-key: SECRET0", request.Headers));
        Assert.DoesNotContain("SECRET", log + refusals + string.Concat(collector.Requests.Select(each => each.Body)));
    }

    [Fact]
    public async Task Probes_make_no_spans_and_each_signal_has_its_own_settings()
    {
        using var server = Serve(
            [
                ("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", $"{collector.Address}/spans"),
                ("OTEL_EXPORTER_OTLP_TRACES_HEADERS", "x-signal=traces"), ("OTEL_METRICS_EXPORTER", "none"),
            ],
            "--http-port", "0");
        var (address, probes) = (await server.OutputLine(), new Uri(await server.OutputLine()));
        using var channel =
            GrpcChannel.ForAddress(address, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false } });

        await new Health.HealthClient(channel).CheckAsync(new(), [new("traceparent", Parent)]);
        await Send(probes, $"GET /readyz HTTP/1.1\r\nHost: x\r\ntraceparent: {Parent}\r\nConnection: close\r\n\r\n");
        (await Outcome.Of("check", Models.Farmer, "--server", address)).Printed();

        Assert.Empty(await Stop(server));
        var (path, headers, body) = Assert.Single(collector.Requests);
        Assert.Equal("/spans", path);
        Assert.Contains("x-signal: traces", headers);
        Assert.Contains("ModelService/Check", body);
        Assert.DoesNotContain(TraceBytes, body, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("OTEL_SDK_DISABLED", "true", "")]
    [InlineData("OTEL_TRACES_SAMPLER", "always_off", "/v1/metrics")]
    [Slow]
    public async Task Spans_can_be_turned_off(string variable, string value, string paths)
    {
        using var server = Serve([(variable, value)]);

        (await Outcome.Of("check", Models.Farmer, "--server", await server.OutputLine())).Printed();

        Assert.Empty(await Stop(server));
        Assert.Equal(paths, string.Concat(collector.Requests.Select(request => request.Path).Distinct()));
    }

    private static async Task Send(Uri address, string request)
    {
        using var client = new TcpClient(address.Host, address.Port);
        using var reader = new StreamReader(client.GetStream());
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(request));
        Assert.StartsWith("HTTP/1.1 ", await reader.ReadLineAsync());
    }

    /// <returns>The log.</returns>
    private static async Task<string> Stop(Child server)
    {
        server.Signal(Child.Sigterm);
        var outcome = await server.End();
        Assert.Empty(outcome.Printed());
        return outcome.Error;
    }

    private Child Serve((string, string)[] variables, params string[] options) => Child.Start(
        [
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Address), ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
            ("OTEL_BSP_SCHEDULE_DELAY", "3600000"), ("OTEL_BLRP_SCHEDULE_DELAY", "3600000"),
            ("OTEL_METRIC_EXPORT_INTERVAL", "3600000"), ("no_proxy", "127.0.0.1"), .. variables,
        ],
        ["serve", "--port", "0", .. options]);

    private void AssertExported(string signal, params string[] parts)
    {
        var body = string.Concat(
            collector.Requests.Where(request => request.Path == $"/v1/{signal}").Select(request => request.Body));
        Assert.All([.. parts, "planner", "planning"], part => Assert.Contains(part, body, StringComparison.Ordinal));
    }
}
