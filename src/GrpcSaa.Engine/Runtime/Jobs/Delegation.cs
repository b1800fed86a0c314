using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Models.Programs;

namespace GrpcSaa.Engine.Runtime.Jobs;

/// <summary>Offers a job's pieces to a study's worker pool, if it has one, a little before they are needed.</summary>
/// <typeparam name="T">The result of a piece.</typeparam>
internal sealed class Delegation<T> : IDisposable
{
    private const int LeastAhead = 8;

    private readonly Lock gate = new();
    private readonly Study study;
    private readonly IRemoteJob? remoteJob;
    private readonly int pieces;
    private int offered;

    /// <param name="study">The worker pool, the sampler and the threads.</param>
    /// <param name="program">The job's model. One that was derived from the run's own stays in this process.</param>
    /// <param name="job">The job.</param>
    /// <param name="freeze">Gives a copy of its pool that nothing else will change.</param>
    /// <param name="pieces">How many there are.</param>
    public Delegation(Study study, CompiledModel program, Job job, Func<IRunState> freeze, int pieces)
    {
        this.study = study;
        this.pieces = pieces;
        if (study.WorkerPool is { } workerPool && ReferenceEquals(workerPool.Program, program)
            && ReferenceEquals(study.Randomness, program.Randomness))
        {
            var pool = freeze();
            remoteJob = workerPool.Open(new(
                job.Kind, new(() => JobRunner.Terms(job, study.Sampler)), new(() => PackedState.Pack(pool.WriteState)),
                pieces));
        }
    }

    /// <summary>Whether to offer all pieces at once, so that a slow one holds up no other.</summary>
    public bool IsEager { get; init; }

    /// <summary>Picks the pieces that will never be asked for.</summary>
    public Func<int, bool> IsDone { get; init; } = _ => false;

    /// <summary>A piece's result: a worker's, or else that of <paramref name="here"/>.</summary>
    /// <param name="index">Which piece. They are asked for in about their order, from any thread.</param>
    /// <param name="here">Does it in this process.</param>
    /// <param name="fork">Is taught what a worker learnt.</param>
    public T Take(int index, Func<T> here, IRunState? fork = null)
    {
        if (remoteJob is null || Await(remoteJob, index) is not { } answer)
        {
            return here();
        }

        if (fork is not null)
        {
            PackedState.Unpack(answer.State, fork);
        }

        return Snapshot.Read<T>(answer.Result);
    }

    public void Dispose() => remoteJob?.Dispose();

    private Answer? Await(IRemoteJob open, int index)
    {
        lock (gate)
        {
            var end = IsEager ? pieces : Math.Min(pieces, index + LeastAhead + (2L * study.WorkerPool!.Threads));
            for (; offered < end; offered++)
            {
                if (!IsDone(offered))
                {
                    open.Offer(offered);
                }
            }
        }

        study.Workers.Host.GiveCore();
        try
        {
            return open.Await(index, study.Workers.Cancellation);
        }
        finally
        {
            study.Workers.Host.TakeCore();
        }
    }
}
