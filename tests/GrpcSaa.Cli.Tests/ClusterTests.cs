using System.Text.RegularExpressions;
using GrpcSaa.Cli.Tests.Support;

namespace GrpcSaa.Cli.Tests;

/// <summary>A server, its workers and Redis, each a process of its own.</summary>
[Slow]
public sealed class ClusterTests
{
    private const string Trace = "4bf92f3577b34da6a3ce929d0e0e4736";

    [ToolFact(Tools.Redis)]
    public async Task A_certified_solve_is_that_of_one_process_whatever_befalls_the_workers_and_redis()
    {
        using var scratch = new Scratch();
        using var collector = new MockSite();
        using var redis = await new RedisServer().Start();
        string[] member = ["--cluster", redis.Address, "--log-level", "info"];
        string[] worker = ["worker", "--threads", "1", .. member];
        using Child server = Child.Start(["serve", "--port", "0", .. member]), first = Child.Start(worker),
            second = Child.Start(
                [("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Address), ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
                    ("no_proxy", "127.0.0.1")],
                worker);
        string[] solve =
            ["solve", scratch.Write("model.json", TransportModel.Json()), "--relative-gap", "1e-3", "--seed", "1",
                "--json"];
        var alone = Result(await Outcome.Of(solve));
        string[] remote = [.. solve, "--server", await server.OutputLine()];
        await server.WaitForProgress("is ready");
        await server.WaitForProgress("is ready");
        Assert.Contains("RESULT_STATUS_CERTIFIED", alone);

        // The same solve runs again and again, so whatever happens does so in the middle of one.
        await Solving(() => Task.WhenAll(first.WaitForProgress("as done"), second.WaitForProgress("as done")));
        Assert.Equal(alone, Result(await Child.Run([("TRACEPARENT", $"00-{Trace}-00f067aa0ba902b7-01")], remote)));
        await Solving(async () =>
        {
            await first.WaitForProgress("Started replication 5");
            first.Signal(Child.Sigkill);
            await server.WaitForProgress("gets no more tasks");
        });

        using var late = Child.Start(worker);
        await Solving(() => late.WaitForProgress("as done"));
        await Solving(async () =>
        {
            await redis.Start();
            await server.WaitForProgress("Redis has lost");
            await late.WaitForProgress("Joined");
            await late.WaitForProgress("as done");
        });

        await Solving(async () =>
        {
            Array.ForEach([second, late], each => each.Signal(Child.Sigterm));
            Assert.All(await Task.WhenAll(second.End(), late.End()), outcome => outcome.Printed());
        });
        Assert.Equal(alone, Result(await Outcome.Of(remote)));
        Assert.Contains(collector.Requests, request => request.Path == "/v1/traces"
            && request.Body.Contains(
                System.Text.Encoding.Latin1.GetString(Convert.FromHexString(Trace)), StringComparison.Ordinal));

        async Task Solving(Func<Task> meanwhile)
        {
            var events = meanwhile();
            do
            {
                Assert.Equal(alone, Result(await Outcome.Of(remote)));
            }
            while (!events.IsCompleted);
            await events;
        }
    }

    [Theory]
    [InlineData("worker", "Name the cluster's Redis with --cluster")]
    [InlineData("serve --cluster-port 1", "--cluster-port needs --cluster")]
    [InlineData("worker --cluster http://127.0.0.1", "--cluster: The value must be HOST:PORT")]
    [InlineData("worker --cluster redis://:SECRET@127.0.0.1", "Leave the password out")]
    [InlineData("worker --cluster 127.0.0.1:1,password=SECRET", "--cluster: The value must be")]
    [InlineData("worker --cluster 127.0.0.1:1 --threads 0", "from 1 to 1024")]
    [InlineData("worker --cluster 127.0.0.1:1 --cluster-host 0.0.0.0", "give one of this machine's own")]
    [InlineData("serve --cluster 127.0.0.1:1 --cluster-host auto", "could read models and forge results")]
    [InlineData("worker --cluster 127.0.0.1:1 --cluster-tls-ca a.pem", "--cluster-tls-ca needs --cluster-tls-cert")]
    public async Task Bad_settings_are_refused_and_no_password_is_quoted(string line, string cause)
    {
        var refusal = (await Outcome.Of(line.Split(' '))).Refusal();

        Assert.Contains(cause, refusal);
        Assert.DoesNotContain("SECRET", refusal);
    }

    [Fact]
    public async Task A_port_that_is_taken_is_refused()
    {
        using var other = new MockSite();
        var port = $"{new Uri(other.Address).Port}";

        var outcome = await Outcome.Of("worker", "--cluster", $"127.0.0.1:{port}", "--cluster-port", port);

        Assert.Contains($"Cannot listen for the cluster on 127.0.0.1:{port}", outcome.Refusal());
    }

    private static string Result(Outcome outcome) => Regex.Replace(outcome.Printed(), "\"runId\".*", "");
}
