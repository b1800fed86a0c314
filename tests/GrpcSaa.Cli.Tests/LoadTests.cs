using GrpcSaa.Benchmarks;
using GrpcSaa.Cli.Tests.Support;

namespace GrpcSaa.Cli.Tests;

[Slow]
public sealed class LoadTests
{
    [Fact]
    public async Task Many_clients_get_right_answers_or_proper_refusals_and_leave_no_run_behind()
    {
        using var server = Child.Start("serve", "--port", "0", "--max-runs", "24", "--drain-seconds", "3600");
        var (address, mix) = (new Uri(await server.OutputLine()), new MixedCalls(TestFiles.Example("")));

        var outcomes = await MixedLoad.Run(address, mix, 600, seed: 1);

        Assert.Equal(600, outcomes.Count);
        Assert.InRange(outcomes.Count(outcome => outcome.Time is not null), 24, 600);

        // An abandoned run that went on would hold up the drain, and a fault would be in the log.
        server.Signal(Child.Sigterm);
        Assert.Equal(new Outcome(0, "", ""), await server.End());
    }
}
