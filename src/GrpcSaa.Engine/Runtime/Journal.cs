using System.Security.Cryptography;
using GrpcSaa.Engine.Evaluation;
using GrpcSaa.Engine.Execution;

namespace GrpcSaa.Engine.Runtime;

/// <summary>Lets a run that starts again skip the steps that it has done, and still reach the same result.</summary>
/// <remarks>
/// A procedure is run again from its start, and takes the same path. Each step gives its stored result, and puts back
/// what the cost function had learnt, since that decides the last digits of later steps. A stored result is used only
/// for the very inputs that it came from, so a path that differs, as on another processor, cannot falsify a limit.
/// </remarks>
internal sealed class Journal(ICheckpointStore store, Workers workers)
{
    private int step;
    private byte[] inputs = [];

    /// <summary>The last step that ended, and how many loops the workers had run by then.</summary>
    private (int Step, long Loops)? last;

    /// <summary>Does one step, or recalls it. Steps come one after another, and are not nested.</summary>
    /// <param name="state">The cost function, or the policy, that the step uses.</param>
    /// <param name="given">Plain data that fixes the result, together with the step's place in the run.</param>
    /// <param name="work">Gives plain data, and changes nothing but that.</param>
    public T Step<T>(IRunState state, object[] given, Func<T> work)
    {
        // Work between two steps is done again on a restart, and then needs the state after the first.
        int? superseded = last is var (previous, loops) && loops == workers.Loops ? previous : null;
        step = step + 1;
        inputs = SHA256.HashData(Snapshot.Of<object[]>([store.Build, .. given]));
        var result =
            Recall(0, state, state.WriteState, work, checkpoint => store.WriteStep(step, checkpoint, superseded));
        last = (step, workers.Loops);
        return result;
    }

    /// <summary>Does one of the independent pieces of the step in progress, or recalls it. Any thread may.</summary>
    /// <param name="index">Which piece, from 0.</param>
    /// <param name="fork">The piece's fork of the cost function.</param>
    /// <param name="original">What that was forked from.</param>
    /// <param name="work">As for a step.</param>
    public T Part<T>(int index, CostFunction fork, CostFunction original, Func<T> work) =>
        Recall(index + 1, fork, writer => fork.WriteState(writer, original), work, checkpoint =>
            store.WritePart(step, index + 1, checkpoint));

    /// <summary>Whether a piece of the step in progress is stored.</summary>
    public bool Recalls(int index) => Stored(index + 1) is not null;

    private Checkpoint? Stored(int part) =>
        store.Read(step, part) is { } stored && stored.Inputs.AsSpan().SequenceEqual(inputs) ? stored : null;

    private T Recall<T>(int part, IRunState state, Action<BinaryWriter> teach, Func<T> work, Action<Checkpoint> write)
    {
        if (Stored(part) is { } stored)
        {
            if (stored.State.Length > 0)
            {
                PackedState.Unpack(stored.State, state);
            }

            return Snapshot.Read<T>(stored.Result);
        }

        var result = work();
        write(new Checkpoint(inputs, Snapshot.Of(result), PackedState.Pack(teach)));
        return result;
    }
}
