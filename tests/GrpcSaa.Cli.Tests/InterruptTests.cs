using GrpcSaa.Cli.Tests.Support;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Tests;

public sealed class InterruptTests(RunningServer server) : IClassFixture<RunningServer>
{
    [Theory]
    [InlineData(Child.Sigint, false)]
    [InlineData(Child.Sigint, true)]
    [InlineData(Child.Sigterm, false)]
    [Slow]
    public async Task A_signal_prints_the_best_result_so_far(int signal, bool remote)
    {
        string[] channel = remote ? ["--server", server.Address] : [];
        using var child = Child.Start([.. Models.EndlessSolve, "--seed", "3", "--json", .. channel]);
        await child.WaitForProgress("round 1 done");

        child.Signal(signal);

        var result = (await child.End()).Json<SolveResult>(4);
        Assert.Equal((ResultStatus.LimitReached, 3ul), (result.Status, result.Seed));
        Assert.Equal(10, result.Decision.Values.Count);
        Assert.InRange(result.Gap.Upper, double.Epsilon, 1);
        Assert.Contains(result.Warnings, warning => warning.Contains("interrupted"));
    }

    [Fact]
    [Slow]
    public async Task A_signal_before_any_event_prints_an_empty_result()
    {
        // Standard input stays open, so the model never arrives.
        using var child = Child.Start("solve", "/dev/stdin");
        await child.WaitForProgress("reading the model");

        child.Signal(Child.Sigint);

        var summary = (await child.End()).Printed(4);
        Assert.StartsWith("The run stopped before it had a feasible decision.", summary);
        Assert.Contains("Warning: The run was interrupted", summary);
        Assert.DoesNotContain("Seed", summary);
    }

    [Fact]
    public async Task An_interrupted_check_has_nothing_to_print()
    {
        var outcome = await Outcome.Of(["check", Models.Farmer], new CancellationToken(canceled: true));

        Assert.Equal("saa: Interrupted.", outcome.Refusal(4));
    }
}
