using GrpcSaa.Engine.Execution;

namespace GrpcSaa.Engine.Runtime.Jobs;

/// <summary>
/// Independent pieces of work, described by plain data. A piece is a pure function of that, the model, the sampler
/// and a pool of cached bases, duals or cuts, so any process of this build gets the same digits.
/// </summary>
internal abstract record Job
{
    public const string Replication = "replication", Evaluation = "evaluation";

    /// <summary>What one piece is called, in spans and messages.</summary>
    public abstract string Kind { get; }

    /// <summary>Does one piece for another process, which reads it through a <see cref="Delegation{T}"/>.</summary>
    /// <param name="study">The sampler and the threads.</param>
    /// <param name="pool">A cost function or a policy. It is left as it is.</param>
    /// <param name="index">Which piece, from 0.</param>
    public abstract Answer Answer(Study study, IRunState pool, int index);
}

/// <summary>A job whose pieces start from a <typeparamref name="TPool"/>, and each give plain data.</summary>
internal abstract record Job<TPool, T> : Job
    where TPool : IRunState
{
    public abstract T Do(Study study, TPool pool, int index);

    public override Answer Answer(Study study, IRunState pool, int index) =>
        new(Snapshot.Of(Do(study, (TPool)pool, index)), []);
}
