using Grpc.Core;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Errors;
using GrpcSaa.V1;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace GrpcSaa.Server.Security;

/// <summary>How a server protects itself. Without any of these, everyone is the same anonymous caller.</summary>
internal sealed record SecurityOptions(TlsOptions? Tls = null, string? ApiKeyFile = null, JwtOptions? Jwt = null)
{
    public bool NeedsToken => ApiKeyFile is not null || Jwt is not null;

    public bool NeedsCertificate => Tls?.ClientAuthority is not null;

    public bool Authenticates => NeedsToken || NeedsCertificate;
}

/// <summary>Finds out who makes a call, from its connection and its headers.</summary>
internal sealed class Authenticator(SecurityOptions options, ILogger<Authenticator> log) : IDisposable
{
    private const string Scheme = "Bearer ";

    private readonly Reloaded<ApiKeys>? keys =
        options.ApiKeyFile is { } path ? new(() => new ApiKeys(path), log, path) : null;

    private readonly JwtVerifier? tokens = options.Jwt is { } jwt ? new(jwt, log) : null;

    public static RpcException Refusal(string message) => ErrorMapper.Create(ErrorReason.Unauthenticated, message);

    /// <exception cref="RpcException">The call lacks something that the server asks for.</exception>
    public async ValueTask<Caller> Identify(HttpContext http)
    {
        var certified = options.NeedsCertificate ? Certified(http) : Caller.Anonymous;
        if (!options.NeedsToken)
        {
            return certified;
        }

        var token = http.Request.Headers.Authorization is [{ } header]
            && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
                ? header[Scheme.Length..].Trim()
                : "";
        if (token.Length == 0)
        {
            throw Refusal("The call has no token. Send one in the header 'authorization', after 'Bearer '.");
        }

        return keys?.Value.Find(token) ?? (tokens?.CanRead(token) == true
            ? await tokens.Verify(token)
            : throw Refusal("The server does not know the token. Check it, or ask the server's operator for one."));
    }

    public void Dispose() => tokens?.Dispose();

    // A connection can outlast the certificate that it was opened with.
    private static Caller Certified(HttpContext http) =>
        http.Features.Get<CertifiedClient>() is { } client && DateTime.UtcNow <= client.Expiry
            ? client.Caller
            : throw Refusal(http.Connection.ClientCertificate is null
                ? "The connection has no client certificate. Connect with one."
                : "The client certificate is not accepted. Use a current one for client authentication, with a "
                    + "subject or a URI, from an authority that the server trusts.");
}
