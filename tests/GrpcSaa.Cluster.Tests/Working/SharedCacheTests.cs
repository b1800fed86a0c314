using GrpcSaa.Cluster.Working;

namespace GrpcSaa.Cluster.Tests.Working;

public sealed class SharedCacheTests
{
    [Fact]
    public void What_is_in_use_stays_and_the_rest_is_bounded()
    {
        using var cache = new SharedCache<MemoryStream>(mostIdle: 0);
        using var kept = cache.Borrow("a", () => new(), out var first);

        cache.Borrow("a", () => throw new InvalidOperationException(), out var again).Dispose();
        cache.Borrow("b", () => new(), out var other).Dispose();
        cache.Expire(TimeSpan.Zero);

        Assert.Same(first, again);
        Assert.Equal((true, false), (first.CanRead, other.CanRead));
    }

    [Fact]
    public void A_failure_is_not_kept()
    {
        using var cache = new SharedCache<string>(mostIdle: 1);

        Assert.Throws<IOException>(() => cache.Borrow("a", () => throw new IOException(), out _));
        using var loan = cache.Borrow("a", () => "made", out var item);

        Assert.Equal("made", item);
    }
}
