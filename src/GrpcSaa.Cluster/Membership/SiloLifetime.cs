using System.Net;
using System.Net.Sockets;
using GrpcSaa.Cluster.Wire;
using GrpcSaa.Server.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using Orleans.Serialization;
using StackExchange.Redis;

namespace GrpcSaa.Cluster.Membership;

/// <summary>
/// One Orleans silo of a member, from its joining the cluster until the others, or Redis, no longer know it.
/// </summary>
internal sealed class SiloLifetime : IAsyncDisposable
{
    private static readonly TimeSpan Farewell = TimeSpan.FromMilliseconds(100);

    /// <summary>Every member sends its load to every other, and no placement here uses it.</summary>
    private static readonly TimeSpan Seldom = TimeSpan.FromMinutes(1);

    private readonly TaskCompletionSource<string> expelled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ClusterSettings settings;
    private readonly IHost host;

    public SiloLifetime(
        ClusterSettings settings, IPEndPoint address, IConnectionMultiplexer redis, ClusterTls? tls, IRole role,
        ILoggerFactory logs)
    {
        this.settings = settings;
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.UseOrleans(silo =>
        {
            silo.ConfigureEndpoints(address.Address, address.Port, gatewayPort: 0, listenOnAnyHostAddress: false)
                .UseRedisClustering(options => (options.ConfigurationOptions, options.CreateMultiplexer) =
                    (new(), _ => Task.FromResult((redis, IsShared: true))))
                .Configure<ClusterOptions>(
                    options => (options.ServiceId, options.ClusterId) = ("grpcsaa", settings.Name))
                .Configure<SiloOptions>(options => options.SiloName = role.Name)
                .Configure<SiloMessagingOptions>(options =>
                    (options.ResponseTimeout, options.WaitForMessageToBeQueuedForOutboundTime) = (Patience, Farewell))
                .Configure<DeploymentLoadPublisherOptions>(
                    options => options.DeploymentLoadPublisherRefreshTime = Seldom)
                .Configure<ClusterMembershipOptions>(Tune);
            if (tls is not null)
            {
                silo.UseTls(tls.Configure);
            }
        });
        builder.Services.AddPlacementDirector<AtMember, AtMember.Director>();
        builder.Services
            .AddSerializer(serializer => serializer.AddAssembly(typeof(SiloLifetime).Assembly))
            .AddSingleton(role.GetType(), role)
            .AddSingleton(logs)
            .AddSingleton<IHostLifetime, NoSignals>()
            .AddSingleton<IFatalErrorHandler>(new Expulsion(expelled));
        host = builder.Build();
    }

    public SiloAddress Address => host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress;

    public IClusterMembershipService Members => host.Services.GetRequiredService<IClusterMembershipService>();

    private IMembershipTable Table => host.Services.GetRequiredService<IMembershipTable>();

    private TimeSpan Patience => TimeSpan.FromSeconds(Math.Max(10, 5 * settings.Pace.TotalSeconds));

    /// <summary>Orleans must be told its port, so a free one is found first.</summary>
    /// <exception cref="SocketException">The address is not this machine's, or the port is taken.</exception>
    public static IPEndPoint Vacant(IPAddress host, int port)
    {
        using var socket = new Socket(host.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(host, port));
        return (IPEndPoint)socket.LocalEndPoint!;
    }

    public T At<T>(SiloAddress member)
        where T : IGrainWithStringKey =>
        host.Services.GetRequiredService<IGrainFactory>().GetGrain<T>(member.ToParsableString());

    public Task Start(CancellationToken cancellation) => host.StartAsync(cancellation);

    /// <summary>Returns with the reason once the silo has dropped out.</summary>
    /// <remarks>
    /// Orleans does not notice that Redis has come back empty, or with an older list, and would never see a new member
    /// again.
    /// </remarks>
    public async Task<string> Watch(ILogger log, CancellationToken cancellation)
    {
        for (var (version, answers) = (0, true); !expelled.Task.IsCompleted;)
        {
            await Task.WhenAny(expelled.Task, Task.Delay(settings.Pace, cancellation));
            try
            {
                var row = await Table.ReadRowAsync(Address, cancellation);
                if (row.Members.Count == 0 || row.Version.Version < version)
                {
                    expelled.TrySetResult("Redis has lost a part of the list of members.");
                }

                version = row.Version.Version;
                answers = true;
            }
            catch (RedisClusteringException)
            {
                expelled.TrySetResult("Redis has lost the list of members.");
            }
            catch (Exception error) when (error is RedisException or RedisTimeoutException)
            {
                if (answers)
                {
                    log.RedisIsSilent(RedisLink.Address(settings));
                }

                answers = false;
            }
        }

        return await expelled.Task;
    }

    /// <summary>Without Redis, Orleans tries for minutes to say goodbye, and is left to do so alone.</summary>
    public async ValueTask DisposeAsync() =>
        await Stop().WaitAsync(Patience / 2).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private async Task Stop()
    {
        await using var disposal = (IAsyncDisposable)host;
        if (expelled.Task.IsCompleted)
        {
            // The goodbye needs a list to be written in.
            await Table.InitializeMembershipTableAsync(tryInitTableVersion: true)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await host.StopAsync(new CancellationToken(canceled: expelled.Task.IsCompleted));
    }

    /// <summary>With Orleans' defaults, a cluster whose members were all killed takes minutes to start again.</summary>
    private void Tune(ClusterMembershipOptions options)
    {
        options.ProbeTimeout = settings.Pace;
        options.IAmAliveTablePublishTimeout = options.TableRefreshTimeout = 2.5 * settings.Pace;
        options.MaxJoinAttemptTime = 30 * settings.Pace;
    }

    /// <summary>Orleans' own handler ends the process, and a server's runs with it.</summary>
    private sealed class Expulsion(TaskCompletionSource<string> expelled) : IFatalErrorHandler
    {
        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
            expelled.TrySetResult(exception?.Message ?? "The others have voted this member dead.");
    }
}
