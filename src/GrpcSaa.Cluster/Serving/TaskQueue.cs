namespace GrpcSaa.Cluster.Serving;

/// <summary>The pieces that wait for a worker. Each worker takes the next when it has a free thread.</summary>
/// <param name="grace">How long a suspect piece waits for a worker before the server risks it.</param>
/// <param name="time">The clock.</param>
internal sealed class TaskQueue(TimeSpan grace, TimeProvider time)
{
    /// <summary>A job that no worker has touched for this long is behind others, and the server works on it.</summary>
    public static readonly TimeSpan Neglect = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly Dictionary<RemoteJob, Line> lines = [];
    private TaskCompletionSource arrival = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int takers;

    /// <summary>The workers that take pieces.</summary>
    public int Workers { get; private set; }

    /// <summary>The threads of all the workers that take pieces.</summary>
    public int Threads { get; private set; }

    /// <summary>Counts a worker in with its threads, or out with their negative.</summary>
    public void Count(int threads)
    {
        lock (gate)
        {
            (Workers, Threads) = (Workers + Math.Sign(threads), Threads + threads);
        }
    }

    public void Add(Piece piece)
    {
        lock (gate)
        {
            if (!lines.TryGetValue(piece.RemoteJob, out var line))
            {
                line = new(time.GetTimestamp());
                lines[piece.RemoteJob] = line;
            }

            Enqueue(line, piece);
        }
    }

    /// <summary>The first piece of the job with the fewest running. The caller must <see cref="Release"/> it.</summary>
    public async Task<Piece> Take(CancellationToken cancellation)
    {
        Interlocked.Increment(ref takers);
        try
        {
            while (true)
            {
                cancellation.ThrowIfCancellationRequested();
                var (piece, next) = TryTake();
                if (piece is not null)
                {
                    return piece;
                }

                await next.WaitAsync(cancellation);
            }
        }
        finally
        {
            Interlocked.Decrement(ref takers);
        }
    }

    /// <summary>Ends a try. A piece that has no outcome yet waits again.</summary>
    public void Release(Piece piece)
    {
        lock (gate)
        {
            if (lines.TryGetValue(piece.RemoteJob, out var line))
            {
                line.Running = line.Running - 1;
                line.TouchedAt = time.GetTimestamp();
                if (!piece.Outcome.IsCompleted)
                {
                    Enqueue(line, piece);
                }
            }
        }
    }

    /// <summary>Leaves a waiting piece to the server, if there is no worker or all are busy with other jobs.</summary>
    public void TakeBackIfNeglected(Piece piece)
    {
        lock (gate)
        {
            var line = lines[piece.RemoteJob];
            var isNeglected = takers == 0 && line.Running == 0 && time.GetElapsedTime(line.TouchedAt) >= Neglect;
            if ((Workers == 0 || isNeglected) && line.Waiting.ContainsKey(piece.Index)
                && !(piece.IsSuspect && time.GetElapsedTime(piece.QueuedAt) < grace))
            {
                line.Waiting.Remove(piece.Index);
                piece.Settle(null);
            }
        }
    }

    /// <summary>The model or the pool of an open job, if a task has named it.</summary>
    public Payload? Find(string hash)
    {
        lock (gate)
        {
            return lines.Keys.SelectMany(remoteJob => new[] { remoteJob.Run.Model, remoteJob.Pool })
                .FirstOrDefault(payload => payload.IsValueCreated && payload.Value.Hash == hash)?.Value;
        }
    }

    public void Close(RemoteJob remoteJob)
    {
        lock (gate)
        {
            lines.Remove(remoteJob);
        }
    }

    private (Piece? Piece, Task Arrival) TryTake()
    {
        lock (gate)
        {
            if (lines.Values.Where(line => line.Waiting.Count > 0).MinBy(line => (line.Running, line.TouchedAt))
                is not { } first)
            {
                return (null, arrival.Task);
            }

            var piece = first.Waiting.GetValueAtIndex(0);
            first.Waiting.RemoveAt(0);
            first.Running = first.Running + 1;
            first.TouchedAt = time.GetTimestamp();
            return (piece, arrival.Task);
        }
    }

    private void Enqueue(Line line, Piece piece)
    {
        piece.QueuedAt = time.GetTimestamp();
        line.Waiting.Add(piece.Index, piece);
        arrival.SetResult();
        arrival = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    private sealed class Line(long openedAt)
    {
        public SortedList<int, Piece> Waiting { get; } = [];

        public int Running { get; set; }

        public long TouchedAt { get; set; } = openedAt;
    }
}
