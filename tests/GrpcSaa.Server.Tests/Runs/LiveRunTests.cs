using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Runs;

namespace GrpcSaa.Server.Tests.Runs;

public sealed class LiveRunTests
{
    private readonly LiveRun run = new(new(new() { State = RunState.Running }, Caller.Anonymous, ""));

    [Fact]
    public async Task A_watcher_who_has_seen_the_present_waits_for_a_change()
    {
        var next = run.After(run.Present, default, default);
        Assert.False(next.IsCompleted);

        run.Change(summary => summary.LastEvent = 2);

        Assert.Same(run.Present, await next);
    }

    [Fact]
    public async Task A_watcher_who_is_behind_skips_to_the_present()
    {
        var seen = run.Present;
        run.Change(summary => summary.LastEvent = 2);
        run.Change(summary => summary.LastEvent = 3);

        Assert.Same(run.Present, await run.After(seen, default, default));
        Assert.Equal(0ul, seen.Summary.LastEvent);
    }
}
