using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Sampling;
using GrpcSaa.Server.Requests;
using GrpcSaa.V1;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace GrpcSaa.Server.Runs;

/// <summary>What a run is doing.</summary>
internal sealed record Activity(string Phrase, long Completed, long Total);

/// <summary>What every kind of run has: an id, a seed, a design, threads and a clock.</summary>
internal sealed class RunSettings(RunScope scope, SamplingOptions? sampling, Resources? resources)
{
    /// <summary>How often progress is sent, at most.</summary>
    public static readonly TimeSpan EventInterval = TimeSpan.FromMilliseconds(50);

    private readonly TimeSpan timeLimit = OptionMapper.TimeLimit(resources);
    private readonly Design design = OptionMapper.Design(sampling);

    public RunStarted Started { get; } =
        new() { RunId = scope.Ticket.RunId, Seed = OptionMapper.Seed(sampling) };

    public int Threads { get; } = OptionMapper.Threads(resources);

    public string WhyStopped => scope.Ticket.Interrupted.IsCancellationRequested
        ? "The run was cancelled before it was done."
        : $"The time limit of {Phrases.Number(timeLimit.TotalSeconds)} s passed before the run was done.";

    public Sampler Sampler(RandomVector randomness) => new(randomness, design, Started.Seed);

    /// <summary>A signal that comes when the run ends, is interrupted or reaches its time limit.</summary>
    public CancellationTokenSource Stop()
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(scope.Ended, scope.Ticket.Interrupted);
        if (timeLimit != Timeout.InfiniteTimeSpan)
        {
            stop.CancelAfter(timeLimit - scope.Elapsed is { Ticks: > 0 } remaining ? remaining : TimeSpan.Zero);
        }

        return stop;
    }

    public Progress Progress(Activity activity) => new()
    {
        Elapsed = Duration.FromTimeSpan(scope.Elapsed),
        Activity = activity.Phrase,
        Completed = (ulong)activity.Completed,
        Total = (ulong)activity.Total,
    };

    public TResult Stamp<TResult>(TResult result)
        where TResult : IRunResult
    {
        result.Seed = Started.Seed;
        result.RunId = Started.RunId;
        return result;
    }
}
