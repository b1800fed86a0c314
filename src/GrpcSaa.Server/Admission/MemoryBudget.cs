using GrpcSaa.Engine.Execution;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Admission;

/// <summary>Adds up the estimates of what the calls and runs in progress will hold in memory.</summary>
/// <remarks>Each reservation lasts until it is disposed. One that is larger than the whole budget is refused.</remarks>
internal sealed class MemoryBudget(Limits limits)
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();
    private int awaited;

    /// <summary>The memory that is reserved, in bytes.</summary>
    public long Reserved { get; private set; }

    /// <summary>Reserves memory for work that has yet to start, and is refused if it does not fit now.</summary>
    /// <param name="bytes">The estimate.</param>
    /// <param name="subject">What needs the memory, as the subject of a sentence.</param>
    public IDisposable Reserve(double bytes, string subject)
    {
        lock (gate)
        {
            return Fits(bytes, subject) ? Hold(bytes, 0) : throw limits.Refusal(
                Limit.Memory, ErrorReason.Busy, $"{Need(bytes, subject)} Others hold too much.", "Try again later.");
        }
    }

    /// <summary>Reserves memory for a run that an earlier process accepted, which others must not crowd out.</summary>
    public IDisposable Insist(double bytes, string subject)
    {
        lock (gate)
        {
            _ = Fits(bytes, subject);
            return Hold(bytes, 0);
        }
    }

    /// <summary>
    /// Reserves memory for a passing need of a run in progress. It waits for room, but only while another such need is
    /// being met: the other runs may all be waiting too.
    /// </summary>
    public IDisposable Await(double bytes, string subject, CancellationToken cancellation)
    {
        while (true)
        {
            lock (gate)
            {
                if (Fits(bytes, subject) || awaited == 0)
                {
                    return Hold(bytes, 1);
                }
            }

            Task.Delay(RetryInterval, cancellation).GetAwaiter().GetResult();
        }
    }

    private bool Fits(double bytes, string subject) => bytes <= limits.Bytes(Limit.Memory)
        ? Reserved + bytes <= limits.Bytes(Limit.Memory)
        : throw limits.Refusal(Limit.Memory, ErrorReason.TooLarge, Need(bytes, subject), "Ask for less.");

    private Release Hold(double bytes, int waits)
    {
        Reserved = Reserved + (long)bytes;
        awaited = awaited + waits;
        return new Release(() =>
        {
            lock (gate)
            {
                Reserved = Reserved - (long)bytes;
                awaited = awaited - waits;
            }
        });
    }

    private static string Need(double bytes, string subject) =>
        $"{subject} needs about {Phrases.Count(Math.Ceiling(bytes / Limits.Mebibyte))} MiB of memory.";
}
