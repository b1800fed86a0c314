using Grpc.Core;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Errors;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Transport;

/// <summary>What a service accepts of a message.</summary>
/// <param name="MostBytes">A message's largest size, both as it is sent and after decompression.</param>
/// <param name="TooLarge">Makes the error for a larger one from a sentence about its size.</param>
/// <param name="Reserve">Holds the bytes of memory that it needs, or refuses it.</param>
internal sealed record Intake(long MostBytes, Func<string, RpcException> TooLarge, Func<double, IDisposable?> Reserve)
{
    /// <summary>Less than this is not counted, so that a server that is full can still cancel a run.</summary>
    private const int Petty = 16 << 10;

    private const int LongestHealthRequest = 1024;

    /// <summary>
    /// The intake of calls that anyone may make. They neither use the callers' memory nor depend on it.
    /// </summary>
    public static Intake Health { get; } = new(
        LongestHealthRequest,
        cause => ErrorMapper.Create(
            ErrorReason.TooLarge, $"{cause} A health request may have {LongestHealthRequest} bytes."),
        _ => null);

    public static Intake Of(Limits limits, MemoryBudget memory) => new(
        limits.Bytes(Limit.Message),
        cause => limits.Refusal(
            Limit.Message, ErrorReason.TooLarge, cause, "Upload a large model or table in smaller parts."),
        bytes => bytes < Petty ? null : memory.Reserve(bytes, "The message"));
}
