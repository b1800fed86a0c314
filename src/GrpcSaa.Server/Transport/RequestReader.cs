using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Server.Errors;
using GrpcSaa.V1;
using Microsoft.AspNetCore.Http;

namespace GrpcSaa.Server.Transport;

/// <summary>
/// Reads a call's messages from its HTTP body. It stands in for the gRPC library's reader, which buffers, inflates and
/// parses a message before anything can count it, and reports bad bytes as a fault of the server.
/// </summary>
internal sealed class RequestReader<T>(MessageDescriptor type, Intake intake, ServerCallContext call)
    : IAsyncStreamReader<T>, IDisposable
{
    private readonly HttpContext http = call.GetHttpContext();

    /// <summary>Whether the message is compressed, and then its length.</summary>
    private readonly byte[] prefix = new byte[5];

    /// <summary>The memory of the current message.</summary>
    private IDisposable? held;

    public T Current { get; private set; } = default!;

    /// <summary>The request of a call that takes only one.</summary>
    public async Task<T> Single()
    {
        if (!await MoveNext(default))
        {
            throw Malformed("The call has no message");
        }

        return await Fill(prefix, default) == 0 ? Current : throw Malformed("The call has more than one message");
    }

    public async Task<bool> MoveNext(CancellationToken cancellationToken)
    {
        Dispose();
        var read = await Fill(prefix, cancellationToken);
        if (read == 0)
        {
            return false;
        }

        if (read < prefix.Length || prefix[0] > 1)
        {
            throw Malformed("The body does not consist of gRPC messages");
        }

        var length = BinaryPrimitives.ReadUInt32BigEndian(prefix.AsSpan(1));
        if (length > intake.MostBytes)
        {
            throw intake.TooLarge($"The message has {Phrases.Count(length)} bytes.");
        }

        using var received = intake.Reserve(length);
        var wire = GC.AllocateUninitializedArray<byte>((int)length);
        if (await Fill(wire, cancellationToken) < length)
        {
            throw Malformed("The message ends before its stated length");
        }

        Current = prefix[0] == 0 ? Parse(wire) : ParseCompressed(wire);
        return true;
    }

    public void Dispose()
    {
        Current = default!;
        held?.Dispose();
    }

    /// <returns>The bytes read, which are fewer than fit only at the end of the body.</returns>
    private async Task<int> Fill(byte[] buffer, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, call.CancellationToken);
        try
        {
            return await http.Request.Body.ReadAtLeastAsync(buffer, buffer.Length, false, either.Token);
        }
        catch (Exception error)
            when (error is IOException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            throw new RpcException(new Status(StatusCode.Cancelled, "The call ended while it was being received."));
        }
    }

    private T Parse(byte[] wire)
    {
        held = intake.Reserve(MessageWeight.Of(type, new ReadOnlySequence<byte>(wire)));
        try
        {
            return (T)type.Parser.ParseFrom(wire);
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidOperationException
            or ArgumentException or OverflowException)
        {
            throw Malformed("The message cannot be parsed");
        }
    }

    private T ParseCompressed(byte[] compressed)
    {
        try
        {
            // Inflating twice gives the size before any memory is spent on it.
            var length = InflatedLength(compressed);
            using var inflated = intake.Reserve(length);
            var wire = GC.AllocateUninitializedArray<byte>(length);
            using var stream = Inflate(compressed);
            stream.ReadExactly(wire);
            return Parse(wire);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Malformed("The message cannot be decompressed");
        }
    }

    private int InflatedLength(byte[] compressed)
    {
        using var stream = Inflate(compressed);
        Span<byte> scratch = stackalloc byte[16 << 10];
        var length = 0;
        while (stream.Read(scratch) is > 0 and var read)
        {
            length += read;
            if (length > intake.MostBytes)
            {
                throw intake.TooLarge("The message is too large once it is decompressed.");
            }
        }

        return length;
    }

    private Stream Inflate(byte[] compressed) => $"{http.Request.Headers["grpc-encoding"]}" switch
    {
        "gzip" => new GZipStream(new MemoryStream(compressed), CompressionMode.Decompress),
        "deflate" => new ZLibStream(new MemoryStream(compressed), CompressionMode.Decompress),
        "" or "identity" => throw Malformed("The message is marked as compressed, but the call names no encoding"),
        _ => throw UnknownEncoding(),
    };

    /// <summary>The protocol prescribes this code and header.</summary>
    private RpcException UnknownEncoding()
    {
        if (!http.Response.HasStarted)
        {
            http.Response.Headers["grpc-accept-encoding"] = "identity,gzip,deflate";
        }

        return new(new Status(StatusCode.Unimplemented, "The message's encoding is unknown. Use gzip or deflate."));
    }

    private RpcException Malformed(string cause) =>
        ErrorMapper.Create(ErrorReason.MalformedRequest, $"{cause}. Send a {type.FullName} in protobuf's binary form.");
}
