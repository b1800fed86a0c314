using System.Net;
using System.Net.Sockets;
using GrpcSaa.Cli.Tests.Support;

namespace GrpcSaa.Cli.Tests.Client;

public sealed class CallErrorsTests
{
    [Theory]
    [InlineData("--relative-gap", "5")]
    [InlineData("--absolute-gap", "-1")]
    [InlineData("--confidence", "95")]
    [InlineData("--replications", "2")]
    [InlineData("--max-samples", "1")]
    [InlineData("--samples", "0")]
    [InlineData("--threads", "0")]
    [InlineData("--time-limit", "-2")]
    public async Task A_value_out_of_range_is_named_by_its_flag(string flag, string value) => Assert.StartsWith(
        $"saa: {flag}: The value is {value}, and it must be ",
        (await Outcome.Of("solve", Models.Farmer, flag, value)).Refusal());

    [Fact]
    public async Task An_error_in_an_expression_points_at_its_place()
    {
        using var scratch = new Scratch();
        var model = scratch.Write("m.json", Models.Stock.Replace("sent >= demand", "sent >= need"));

        Assert.EndsWith("\n  sent >= need\n          ^", (await Outcome.Of("solve", model)).Refusal());
    }

    [Fact]
    public async Task A_first_stage_that_contradicts_itself_is_named_limit_by_limit()
    {
        var model = Path.Combine(TestFiles.Root, "clients/conformance/models/infeasible.json");

        Assert.EndsWith("these cannot all hold: floor, x <= 1.", (await Outcome.Of("solve", model)).Refusal(3));
    }

    [Fact]
    public async Task A_request_that_is_too_large_is_bad_input()
    {
        using var scratch = new Scratch();
        var names = string.Join(", ", Enumerable.Range(0, 40).Select(i => $"\"p{i}\""));
        var model = scratch.Write("m.json", Models.Median.Replace("\"point\"", $"\"point\", {names}"));

        Assert.StartsWith("saa: --exact: The model has ", (await Outcome.Of("solve", model, "--exact")).Refusal());
    }

    [Fact]
    [Slow]
    public async Task An_unreachable_server_is_named()
    {
        // The port is this test's own, and nothing listens on it.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var error = (await Child.Run("solve", Models.Farmer, "--server", $"{socket.LocalEndPoint}")).Refusal();

        Assert.StartsWith($"saa: No answer from the server at http://{socket.LocalEndPoint}: ", error);
    }

    [Fact]
    [Slow]
    public async Task A_server_that_goes_away_is_named()
    {
        using var server = Child.Start("serve", "--port", "0", "--drain-seconds", "0");
        var address = await server.OutputLine();
        using var client = Child.Start([.. Models.EndlessSolve, "--server", address]);
        await client.WaitForProgress("round 1 done");

        server.Signal(Child.Sigterm);

        Assert.StartsWith($"saa: No answer from the server at {address}: ", (await client.End()).Refusal());
    }

    [Fact]
    [Slow]
    public async Task A_missing_solver_library_is_our_fault()
    {
        var outcome = await Child.Script("SAA_HIGHS_PATH=./missing.so saa solve examples/farmer.json", TestFiles.Root);

        Assert.Contains("missing.so", outcome.Refusal(1));
    }
}
