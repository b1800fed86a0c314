using GrpcSaa.Formats.Input;
using GrpcSaa.Server.Security;

namespace GrpcSaa.Server.Tests.Security;

public sealed class ApiKeysTests : IDisposable
{
    /// <summary>Of "abc", from FIPS 180.</summary>
    private const string Hash = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private readonly Secrets secrets = new();

    public void Dispose() => secrets.Dispose();

    [Fact]
    public async Task A_key_or_its_hash_names_its_caller()
    {
        await using var served = await Serve($"\uFEFF# Teams\r\nplans k1\r\n\r\n  plans\tk2\nstock sha256:{Hash}");

        Assert.Equal("key:plans", await Served.CallerOf(served.Connect("k1")));
        Assert.Equal("key:plans", await Served.CallerOf(served.Connect("k2")));
        Assert.Equal("key:stock", await Served.CallerOf(served.Connect("abc")));
        await Served.Ping(served.Connect(), new() { { "authorization", "bearer k1" } });
        foreach (var wrong in new[] { "k", "K1", "k11", "plans", Hash, $"sha256:{Hash}", "" })
        {
            await Wire.AssertUnauthenticated(Served.Ping(served.Connect(wrong)));
        }

        await Wire.AssertUnauthenticated(Served.Ping(served.Connect(), new() { { "authorization", "Basic k1" } }));
    }

    [Fact]
    [Slow]
    public async Task A_key_that_leaves_the_file_is_refused_on_a_connection_that_is_open()
    {
        await using var served = await Serve("plans old");
        var channel = served.Connect("old");
        await Served.Ping(channel);

        secrets.Write("keys", "plans new");

        await Served.Eventually(() => Wire.AssertUnauthenticated(Served.Ping(channel)));
        await Served.Ping(served.Connect("new"));
    }

    [Theory]
    [InlineData("plans k1\nSECRET", ":2: the line does not have two words")]
    [InlineData("plans SECRET SECRET", ":1: the line does not have two words")]
    [InlineData("SECRET sha256:SECRET", ":1: the hash is not SHA-256")]
    [InlineData("plans SECRETé", ":1: a header cannot carry the key")]
    [InlineData("plans SECRET\n\nstock SECRET", ":3: line 1 has the same key")]
    [InlineData("# plans SECRET", ": it has no keys")]
    public void An_error_names_the_line_and_never_the_key(string text, string cause)
    {
        var path = secrets.Write("keys", text);

        var error = Assert.Throws<FormatError>(() => new ApiKeys(path));

        Assert.StartsWith(path + cause, error.Message);
        Assert.DoesNotContain("SECRET", error.Message);
    }

    private Task<Served> Serve(string keys) =>
        Served.Start(new SecurityOptions(ApiKeyFile: secrets.Write("keys", keys)));
}
