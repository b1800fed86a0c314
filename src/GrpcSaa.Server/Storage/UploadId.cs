using System.Security.Cryptography;

namespace GrpcSaa.Server.Storage;

/// <summary>Names an upload by its content, so that a client can ask for it before sending it.</summary>
internal static class UploadId
{
    public static string Of(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));
}
