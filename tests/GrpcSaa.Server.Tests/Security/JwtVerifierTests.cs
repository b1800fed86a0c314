using System.Buffers.Text;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using GrpcSaa.Formats.Input;
using GrpcSaa.Server.Security;

namespace GrpcSaa.Server.Tests.Security;

/// <summary>The tokens are put together by hand, and not by the library that checks them.</summary>
public sealed class JwtVerifierTests : IDisposable
{
    private const string Issuer = "https://issuer.example", Audience = "saa", Name = $"jwt:{Issuer} planner";

    private static readonly RSA Rsa = RSA.Create(2048);
    private static readonly ECDsa Curve = ECDsa.Create(ECCurve.NamedCurves.nistP256);
    private readonly Secrets secrets = new();

    private static long Now => DateTimeOffset.UtcNow.ToUnixTimeSeconds();

    private static string KeySet => JsonSerializer.Serialize(new
    {
        keys = new object[]
        {
            new { kty = "RSA", kid = "RS256", n = Encode(Rsa.ExportParameters(false).Modulus!), e = "AQAB" },
            new
            {
                kty = "EC", kid = "ES256", crv = "P-256",
                x = Encode(Curve.ExportParameters(false).Q.X!), y = Encode(Curve.ExportParameters(false).Q.Y!),
            },
        },
    });

    public void Dispose() => secrets.Dispose();

    [Theory]
    [InlineData("set")]
    [InlineData("keys")]
    [InlineData("certificate")]
    public async Task A_token_names_its_issuer_and_subject(string form)
    {
        var certificate = new CertificateRequest("CN=issuer", Curve, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow, DateTimeOffset.UtcNow.AddDays(1));
        await using var served = await Serve(form switch
        {
            "set" => KeySet,
            "keys" => $"{Rsa.ExportSubjectPublicKeyInfoPem()}\n{Curve.ExportSubjectPublicKeyInfoPem()}",
            _ => $"{Rsa.ExportRSAPublicKeyPem()}\n{certificate.ExportCertificatePem()}",
        });

        await Served.Ping(served.Connect(Token(("aud", new[] { "other", Audience }))));
        Assert.Equal(Name, await Served.CallerOf(served.Connect(Token())));
        Assert.Equal(Name, await Served.CallerOf(served.Connect(Token("ES256", SignOnCurve(Curve)))));
        Assert.Equal("key:plans", await Served.CallerOf(served.Connect("k1")));
    }

    [Fact]
    public async Task A_bad_token_is_refused_with_the_reason()
    {
        var pem = Rsa.ExportSubjectPublicKeyInfoPem();
        await using var served = await Serve($"{pem}\n{Curve.ExportSubjectPublicKeyInfoPem()}");
        using var forger = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (good, other) = (Token().Split('.'), Token(("sub", "other")).Split('.'));
        (string Token, string Cause)[] cases =
        [
            (Token(("exp", Now - 120)), "has expired"),
            (Token(("exp", null)), "has no expiry"),
            (Token(("nbf", Now + 300)), "not valid at this time"),
            (Token(("iss", $"{Issuer}.org")), "another issuer"),
            (Token(("iss", null)), "another issuer"),
            (Token(("aud", "other")), "another audience"),
            (Token(("aud", null)), "another audience"),
            (Token(("sub", null)), "no subject"),
            (Token("ES256", SignOnCurve(forger)), "no signature"),
            ($"{good[0]}.{other[1]}.{good[2]}", "no signature"),
            (Token("none", _ => []), "no signature"),
            (Token("RS256", _ => []), "no signature"),
            (Token("HS256", data => HMACSHA256.HashData(Encoding.ASCII.GetBytes(pem), data)), "no signature"),
            (Token(("exp", "soon")), "malformed"),
            ("abcd.abcd.abcd", "malformed"),
            ("abcd", "does not know"),
        ];

        foreach (var (token, cause) in cases)
        {
            await Wire.AssertUnauthenticated(Served.Ping(served.Connect(token)), cause);
        }
    }

    [Fact]
    [Slow]
    public async Task Keys_are_discovered_once_the_authority_answers_and_again_for_a_new_key()
    {
        using var site = new MockSite();
        await using var served = await Served.Start(
            new SecurityOptions(Jwt: new(Issuer, Audience, null, new Uri($"{site.Address}/realm"))));
        var channel = served.Connect(Token());
        await Wire.AssertUnauthenticated(Served.Ping(channel), "cannot fetch the keys");

        site.Pages["/keys"] = $$"""{"keys": [{{JsonElement.Parse(KeySet).GetProperty("keys")[0]}}]}""";
        site.Pages["/realm/.well-known/openid-configuration"] =
            JsonSerializer.Serialize(new { issuer = "other", jwks_uri = $"{site.Address}/keys" });

        await Served.Eventually(() => Served.Ping(channel));
        Assert.Equal(Name, await Served.CallerOf(channel));
        await Wire.AssertUnauthenticated(Served.Ping(served.Connect(Token(("iss", "other")))), "another issuer");
        Assert.Single(site.Requests, request => request.Path == "/keys");

        site.Pages["/keys"] = KeySet;
        await Served.Eventually(() => Served.Ping(served.Connect(Token("ES256", SignOnCurve(Curve)))));
    }

    [Theory]
    [InlineData("", "it has no RSA or EC public key")]
    [InlineData("""{"keys": [{"kty": "oct", "k": "SECRETSECRETSECRETSECRET"}]}""", "it has no RSA or EC public key")]
    [InlineData("""{"keys": [SECRET""", "is damaged")]
    [InlineData("-----BEGIN PUBLIC KEY-----\nSECRET00\n-----END PUBLIC KEY-----", "is damaged")]
    public async Task A_key_file_that_cannot_be_used_stops_the_start(string text, string cause)
    {
        var error = await Assert.ThrowsAsync<FormatError>(() => Serve(text));

        Assert.Contains(cause, error.Message);
        Assert.DoesNotContain("SECRET", error.Message);
    }

    private static string Encode(byte[] bytes) => Base64Url.EncodeToString(bytes);

    private static Func<byte[], byte[]> SignOnCurve(ECDsa key) => data => key.SignData(data, HashAlgorithmName.SHA256);

    private static string Token(params (string Claim, object? Value)[] changes) =>
        Token("RS256", data => Rsa.SignData(data, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1), changes);

    private static string Token(string alg, Func<byte[], byte[]> sign, params (string Claim, object? Value)[] changes)
    {
        var claims = changes.Concat([("iss", Issuer), ("aud", Audience), ("sub", "planner"), ("exp", Now + 600)])
            .DistinctBy(claim => claim.Item1)
            .Where(claim => claim.Item2 is not null)
            .ToDictionary();
        var header = JsonSerializer.SerializeToUtf8Bytes(new { alg, kid = alg, typ = "JWT" });
        var signed = $"{Encode(header)}.{Encode(JsonSerializer.SerializeToUtf8Bytes(claims))}";
        return $"{signed}.{Encode(sign(Encoding.ASCII.GetBytes(signed)))}";
    }

    private Task<Served> Serve(string keys) => Served.Start(new SecurityOptions(
        null, secrets.Write("keys", "plans k1"), new(Issuer, Audience, secrets.Write("issuer", keys))));
}
