using System.Security.Cryptography;

namespace GrpcSaa.Cluster.Serving;

/// <summary>A model or a pool, which workers ask for by its hash.</summary>
internal sealed class Payload(byte[] bytes)
{
    public byte[] Bytes { get; } = bytes;

    public string Hash { get; } = Convert.ToHexStringLower(SHA256.HashData(bytes));
}
