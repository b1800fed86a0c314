using GrpcSaa.Engine.Execution;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>A bounded collection that keeps what has been used most of late, most used first.</summary>
internal sealed class Ranking<T>(int capacity, Func<T, ulong> keyOf)
    where T : class
{
    private Dictionary<ulong, Entry> entries = [];
    private long arrivals;

    /// <summary>The items as of the last <see cref="Settle"/>. The array itself never changes.</summary>
    public T[] Items { get; private set; } = [];

    /// <summary>The item with a key, if it is held. Any number of threads may ask, between changes.</summary>
    public T? Find(ulong key) => entries.TryGetValue(key, out var entry) ? entry.Item : default;

    public void Credit(T item, double uses)
    {
        var key = keyOf(item);
        entries[key] = entries.TryGetValue(key, out var entry)
            ? entry with { Score = entry.Score + uses }
            : new Entry(item, uses, arrivals++);
    }

    /// <summary>Ranks the items, drops those past the capacity or below a score, and discounts the scores.</summary>
    public void Settle(double discount, double least = 0)
    {
        var ranked = entries.Values.Where(entry => entry.Score >= least).OrderByDescending(entry => entry.Score)
            .ThenByDescending(entry => entry.Arrival)
            .Take(capacity).ToList();
        entries =
            ranked.ToDictionary(entry => keyOf(entry.Item), entry => entry with { Score = discount * entry.Score });
        Items = [.. ranked.Select(entry => entry.Item)];
    }

    /// <summary>Keeps only the first items, up to a share of the capacity.</summary>
    public void Shrink(double share)
    {
        Items = [.. Items.Take((int)Math.Ceiling(share * capacity))];
        entries = Items.ToDictionary(keyOf, item => entries[keyOf(item)]);
    }

    /// <summary>Replaces the contents by the average of several copies' contents.</summary>
    public void Merge(IReadOnlyList<Ranking<T>> copies)
    {
        entries = [];
        foreach (var copy in copies)
        {
            foreach (var item in copy.Items)
            {
                Credit(item, copy.entries[keyOf(item)].Score / copies.Count);
            }
        }

        Settle(1);
    }

    public Ranking<T> Copy() => new(capacity, keyOf) { entries = new(entries), arrivals = arrivals, Items = Items };

    /// <summary>Writes the contents. An item that <paramref name="original"/> holds too is only named.</summary>
    public void Write(BinaryWriter writer, Ranking<T>? original, Action<T> writeItem)
    {
        writer.Write(arrivals);
        writer.WriteArray(Array.ConvertAll(Items, item => keyOf(item)));
        writer.Write(entries.Count);
        foreach (var (key, (item, score, arrival)) in entries)
        {
            var isNew = original is null || original.Find(key) != item;
            writer.Write(key);
            writer.Write(score);
            writer.Write(arrival);
            writer.Write(isNew);
            if (isNew)
            {
                writeItem(item);
            }
        }
    }

    /// <summary>
    /// Replaces the contents. Items that were only named are taken from the present ones, if they are there.
    /// </summary>
    public void Read(BinaryReader reader, Func<T> readItem)
    {
        arrivals = reader.ReadInt64();
        var ranked = reader.ReadArray<ulong>();
        var read = new Dictionary<ulong, Entry>();
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var key = reader.ReadUInt64();
            var score = reader.ReadDouble();
            var arrival = reader.ReadInt64();
            if ((reader.ReadBoolean() ? readItem() : Find(key)) is { } item)
            {
                read[key] = new Entry(item, score, arrival);
            }
        }

        entries = read;
        Items = [.. ranked.Select(Find).OfType<T>()];
    }

    private readonly record struct Entry(T Item, double Score, long Arrival);
}
