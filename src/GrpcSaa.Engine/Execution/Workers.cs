using System.Runtime.ExceptionServices;

namespace GrpcSaa.Engine.Execution;

/// <summary>The threads of one run, shared by loops that may be nested.</summary>
/// <remarks>
/// <see cref="Parallel"/> bounds each loop on its own, so nested loops would exceed a run's thread count, and it
/// would fill the thread pool that the server needs in order to notice a cancellation.
/// </remarks>
internal sealed class Workers(int threads, CancellationToken cancellation = default) : IDisposable
{
    private readonly object gate = new();
    private readonly List<Loop> open = [];
    private int helpers;
    private long loops;
    private bool disposed;

    public CancellationToken Cancellation { get; } = cancellation;

    public Host Host { get; init; } = Host.Alone;

    /// <summary>How many loops have been started.</summary>
    public long Loops => Interlocked.Read(ref loops);

    /// <summary>
    /// Computes <paramref name="body"/> for 0 to count - 1. If several fail, the first in that order is rethrown,
    /// so that errors do not depend on the number of threads either.
    /// </summary>
    public T[] Map<T>(int count, Func<int, T> body)
    {
        var results = new T[count];
        var number = Interlocked.Increment(ref loops);
        if (threads == 1 || count <= 1)
        {
            for (var i = 0; i < count; i++)
            {
                Host.TakeCore();
                Cancellation.ThrowIfCancellationRequested();
                results[i] = body(i);
            }

            return results;
        }

        var loop = new Loop(number, count, i => results[i] = body(i));
        Start(loop);
        Work(loop);
        loop.Error?.Throw();
        return results;
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            Monitor.PulseAll(gate);
        }
    }

    private void Start(Loop loop)
    {
        lock (gate)
        {
            open.Add(loop);
            for (; helpers < Math.Min(threads - 1, open.Sum(each => each.Count - 1)); helpers++)
            {
                new Thread(Help) { IsBackground = true, Name = "saa worker" }.Start();
            }

            Monitor.PulseAll(gate);
        }
    }

    private void Help()
    {
        Work(null);
        Host.GiveCore();
    }

    /// <summary>Runs steps until the caller's own loop has ended or, for a helper, until disposal.</summary>
    private void Work(Loop? own)
    {
        while (Take(own) is var (loop, index))
        {
            ExceptionDispatchInfo? error = null;
            try
            {
                Cancellation.ThrowIfCancellationRequested();
                loop.Run(index);
            }
            catch (Exception exception)
            {
                error = ExceptionDispatchInfo.Capture(exception);
            }

            Finish(loop, index, error);
        }
    }

    private (Loop Loop, int Index)? Take(Loop? own)
    {
        // The core comes first, so that no step waits for a thread that is itself waiting for its turn.
        do
        {
            Host.TakeCore();
            lock (gate)
            {
                if (Next(own) is { } loop)
                {
                    loop.Running++;
                    if (++loop.Taken == loop.Count)
                    {
                        open.Remove(loop);
                    }

                    return (loop, loop.Taken - 1);
                }

                if (HasEnded(own))
                {
                    return null;
                }

                Host.GiveCore();
                while (Next(own) is null && !HasEnded(own))
                {
                    Monitor.Wait(gate);
                }
            }
        }
        while (!disposed);
        return null;
    }

    private bool HasEnded(Loop? own) => own is null ? disposed : own.Running == 0 && !open.Contains(own);

    /// <summary>
    /// Oldest first, as those have the largest steps. A caller leaves loops older than its own alone: one of their
    /// steps could keep it from returning for a long time.
    /// </summary>
    private Loop? Next(Loop? own)
    {
        foreach (var loop in open)
        {
            if (loop.Number >= (own?.Number ?? 0) && !HasEnded(own))
            {
                return loop;
            }
        }

        return null;
    }

    private void Finish(Loop loop, int index, ExceptionDispatchInfo? error)
    {
        lock (gate)
        {
            if (error is not null && index < loop.ErrorIndex)
            {
                loop.Error = error;
                loop.ErrorIndex = index;
                open.Remove(loop);
            }

            if (--loop.Running == 0)
            {
                Monitor.PulseAll(gate);
            }
        }
    }

    private sealed class Loop(long number, int count, Action<int> body)
    {
        /// <summary>Carries the caller's tracing span to whichever thread runs a step.</summary>
        private readonly ExecutionContext context = ExecutionContext.Capture()!;

        public long Number { get; } = number;

        public int Count { get; } = count;

        public int Taken { get; set; }

        public int Running { get; set; }

        public ExceptionDispatchInfo? Error { get; set; }

        public int ErrorIndex { get; set; } = int.MaxValue;

        public void Run(int index)
        {
            var own = ExecutionContext.Capture()!;
            ExecutionContext.Restore(context);
            try
            {
                body(index);
            }
            finally
            {
                ExecutionContext.Restore(own);
            }
        }
    }
}
