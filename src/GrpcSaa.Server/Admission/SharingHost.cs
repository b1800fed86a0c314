using GrpcSaa.Engine.Execution;

namespace GrpcSaa.Server.Admission;

/// <summary>Has some work's threads take turns on the cores, and its large structures wait for memory.</summary>
internal class SharingHost(CoreQueue.Share share, MemoryBudget memory) : Host
{
    /// <summary>The estimate of a whole run allows for structures up to this size.</summary>
    private const long Negligible = 4 * Limits.Mebibyte;

    /// <summary>Each thread that computes belongs to one host for all its life.</summary>
    [ThreadStatic]
    private static CoreQueue.Turn? turn;

    protected CoreQueue.Share Share => share;

    protected MemoryBudget Memory => memory;

    public override void TakeCore()
    {
        turn ??= new(share);
        turn.Take();
    }

    public override void GiveCore() => turn?.Give();

    public override IDisposable? Reserve(double bytes, string subject) =>
        bytes > Negligible ? memory.Await(bytes, subject, share.Ended) : null;
}
