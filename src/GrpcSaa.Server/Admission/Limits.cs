using GrpcSaa.Engine.Execution;
using GrpcSaa.Server.Errors;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Admission;

/// <summary>One limit that an operator can set.</summary>
/// <param name="Flag">The option of 'saa serve' that sets the limit.</param>
/// <param name="Subject">What the limit counts, as it reads after a number: "MiB in one message".</param>
/// <param name="Default">The limit's value unless it is set. The least is 1.</param>
/// <param name="Most">The largest value that the limit may be set to.</param>
internal sealed record Limit(string Flag, string Subject, int Default, int Most = int.MaxValue)
{
    public static readonly Limit Message = new("--max-message-mib", "MiB in one message", 64, 1024);
    public static readonly Limit Model = new("--max-model-mib", "MiB in one model", 256, 1024);
    public static readonly Limit Memory = new(
        "--max-memory-mib",
        "MiB of estimated memory for all calls and runs",
        (int)(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes * 0.75 / Limits.Mebibyte));

    public static readonly Limit Runs = new("--max-runs", "runs in progress", 256);
    public static readonly Limit CallerRuns = new("--max-caller-runs", "runs in progress for one caller", 128);
    public static readonly Limit CallerCalls = new("--max-caller-calls", "open calls for one caller", 1024);
    public static readonly Limit CallerRate = new("--max-caller-rate", "calls a second for one caller", 2000);
    public static readonly Limit CallerUploads =
        new("--max-caller-uploads-mib", "MiB of uploads for one caller", 10_240);
    public static readonly Limit Data = new("--max-data-mib", "MiB in the database", 1 << 20);

    public static IReadOnlyList<Limit> All { get; } =
        [Message, Model, Memory, Runs, CallerRuns, CallerCalls, CallerRate, CallerUploads, Data];
}

/// <summary>A server's value for each limit.</summary>
internal sealed class Limits
{
    public const long Mebibyte = 1 << 20;

    private readonly Dictionary<Limit, int> given = [];

    public int this[Limit limit]
    {
        get => given.GetValueOrDefault(limit, limit.Default);
        set => given[limit] = value;
    }

    /// <summary>A limit in mebibytes, as bytes.</summary>
    public long Bytes(Limit limit) => this[limit] * Mebibyte;

    /// <summary>The error for a request that would pass a limit.</summary>
    /// <param name="limit">The limit.</param>
    /// <param name="reason">Whether the request can never fit, or only not now.</param>
    /// <param name="cause">A sentence that says what was asked for.</param>
    /// <param name="remedy">A sentence that says what the caller can do.</param>
    public Grpc.Core.RpcException Refusal(Limit limit, ErrorReason reason, string cause, string remedy) =>
        ErrorMapper.Create(
            reason,
            $"{cause} The limit is {Phrases.Count(this[limit])} {limit.Subject} ({limit.Flag}). {remedy}",
            null,
            ("limit", limit.Flag));
}
