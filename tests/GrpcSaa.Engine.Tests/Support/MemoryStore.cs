using System.Collections.Concurrent;

namespace GrpcSaa.Engine.Tests.Support;

/// <summary>Fails right after a set number of writes, as a process that is killed would.</summary>
internal sealed class MemoryStore : ICheckpointStore
{
    public ConcurrentDictionary<(int Step, int Part), Checkpoint> Rows { get; } = [];

    public string Build { get; set; } = "first";

    public int WritesLeft { get; set; } = int.MaxValue;

    public Checkpoint? Read(int step, int part) => Rows.GetValueOrDefault((step, part));

    public void WritePart(int step, int part, Checkpoint checkpoint)
    {
        Rows[(step, part)] = checkpoint;
        if (--WritesLeft == 0)
        {
            throw new IOException();
        }
    }

    public void WriteStep(int step, Checkpoint checkpoint, int? superseded)
    {
        Rows.Keys.Where(key => key.Step == step).ToList().ForEach(key => Rows.TryRemove(key, out _));
        if (superseded is { } earlier)
        {
            Rows[(earlier, 0)] = Rows[(earlier, 0)] with { State = [] };
        }

        WritePart(step, 0, checkpoint);
    }
}
