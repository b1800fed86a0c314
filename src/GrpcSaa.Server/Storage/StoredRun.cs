using GrpcSaa.Server.Admission;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Storage;

/// <summary>What a process needs in order to carry a run out, apart from the request.</summary>
/// <param name="Summary">The run, as it stood when this process added or claimed it.</param>
/// <param name="Owner">The caller who started the run.</param>
/// <param name="Origin">The traceparent of the call that started the run.</param>
/// <param name="Elapsed">The running time up to the last checkpoint.</param>
/// <param name="Attempts">The resumes since the last checkpoint or orderly stop.</param>
internal sealed record StoredRun(
    Run Summary, Caller Owner, string Origin, TimeSpan Elapsed = default, int Attempts = 0)
{
    public string Id => Summary.RunId;
}
