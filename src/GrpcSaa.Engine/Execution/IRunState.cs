using System.IO.Compression;

namespace GrpcSaa.Engine.Execution;

/// <summary>What a run's steps change, and a checkpoint or a worker must therefore have.</summary>
internal interface IRunState
{
    void WriteState(BinaryWriter writer);

    /// <summary>Replaces the whole state.</summary>
    void ReadState(BinaryReader reader);
}

/// <summary>An <see cref="IRunState"/>, or an update to one, as compressed bytes.</summary>
internal static class PackedState
{
    public static byte[] Pack(Action<BinaryWriter> write)
    {
        var packed = new MemoryStream();
        using (var writer =
            new BinaryWriter(new BufferedStream(new BrotliStream(packed, CompressionLevel.Fastest), 1 << 16)))
        {
            write(writer);
        }

        return packed.ToArray();
    }

    public static void Unpack(byte[] packed, IRunState state)
    {
        using var reader = new BinaryReader(
            new BufferedStream(new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress), 1 << 16));
        state.ReadState(reader);
    }
}
