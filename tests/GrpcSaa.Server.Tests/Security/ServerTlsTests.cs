using Grpc.Health.V1;
using GrpcSaa.Formats.Input;
using GrpcSaa.Server.Security;

namespace GrpcSaa.Server.Tests.Security;

public sealed class ServerTlsTests : IDisposable
{
    private readonly Secrets secrets = new(), strangers = new();
    private readonly TlsOptions tls;

    public ServerTlsTests()
    {
        var (certificate, key) = secrets.Issue("server", Secrets.ForServers);
        tls = new TlsOptions(certificate, key);
    }

    private TlsOptions Mutual => tls with { ClientAuthority = secrets.Root };

    public void Dispose()
    {
        secrets.Dispose();
        strangers.Dispose();
    }

    [Fact]
    public async Task Only_a_client_that_trusts_the_root_and_speaks_tls_gets_through()
    {
        await using var served = await Served.Start(new SecurityOptions(tls));
        var plain = new Uri($"http://{served.Server.Address.Authority}");

        await Served.Ping(served.Connect(root: secrets.Root));
        await Assert.ThrowsAsync<RpcException>(() => Served.Ping(served.Connect(root: strangers.Root)));
        await Assert.ThrowsAsync<RpcException>(() => Served.Ping(served.Connect(via: plain)));
    }

    [Fact]
    [Slow]
    public async Task A_rotated_certificate_is_served_once_its_key_has_come_too()
    {
        await using var served = await Served.Start(new SecurityOptions(tls));
        var (certificate, key) = strangers.Issue("server", Secrets.ForServers);

        File.Copy(certificate, tls.Certificate, overwrite: true);
        await Task.Delay(1100);
        await Served.Ping(served.Connect(root: secrets.Root));
        File.Copy(key, tls.Key, overwrite: true);

        await Served.Eventually(() => Served.Ping(served.Connect(root: strangers.Root)));
    }

    [Theory]
    [InlineData(null, "cert:CN=planner")]
    [InlineData("spiffe://example.org/ns/plans/sa/planner", "cert:spiffe://example.org/ns/plans/sa/planner")]
    public async Task A_client_certificate_names_its_caller(string? uri, string name)
    {
        await using var served = await Served.Start(new SecurityOptions(Mutual));
        var identity = secrets.Issue("planner", Secrets.ForClients, uri);

        await Served.Ping(served.Connect(null, secrets.Root, identity));
        Assert.Equal(name, await Served.CallerOf(served.Connect(null, secrets.Root, identity)));
    }

    [Fact]
    public async Task Without_a_good_certificate_only_health_answers()
    {
        await using var served = await Served.Start(new SecurityOptions(Mutual));
        (string, string)?[] identities =
        [
            null,
            strangers.Issue("stranger", Secrets.ForClients),
            secrets.Issue("expired", Secrets.ForClients, daysLeft: -1),
            secrets.Issue("another-server", Secrets.ForServers),
        ];

        foreach (var identity in identities)
        {
            var channel = served.Connect(null, secrets.Root, identity);
            await Wire.AssertUnauthenticated(Served.Ping(channel), identity is null ? "no client" : "not accepted");
            var health = await new Health.HealthClient(channel).CheckAsync(new());
            Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
        }
    }

    [Fact]
    public async Task With_keys_as_well_both_are_needed_and_the_key_names_the_caller()
    {
        await using var served = await Served.Start(new SecurityOptions(Mutual, secrets.Write("keys", "plans k1")));
        var identity = secrets.Issue("proxy", Secrets.ForClients);

        await Wire.AssertUnauthenticated(Served.Ping(served.Connect(null, secrets.Root, identity)), "no token");
        await Wire.AssertUnauthenticated(Served.Ping(served.Connect("k1", secrets.Root)), "no client certificate");
        Assert.Equal("key:plans", await Served.CallerOf(served.Connect("k1", secrets.Root, identity)));
    }

    [Fact]
    public async Task Files_that_cannot_be_used_stop_the_start()
    {
        (TlsOptions Files, string Cause)[] cases =
        [
            (tls with { Key = secrets.Issue("other", Secrets.ForServers).Key }, "other.key: this is not the key"),
            (tls with { Key = tls.Certificate }, "server.pem: this is not the key"),
            (tls with { Certificate = tls.Key }, "server.key: it has no certificate"),
            (tls with { Certificate = $"{tls.Certificate}.old" }, "there is no such file"),
            (tls with { ClientAuthority = tls.Certificate }, "it has no root certificate"),
        ];

        foreach (var (files, cause) in cases)
        {
            var error = await Assert.ThrowsAsync<FormatError>(() => Served.Start(new SecurityOptions(files)));
            Assert.Contains(cause, error.Message);
        }
    }
}
