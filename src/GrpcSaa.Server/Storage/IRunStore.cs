using GrpcSaa.Engine.Execution;
using GrpcSaa.Server.Admission;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Storage;

/// <summary>Detached runs with their requests, events, checkpoints and results.</summary>
/// <remarks>
/// An unfinished run has one holder: the process that added or claimed it. Only the holder advances the run, and it
/// passes the <see cref="StoredRun"/> that it added or claimed with each such write, so that a store which processes
/// share can refuse a former holder. Any process may read, delete and expire runs.
/// </remarks>
internal interface IRunStore
{
    /// <summary>Stores a run and its first event, unless the owner has a run with the same request id.</summary>
    /// <param name="run">The run, which this process then holds.</param>
    /// <param name="request">The request, with the seed.</param>
    /// <param name="requestHash">The hash of the request as it was sent.</param>
    /// <param name="uploads">The ids that the request names, which are then kept for as long as the run.</param>
    /// <param name="started">The first event, which has number 1 and key 0.</param>
    /// <returns>Whether the run was stored.</returns>
    /// <exception cref="StoreFailure">The owner lacks one of the uploads.</exception>
    bool Add(
        StoredRun run, RunRequest request, byte[] requestHash, IEnumerable<string> uploads, WatchRunResponse started);

    /// <summary>Takes hold of the unfinished runs that no other process holds.</summary>
    /// <returns>All the runs that this process holds, oldest first, each with the number of its last event.</returns>
    List<StoredRun> Claim();

    /// <summary>Counts an attempt at a claimed run, and stores the summary with which the run goes on.</summary>
    void Resume(StoredRun run, Run summary);

    /// <summary>Stores an event, unless the run has one with the same key from before it was resumed.</summary>
    /// <returns>Whether the event was stored.</returns>
    bool AddEvent(StoredRun run, uint key, WatchRunResponse update);

    /// <summary>Stores checkpoints in order, with the running time so far, and clears the run's attempts.</summary>
    /// <remarks>Nothing is stored if the run has ended: a thread can finish its piece after that.</remarks>
    void AddCheckpoints(StoredRun run, IEnumerable<CheckpointWrite> writes, TimeSpan elapsed);

    /// <summary>Stores how a run ended, with any result, and drops the checkpoints. A deleted run stays so.</summary>
    void End(StoredRun run, Run ended);

    /// <summary>Clears the attempts of the runs that this process holds, as it is stopping by its own choice.</summary>
    void Suspend();

    /// <summary>A caller's run with its result.</summary>
    Run? Find(Caller caller, string id);

    (string RunId, byte[] RequestHash)? FindByRequestId(Caller caller, string requestId);

    /// <summary>A caller's runs in one state or, if that is unspecified, in any. They have no results.</summary>
    /// <remarks>The greatest id comes first. Ids start with the time, so that is the newest run.</remarks>
    (IEnumerable<Run> Items, string NextToken) List(Caller caller, RunState state, Page page);

    RunRequest? Request(string id);

    /// <summary>A run's events in order, from the one numbered <paramref name="first"/>.</summary>
    List<WatchRunResponse> Events(string id, ulong first, int most);

    Checkpoint? FindCheckpoint(string id, int step, int part);

    /// <summary>Deletes a run with all that belongs to it, and frees its request id and its uploads.</summary>
    void Delete(string id);

    /// <summary>Deletes the runs that ended before a time.</summary>
    void Expire(DateTimeOffset before);
}
