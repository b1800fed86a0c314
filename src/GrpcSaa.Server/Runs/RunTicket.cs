using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Storage;

namespace GrpcSaa.Server.Runs;

/// <summary>Whose run is about to start, and on what terms.</summary>
/// <param name="Caller">Who asked for the run.</param>
/// <param name="Method">The name of the call that the run answers.</param>
/// <param name="Ended">Ends the run with no result.</param>
internal sealed record RunTicket(Caller Caller, string Method, CancellationToken Ended)
{
    public string RunId { get; init; } = NewId();

    /// <summary>Ends the run with its best result so far.</summary>
    public CancellationToken Interrupted { get; init; }

    /// <summary>For a detached run, the traceparent of the call that started it.</summary>
    public string? Origin { get; init; }

    /// <summary>How often a new process has taken the run up.</summary>
    public uint Resumes { get; init; }

    /// <summary>How long the run went on in earlier processes.</summary>
    public TimeSpan Spent { get; init; }

    /// <summary>For a detached run, makes its buffer of checkpoints from its clock.</summary>
    public Func<Func<TimeSpan>, CheckpointBuffer>? Checkpoints { get; init; }

    /// <summary>Ids sort by the time at which they were made.</summary>
    public static string NewId() => $"{Guid.CreateVersion7():N}";
}
