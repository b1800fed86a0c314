using GrpcSaa.V1;

namespace GrpcSaa.Server.Runs;

/// <summary>A detached run at one moment.</summary>
/// <remarks>The messages never change, and later snapshots share those that are still current.</remarks>
internal sealed class RunSnapshot(Run summary, Progress? progress, RunResult? result)
{
    /// <summary>The run without its progress and its result.</summary>
    public Run Summary => summary;

    public Progress? Progress => progress;

    public RunResult? Result => result;

    public bool HasEnded => summary.State != RunState.Running;

    public Run Describe(bool withResult = true)
    {
        var run = summary.Clone();
        run.Progress = progress;
        run.Result = withResult ? result : null;
        return run;
    }
}
