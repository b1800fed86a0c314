namespace GrpcSaa.Engine.Execution;

/// <summary>
/// What a run shares with others, and reports to. The base class is for a run that is alone and unobserved.
/// </summary>
/// <remarks>Any of the run's threads may call a host. Nothing that it does changes a result.</remarks>
internal class Host
{
    public static Host Alone { get; } = new();

    /// <summary>
    /// Returns once this thread may compute. A thread that has a core may have to let another go first.
    /// </summary>
    public virtual void TakeCore()
    {
    }

    /// <summary>Says that this thread is about to wait, or to end.</summary>
    public virtual void GiveCore()
    {
    }

    /// <summary>Waits for room for one large structure, and holds it until the result is disposed.</summary>
    /// <param name="bytes">An estimate of the structure's size.</param>
    /// <param name="subject">What the structure is, as the subject of a sentence.</param>
    public virtual IDisposable? Reserve(double bytes, string subject) => null;

    /// <summary>Marks a part of the run for tracing, until the result is disposed.</summary>
    /// <param name="name">What kind of part it is.</param>
    /// <param name="number">Which one of that kind, from 1.</param>
    public virtual IDisposable? Span(string name, int number) => null;

    /// <summary>
    /// Counts scenarios that were evaluated, and of those the ones that were solved or found in a cache.
    /// </summary>
    public virtual void CountScenarios(long scenarios, long solves, long hits)
    {
    }

    /// <summary>Counts a replication that was solved.</summary>
    public virtual void CountReplication()
    {
    }
}
