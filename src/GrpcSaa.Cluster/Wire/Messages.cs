using GrpcSaa.Engine.Execution;
using GrpcSaa.Engine.Runtime;

namespace GrpcSaa.Cluster.Wire;

internal enum TaskState
{
    Running,
    Done,

    /// <summary>
    /// The task failed on the worker. The server does it, and so meets any error just as it would alone.
    /// </summary>
    Declined,

    /// <summary>The worker is leaving, or has forgotten the task. Another may do it.</summary>
    Returned,
}

/// <summary>What a worker says of itself. One that is leaving has no threads.</summary>
[GenerateSerializer, Immutable, Alias("greeting")]
internal sealed record Greeting(string Version, string Processor, int Threads);

/// <summary>One task.</summary>
/// <param name="Id">Differs between two tries of one piece.</param>
/// <param name="Server">Who has the model and the pool.</param>
/// <param name="Model">The hash of the model.</param>
/// <param name="Pool">The hash of the pool.</param>
/// <param name="Terms">The key of the random streams, and the options.</param>
/// <param name="Piece">Which piece of the job, from 0.</param>
/// <param name="Threads">The most threads that the task may use.</param>
/// <param name="Kind">What a piece is called.</param>
/// <param name="RunId">The run that the task belongs to.</param>
/// <param name="TraceParent">The span that the task belongs under, if there is one.</param>
[GenerateSerializer, Immutable, Alias("order")]
internal sealed record Order(
    Guid Id, SiloAddress Server, string Model, string Pool, byte[] Terms, int Piece, int Threads, string Kind,
    string RunId, string? TraceParent);

/// <summary>Where a task stands.</summary>
[GenerateSerializer, Immutable, Alias("report")]
internal sealed record Report(TaskState State)
{
    /// <summary>The worker's memory in use, and the most that it can have, in bytes.</summary>
    [Id(0)]
    public (long Used, long Most) Memory { get; init; }

    [Id(1)]
    public (long Scenarios, long Solves, long Hits) Counts { get; init; }

    /// <summary>The start of the answer, once it is done.</summary>
    [Id(2)]
    public Chunk? Answer { get; init; }
}

/// <summary>A part of some bytes. A larger message would hold up Orleans' probes behind it.</summary>
[GenerateSerializer, Immutable, Alias("chunk")]
internal sealed record Chunk(ReadOnlyMemory<byte> Part, int Total)
{
    private const int Size = 1 << 20;

    public static Chunk Of(byte[] whole, int offset) =>
        new(whole.AsMemory(offset, Math.Min(Size, whole.Length - offset)), whole.Length);

    /// <summary>All the bytes, if this is their first part.</summary>
    public async Task<byte[]> Complete(Func<int, Task<Chunk>> read)
    {
        var whole = new byte[Total];
        Part.CopyTo(whole);
        for (var done = Part.Length; done < Total;)
        {
            var next = await read(done);
            next.Part.CopyTo(whole.AsMemory(done));
            done += next.Part.Length;
        }

        return whole;
    }
}

/// <summary>An answer as one run of bytes.</summary>
internal static class AnswerBytes
{
    public static byte[] Write(Answer answer) =>
        [.. BitConverter.GetBytes(answer.Result.Length), .. answer.Result, .. answer.State];

    public static Answer Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return new(reader.ReadArray<byte>(), bytes[(int)reader.BaseStream.Position..]);
    }
}
