using Microsoft.Extensions.Logging;

namespace GrpcSaa.Server.Security;

/// <summary>The log lines of authentication and TLS. None takes anything that a client sent.</summary>
internal static partial class SecurityLog
{
    [LoggerMessage(LogLevel.Information, "{Path} has changed, and was read again.")]
    public static partial void Reloaded(this ILogger log, string path);

    [LoggerMessage(LogLevel.Warning, "A changed file cannot be used, so its earlier content still holds. {Problem}")]
    public static partial void NotReloaded(this ILogger log, string problem);

    [LoggerMessage(LogLevel.Warning, "The signing keys cannot be fetched from {Authority}: {Problem}")]
    public static partial void NoSigningKeys(this ILogger log, Uri authority, string problem);

    [LoggerMessage(
        LogLevel.Warning,
        "Tokens will cross the network in plain text. Give --tls-cert and --tls-key, unless a mesh encrypts them.")]
    public static partial void TokensInPlainText(this ILogger log);
}
