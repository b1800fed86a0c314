using GrpcSaa.Server.Admission;

namespace GrpcSaa.Cluster.Working;

/// <summary>Things that are made once for all who need them at a time, and kept for a while after.</summary>
/// <param name="mostIdle">The most to keep that nobody is using.</param>
/// <typeparam name="T">Is disposed when it is dropped, if it can be.</typeparam>
internal sealed class SharedCache<T>(int mostIdle) : IDisposable
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, Entry> entries = [];

    /// <summary>Gives the thing with a key, which stays until the result is disposed.</summary>
    public IDisposable Borrow(string key, Func<T> make, out T item)
    {
        Entry entry;
        lock (gate)
        {
            entry = entries.GetValueOrDefault(key) ?? new(new(make));
            entries[key] = entry;
            entry.Users++;
        }

        var loan = new Release(() =>
        {
            lock (gate)
            {
                entry.Users = entry.Users - 1;
                entry.UsedAt = Environment.TickCount64;
                Drop((each, rank) => rank >= mostIdle || !each.Item.IsValueCreated);
            }
        });
        try
        {
            item = entry.Item.Value;
            return loan;
        }
        catch
        {
            loan.Dispose();
            throw;
        }
    }

    /// <summary>Drops what nobody has used for some time.</summary>
    public void Expire(TimeSpan age) =>
        Drop((entry, _) => Environment.TickCount64 - entry.UsedAt >= age.TotalMilliseconds);

    public void Dispose() => Expire(TimeSpan.Zero);

    /// <param name="picks">Is given each idle entry with its rank, the last used first.</param>
    private void Drop(Func<Entry, int, bool> picks)
    {
        lock (gate)
        {
            var idle = entries.Where(each => each.Value.Users == 0).OrderByDescending(each => each.Value.UsedAt);
            foreach (var (key, entry) in idle.Where((each, rank) => picks(each.Value, rank)).ToList())
            {
                entries.Remove(key);
                (entry.Item.IsValueCreated ? entry.Item.Value as IDisposable : null)?.Dispose();
            }
        }
    }

    private sealed class Entry(Lazy<T> item)
    {
        public Lazy<T> Item => item;

        public int Users { get; set; }

        public long UsedAt { get; set; }
    }
}
