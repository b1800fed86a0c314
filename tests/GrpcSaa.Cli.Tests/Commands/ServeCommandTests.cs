using System.Text.RegularExpressions;
using GrpcSaa.Cli.Tests.Support;

namespace GrpcSaa.Cli.Tests.Commands;

public sealed class ServeCommandTests(RunningServer server) : IClassFixture<RunningServer>
{
    [Fact]
    [Slow]
    public Task A_seed_fixes_the_result_whatever_the_threads_or_channel() => AssertRepeatable(Models.Continuous);

    [SmpsTheory]
    [InlineData("lands3")]
    [InlineData("4node_32768")]
    [Slow]
    public Task A_seed_fixes_the_result_of_a_public_instance(string name) => AssertRepeatable(TestFiles.Smps(name));

    [Fact]
    public async Task An_error_reads_the_same_through_a_server_named_without_its_scheme()
    {
        using var scratch = new Scratch();
        var model = scratch.Write("m.json", Models.Stock.Replace("sent >= demand", "sent >= größe"));

        var remote = await Outcome.Of("solve", model, "--server", new Uri(server.Address).Authority);

        Assert.Equal((await Outcome.Of("solve", model)).Refusal(), remote.Refusal());
    }

    [Fact]
    [Slow]
    public async Task Messages_may_pass_the_usual_4_MiB()
    {
        using var scratch = new Scratch();
        var name = new string('n', 5 << 20);
        var model = scratch.Write("m.json", $$"""{"name": "{{name}}", {{Models.Stock[1..]}}""");

        Assert.Contains(name, (await Outcome.Of("check", model, "--server", server.Address)).Printed());
    }

    [Fact]
    [Slow]
    public async Task A_taken_port_is_refused()
    {
        var port = new Uri(server.Address).Port;

        var error = (await Child.Run("serve", "--port", $"{port}")).Refusal();

        Assert.StartsWith($"saa: Cannot listen on port {port}: ", error);
    }

    [Fact]
    public async Task It_prints_one_line_and_stops_on_a_signal()
    {
        using var child = Child.Start("serve", "--port", "0");
        Assert.Matches(@"^http://127\.0\.0\.1:\d+$", await child.OutputLine());

        child.Signal(Child.Sigterm);

        Assert.Equal(new Outcome(0, "", ""), await child.End());
    }

    [Fact]
    [Slow]
    public async Task A_run_that_outlasts_the_drain_is_told_that_the_server_stops()
    {
        using var child = Child.Start("serve", "--port", "0", "--drain-seconds", "0.2");
        using var client = Child.Start([.. Models.EndlessSolve, "--server", await child.OutputLine()]);
        await client.WaitForProgress("round 1 done");

        child.Signal(Child.Sigterm);

        Assert.Contains("stopping", (await client.End()).Error);
        Assert.Equal(new Outcome(0, "", ""), await child.End());
    }

    [Fact]
    public async Task A_data_folder_that_cannot_be_used_is_refused()
    {
        var outcome = await Outcome.Of("serve", "--port", "0", "--data", Path.Combine(Models.Farmer, "runs"));

        Assert.Contains("farmer.json", outcome.Refusal());
    }

    [Fact]
    [Slow]
    public async Task A_command_in_process_loads_nothing_of_the_web_host_and_a_lone_server_nothing_of_the_cluster()
    {
        // Only Linux lists what a process has loaded.
        if (!OperatingSystem.IsLinux())
        {
            return;
        }

        using var child = Child.Start(Models.EndlessSolve);
        await child.WaitForProgress("round 1 done");

        Assert.Contains("libhighs", child.MappedFiles);
        Assert.DoesNotMatch(@"AspNetCore[\w.]*\.dll|OpenTelemetry|IdentityModel|System\.Net\.Http", child.MappedFiles);
        Assert.DoesNotMatch(@"Orleans|Redis|GrpcSaa\.Cluster\.dll", child.MappedFiles + server.MappedFiles);
    }

    private async Task AssertRepeatable(string model)
    {
        string[] solve = ["solve", model, "--relative-gap", "1e-3", "--seed", "5", "--json"];
        List<string> results = [];
        foreach (var channel in new string[][] { [], ["--server", server.Address] })
        {
            foreach (var threads in new[] { "1", "2" })
            {
                var outcome = await Child.Run([.. solve, "--threads", threads, .. channel]);
                results.Add(Regex.Replace(outcome.Printed(), "\"runId\": \"\\w+\"", ""));
            }
        }

        Assert.Contains("\"decision\"", results[0]);
        Assert.All(results, result => Assert.Equal(results[0], result));
    }
}
