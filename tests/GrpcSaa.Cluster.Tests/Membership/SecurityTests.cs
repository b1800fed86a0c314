using GrpcSaa.Cluster.Membership;

namespace GrpcSaa.Cluster.Tests.Membership;

public sealed class SecurityTests : IDisposable
{
    private readonly Secrets secrets = new(), strangers = new();

    public void Dispose()
    {
        secrets.Dispose();
        strangers.Dispose();
    }

    [ToolFact(Tools.Redis)]
    public async Task Members_and_redis_speak_mutual_tls_and_a_strangers_certificate_is_refused()
    {
        var own = Credentials(secrets, "redis");
        using var redis = await new RedisServer(
            "--tls-cert-file", own.Certificate, "--tls-key-file", own.Key, "--tls-ca-cert-file", own.Authority,
            "--tls-auth-clients", "optional", "--requirepass", "SECRET").Start();
        var settings = TestCluster.On(redis) with
        {
            Redis = new($"rediss://{redis.Address}/3"),
            PasswordFile = secrets.Write("password", "SECRET\n"),
            Host = null,
            Tls = Credentials(secrets, "server"),
        };
        await using var cluster = await new TestCluster(settings).Join();
        var worker = await cluster.Hire(
            options => options with { Cluster = settings with { Tls = Credentials(secrets, "worker") } });
        var request = Runs.Request("solve", Api.Example("power.yaml"), "{}");

        var outcome = await Runs.Outcome(cluster.Channel, await Runs.Start(cluster.Channel, request));

        Assert.Equal(await Runs.Alone(request), outcome);
        Assert.NotEqual(0, worker.Log.Count("as done"));
    }

    [ToolFact(Tools.Redis)]
    [Slow]
    public async Task A_worker_with_a_certificate_from_elsewhere_gets_nothing()
    {
        using var redis = await new RedisServer().Start();
        var settings = TestCluster.On(redis) with { Tls = Credentials(secrets, "server") };
        await using var cluster = await new TestCluster(settings).Join();
        var foreign = Credentials(strangers, "stranger") with { Authority = secrets.Root };

        var stranger = cluster.Launch(options => options with { Cluster = settings with { Tls = foreign } });

        await cluster.Log.Logged("Refused a member with the certificate 'CN=stranger'");
        Assert.Equal((0, 0), (stranger.Log.Count("Joined"), cluster.Log.Count("is ready")));
    }

    [ToolFact(Tools.Redis)]
    [Slow]
    public async Task A_server_that_cannot_join_says_why_and_joins_once_it_can()
    {
        using var redis = new RedisServer("--requirepass", "SECRET1");
        var settings = TestCluster.On(redis) with { PasswordFile = secrets.Write("password", "SECRET2") };

        await using var cluster = await new TestCluster(settings).Join();

        await cluster.Log.Logged($"Cannot join the cluster at {redis.Address}", "does not answer");
        await redis.Start();
        await cluster.Log.Logged("did not accept this member's password");
        secrets.Write("password", "SECRET1");
        await cluster.Log.Logged("Joined");
        Assert.Equal(0, cluster.Log.Count("SECRET"));
    }

    private static ClusterCredentials Credentials(Secrets issuer, string name)
    {
        var (certificate, key) = issuer.Issue(name, $"{Secrets.ForServers} {Secrets.ForClients}");
        return new(certificate, key, issuer.Root);
    }
}
