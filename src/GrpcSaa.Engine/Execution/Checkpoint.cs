namespace GrpcSaa.Engine.Execution;

/// <summary>What one piece of a run left behind.</summary>
/// <param name="Inputs">A hash of all that the piece's result depends on.</param>
/// <param name="Result">The result.</param>
/// <param name="State">
/// The run's caches at the end of a step, or a piece's updates to them. Empty once nothing needs that.
/// </param>
internal sealed record Checkpoint(byte[] Inputs, byte[] Result, byte[] State);

/// <summary>
/// Keeps one run's checkpoints. Steps count from 1. Part 0 is a whole step, and the others its pieces.
/// </summary>
internal interface ICheckpointStore
{
    /// <summary>Differs between builds that could compute differently.</summary>
    string Build { get; }

    Checkpoint? Read(int step, int part);

    void WritePart(int step, int part, Checkpoint checkpoint);

    /// <summary>At once, stores a whole step, drops its parts, and empties the state of an earlier step.</summary>
    void WriteStep(int step, Checkpoint checkpoint, int? superseded);
}
