using GrpcSaa.Engine.Execution;

namespace GrpcSaa.Server.Storage;

/// <summary>A checkpoint on its way to the store, where it replaces any of the same step and part.</summary>
/// <param name="Step">The step, counted from 1.</param>
/// <param name="Part">A piece of the step, or 0 for the whole step, which also replaces the pieces.</param>
/// <param name="Checkpoint">The content.</param>
/// <param name="Superseded">An earlier step, whose checkpoint need keep only its inputs and result.</param>
internal sealed record CheckpointWrite(int Step, int Part, Checkpoint Checkpoint, int? Superseded = null);
