namespace GrpcSaa.Server.Admission;

/// <summary>
/// Hands the cores to the runs' threads in short turns: equally to callers, and equally to each one's runs.
/// </summary>
/// <remarks>
/// The scheme is weighted fair queueing. A clock advances by what each caller would have had of the time used, each run
/// is charged for its turns, and the run that is furthest behind goes next. A new run starts behind the clock, so a
/// short one is done before the long ones have had another turn, and they cannot be starved for longer than that lead.
/// </remarks>
internal sealed class CoreQueue(int cores, TimeProvider time)
{
    /// <summary>A new run's lead, in seconds of a caller's share.</summary>
    private const double HeadStart = 1;

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(5);

    /// <summary>
    /// A thread cannot stop inside HiGHS, or while it waits for a lock. After this long its core is given out again,
    /// and the operating system divides it.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly List<Turn> waiting = [], running = [];
    private readonly Dictionary<Caller, int> runs = [];
    private double clock;
    private ITimer? reminder;

    /// <summary>The threads that are waiting for a core.</summary>
    public int Depth => waiting.Count;

    /// <summary>Enters a run. Its threads go unhindered once <paramref name="ended"/> is cancelled.</summary>
    public Share Open(Caller caller, CancellationToken ended)
    {
        lock (gate)
        {
            runs[caller] = runs.GetValueOrDefault(caller) + 1;
            return new Share(this, caller, ended) { Served = clock - HeadStart };
        }
    }

    private void Close(Share share)
    {
        lock (gate)
        {
            if (--runs[share.Caller] == 0)
            {
                runs.Remove(share.Caller);
            }
        }
    }

    private void Move(Turn turn, bool wants)
    {
        lock (gate)
        {
            running.ForEach(Charge);
            _ = running.Remove(turn) || waiting.Remove(turn);
            turn.Granted.Reset();
            if (wants)
            {
                waiting.Add(turn);
            }

            Dispatch();
        }
    }

    private void Charge(Turn turn)
    {
        var share = turn.Share;
        var now = time.GetTimestamp();
        var seconds = time.GetElapsedTime(turn.ChargedUntil, now).TotalSeconds;
        turn.ChargedUntil = now;
        share.Served = Standing(turn) + (seconds * runs.GetValueOrDefault(share.Caller));
        clock += seconds / Math.Max(1, runs.Count);

        // A core that nobody else wanted runs up no debt.
        share.Served = waiting.Count == 0 ? Math.Min(share.Served, clock) : share.Served;
    }

    private double Standing(Turn turn) => Math.Max(turn.Share.Served, clock - HeadStart);

    private void Dispatch()
    {
        // Turns take longer on cores that are divided already.
        var patience = Patience * Math.Ceiling((running.Count + 1.0) / (cores + 1));
        var free = cores - running.Count(turn => time.GetElapsedTime(turn.Since) < patience);
        for (; free > 0 && waiting.MinBy(Standing) is { } next; free--)
        {
            waiting.Remove(next);
            running.Add(next);
            next.ChargedUntil = next.Since = time.GetTimestamp();
            next.Granted.Set();
        }

        if (waiting.Count > 0 && reminder is null)
        {
            reminder = time.CreateTimer(_ => Remind(), null, Patience / 4, Timeout.InfiniteTimeSpan);
        }
    }

    private void Remind()
    {
        lock (gate)
        {
            reminder?.Dispose();
            reminder = null;
            running.ForEach(Charge);
            Dispatch();
        }
    }

    private bool IsFresh(Turn turn) => turn.Granted.IsSet && time.GetElapsedTime(turn.Since) < Slice;

    /// <summary>One run's claim on the cores.</summary>
    internal sealed class Share(CoreQueue queue, Caller caller, CancellationToken ended) : IDisposable
    {
        public CoreQueue Queue => queue;

        public Caller Caller => caller;

        public CancellationToken Ended => ended;

        /// <summary>Where the run stands on the queue's clock.</summary>
        public double Served { get; set; }

        public void Dispose() => queue.Close(this);
    }

    /// <summary>One thread's place: running, waiting or neither. Only that thread calls it.</summary>
    internal sealed class Turn(Share share)
    {
        public Share Share => share;

        /// <summary>The event never makes a wait handle, so it needs no disposal.</summary>
        public ManualResetEventSlim Granted { get; } = new(false, spinCount: 0);

        public long Since { get; set; }

        public long ChargedUntil { get; set; }

        /// <summary>Joins the queue, unless this thread has a core and its slice has not run out.</summary>
        public void Ask()
        {
            if (!share.Queue.IsFresh(this))
            {
                share.Queue.Move(this, wants: true);
            }
        }

        /// <summary>Asks, and waits until this thread has a core or the run has ended.</summary>
        public void Take()
        {
            Ask();
            if (!Granted.IsSet)
            {
                using var wake = share.Ended.Register(Granted.Set);
                Granted.Wait(CancellationToken.None);
            }
        }

        public void Give() => share.Queue.Move(this, wants: false);
    }
}
