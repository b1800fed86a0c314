using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using GrpcSaa.Server.Security;
using Microsoft.Extensions.Logging;
using Orleans.Connections.Security;
using TlsOptions = Orleans.Connections.Security.TlsOptions;

namespace GrpcSaa.Cluster.Membership;

/// <summary>Mutual TLS between members, from the files as they are at each handshake.</summary>
/// <remarks>Members' addresses change, so any certificate from the authority will do, whatever it names.</remarks>
internal sealed class ClusterTls(ClusterCredentials files, ILogger log)
{
    private readonly Reloaded<SslStreamCertificateContext> identity =
        new(() => Pem.Identity(files.Certificate, files.Key), log, files.Certificate, files.Key);

    private readonly Reloaded<X509ChainPolicy> trust = new(() => Pem.Trust(files.Authority), log, files.Authority);

    public void Configure(TlsOptions options)
    {
        options.LocalServerCertificateSelector = (_, _) => identity.Value.TargetCertificate;
        options.SslProtocols = SslProtocols.Tls12 | SslProtocols.Tls13;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (certificate, chain, errors) =>
        {
            var belongs = (errors & ~SslPolicyErrors.RemoteCertificateNameMismatch) == SslPolicyErrors.None;
            if (!belongs)
            {
                var faults = chain?.ChainStatus.Select(each => each.Status).Distinct() ?? [];
                log.CertificateRefused(certificate.Subject, string.Join(", ", faults));
            }

            return belongs;
        };
        options.OnAuthenticateAsServer = (_, orleans) =>
        {
            var own = (SslServerAuthenticationOptions)orleans.SslServerAuthenticationOptions;
            own.ServerCertificateSelectionCallback = null;
            own.ServerCertificateContext = identity.Value;

            // A resumed session does not bring the peer's intermediates again.
            own.CertificateChainPolicy = trust.Value.Clone();
            own.AllowTlsResume = false;
        };
        options.OnAuthenticateAsClient = (_, orleans) =>
        {
            var own = (SslClientAuthenticationOptions)orleans.SslClientAuthenticationOptions;
            own.TargetHost = "grpcsaa";
            own.ClientCertificateContext = identity.Value;
            own.CertificateChainPolicy = trust.Value.Clone();
            own.AllowTlsResume = false;
        };
    }

    /// <summary>
    /// Shows Redis this member's certificate, and trusts the cluster's authority besides the system's.
    /// </summary>
    public SslClientAuthenticationOptions ToRedis(string host) => new()
    {
        TargetHost = host,
        ClientCertificateContext = identity.Value,
        RemoteCertificateValidationCallback = (_, certificate, sent, errors) =>
        {
            using var chain = new X509Chain { ChainPolicy = trust.Value.Clone() };
            chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
            return errors == SslPolicyErrors.None
                || (errors == SslPolicyErrors.RemoteCertificateChainErrors
                    && chain.Build((X509Certificate2)certificate!));
        },
    };
}
