using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Cluster.Serving;

/// <summary>One piece of a job, through all its tries. It has one outcome, so it counts once.</summary>
internal sealed class Piece(RemoteJob remoteJob, int index)
{
    /// <summary>Losing this many workers fails its run.</summary>
    private const int MostLosses = 3;

    private readonly TaskCompletionSource<Answer?> outcome = new();
    private readonly List<string> losses = [];

    public RemoteJob RemoteJob => remoteJob;

    public int Index => index;

    /// <summary>A worker's answer, or null if the server must do it.</summary>
    public Task<Answer?> Outcome => outcome.Task;

    /// <summary>
    /// Whether the piece may be what kills workers. It then gets one to itself, so that no other is blamed.
    /// </summary>
    public bool IsSuspect => losses.Count == MostLosses - 1;

    /// <summary>When the piece last joined the queue.</summary>
    public long QueuedAt { get; set; }

    public void Settle(Answer? answer) => outcome.TrySetResult(answer);

    /// <summary>Notes a worker that was lost while it had this piece, with what is known of its end.</summary>
    public void Lose(string worker)
    {
        losses.Add(worker);
        if (losses.Count == MostLosses)
        {
            outcome.TrySetException(new Failure(
                FailureKind.WorkersLost,
                $"The run's {remoteJob.JobOffer.Kind} {index + 1} was given to {MostLosses} workers in turn, and each "
                + $"died or stopped answering while it ran: {string.Join("; ", losses)}. The usual cause is a lack "
                + "of memory. See the workers' logs, and give them more or use smaller samples."));
        }
    }
}
