namespace GrpcSaa.Engine.Execution;

/// <summary>What one piece of a run left behind.</summary>
/// <param name="Inputs">A hash of all that its result depends on.</param>
/// <param name="Result">The result.</param>
/// <param name="State">What the cost function had learnt by its end. Empty once nothing needs that.</param>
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

    /// <summary>At once, stores a whole step, drops its parts, and empties the lessons of an earlier step.</summary>
    void WriteStep(int step, Checkpoint checkpoint, int? superseded);
}
