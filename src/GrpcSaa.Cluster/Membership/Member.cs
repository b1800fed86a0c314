using System.Net;
using GrpcSaa.Server.Runs;
using GrpcSaa.Server.Security;
using GrpcSaa.Server.Telemetry;
using Microsoft.Extensions.Logging;

namespace GrpcSaa.Cluster.Membership;

/// <summary>What a member does in its cluster. Its grains are given it by its own type.</summary>
internal interface IRole
{
    const string Server = "server", Worker = "worker";

    string Name { get; }

    /// <summary>Takes part until <paramref name="over"/>. The silo still works until this call has returned.</summary>
    Task Play(SiloLifetime lifetime, CancellationToken over);
}

/// <summary>Keeps this process in its cluster: it joins, and joins again whenever it has dropped out.</summary>
internal sealed class Member : IAsyncDisposable
{
    private readonly CancellationTokenSource leave = new();
    private readonly TaskCompletionSource tried = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<IPEndPoint> joined = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ClusterSettings settings;
    private readonly IRole role;
    private readonly ILoggerFactory logs;
    private readonly ILogger log;
    private readonly ClusterTls? tls;
    private readonly Task stays;
    private string? complaint;

    /// <exception cref="Formats.Input.FormatError">A file of certificates, a key or the password cannot be
    /// used.</exception>
    /// <exception cref="ClusterException">The address to listen on cannot be had.</exception>
    public Member(ClusterSettings settings, IRole role, ILoggerFactory logs)
    {
        this.settings = settings;
        this.role = role;
        this.logs = logs;
        log = logs.CreateLogger(RunTelemetry.Name);
        tls = settings.Tls is null ? null : new ClusterTls(settings.Tls, log);
        _ = settings.PasswordFile is null ? null : Pem.Text(settings.PasswordFile);
        _ = settings.Host is null ? null : Vacant(settings.Host);
        stays = Task.Run(KeepIn);
    }

    /// <summary>Ends with the first try to join, however that went.</summary>
    public Task Tried => tried.Task;

    /// <summary>Gives the address at which it first joined.</summary>
    public Task<IPEndPoint> Joined => joined.Task;

    public async ValueTask DisposeAsync()
    {
        await leave.CancelAsync();
        await stays;
        leave.Dispose();
    }

    private IPEndPoint Vacant(IPAddress host)
    {
        try
        {
            return SiloLifetime.Vacant(host, settings.Port);
        }
        catch (System.Net.Sockets.SocketException error)
        {
            throw new ClusterException(
                $"Cannot listen for the cluster on {new IPEndPoint(host, settings.Port)}: {error.Message}. Check "
                + "--cluster-host and --cluster-port.");
        }
    }

    private async Task KeepIn()
    {
        while (!leave.IsCancellationRequested)
        {
            try
            {
                await Stay();
            }
            catch (Exception error)
            {
                if (!leave.IsCancellationRequested && error.Message != complaint)
                {
                    complaint = error.Message;
                    log.CannotJoin(RedisLink.Address(settings), complaint);
                }

                tried.TrySetResult();
                await Task.Delay(settings.Pace / 2, leave.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task Stay()
    {
        await using var redis = await RedisLink.Connect(settings, tls).WaitAsync(leave.Token);
        var address = Vacant(settings.Host ?? await RedisLink.OwnAddress(settings, leave.Token));
        await using var lifetime = new SiloLifetime(settings, address, redis, tls, role, logs);
        await Start(lifetime);

        using var over = new CancellationTokenSource();
        var playing = role.Play(lifetime, over.Token);
        try
        {
            log.Joined(settings.Name, role.Name, address);
            complaint = null;
            joined.TrySetResult(address);
            tried.TrySetResult();
            log.Expelled(await lifetime.Watch(log, leave.Token));
        }
        finally
        {
            await over.CancelAsync();
            await playing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Orleans lets a member in only once it has reached every other, or has voted that one dead.</summary>
    private async Task Start(SiloLifetime lifetime)
    {
        var starting = lifetime.Start(leave.Token);
        if (await Task.WhenAny(starting, Task.Delay(5 * settings.Pace)) != starting)
        {
            log.SlowToJoin();
            tried.TrySetResult();
        }

        await starting;
    }
}
