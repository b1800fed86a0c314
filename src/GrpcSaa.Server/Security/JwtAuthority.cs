using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace GrpcSaa.Server.Security;

/// <summary>The signing keys of an OpenID Connect provider, found by discovery and cached.</summary>
internal sealed class JwtAuthority : IDisposable
{
    /// <summary>The least time between fetches, so that calls by strangers cannot flood the provider.</summary>
    private static readonly TimeSpan AfterFailure = TimeSpan.FromSeconds(2), AfterUnknownKey = TimeSpan.FromSeconds(30);

    private readonly Lock gate = new();
    private readonly ConfigurationManager<OpenIdConnectConfiguration> manager;
    private readonly HttpClient client;
    private readonly ILogger log;
    private readonly Uri address;
    private Task<ICollection<SecurityKey>?>? fetch;
    private DateTime retryTime;

    public JwtAuthority(Uri address, ILogger log)
    {
        this.address = address;
        this.log = log;
        client = new(new SocketsHttpHandler { UseProxy = !address.IsLoopback, ActivityHeadersPropagator = null })
        {
            Timeout = TimeSpan.FromSeconds(10),
            MaxResponseContentBufferSize = 1 << 20,
        };
        manager = new(
            $"{address.AbsoluteUri.TrimEnd('/')}/.well-known/openid-configuration",
            new OpenIdConnectConfigurationRetriever(),
            new HttpDocumentRetriever(client) { RequireHttps = address.Scheme == Uri.UriSchemeHttps })
        {
            AutomaticRefreshInterval = TimeSpan.FromHours(1),
            RefreshInterval = AfterUnknownKey,
        };
    }

    /// <summary>Null if the provider has never answered.</summary>
    public Task<ICollection<SecurityKey>?> Keys()
    {
        lock (gate)
        {
            return fetch = fetch is null || (fetch.IsCompleted && DateTime.UtcNow >= retryTime) ? Fetch() : fetch;
        }
    }

    /// <summary>A token names a key that is not known, so the provider may have a new one.</summary>
    public void Refresh() => manager.RequestRefresh();

    public void Dispose() => client.Dispose();

    private async Task<ICollection<SecurityKey>?> Fetch()
    {
        try
        {
            return (await manager.GetConfigurationAsync(CancellationToken.None)).SigningKeys;
        }
        catch (InvalidOperationException error)
        {
            retryTime = DateTime.UtcNow + AfterFailure;
            log.NoSigningKeys(address, error.GetBaseException().Message);
            return null;
        }
    }
}
