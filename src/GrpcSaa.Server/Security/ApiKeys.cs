using System.Security.Cryptography;
using System.Text;
using GrpcSaa.Formats.Input;
using GrpcSaa.Server.Admission;

namespace GrpcSaa.Server.Security;

/// <summary>The callers of a key file, by the hashes of their keys.</summary>
internal sealed class ApiKeys
{
    private const string HashPrefix = "sha256:";

    private readonly List<(Caller Caller, byte[] Hash)> entries = [];

    /// <exception cref="FormatError">The error quotes neither word of a line, as they may be swapped.</exception>
    public ApiKeys(string path)
    {
        Dictionary<string, int> lineOfHash = [];
        foreach (var (index, text) in Pem.Text(path).Split('\n').Index())
        {
            var words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is [] or [['#', ..], ..])
            {
                continue;
            }

            var line = index + 1;
            if (words is not [var name, var key])
            {
                throw new FormatError(path, line, "the line does not have two words; write a caller and then a key");
            }

            var hash = HashOfEntry(key, problem => new FormatError(path, line, problem));
            var hex = Convert.ToHexString(hash);
            if (!lineOfHash.TryAdd(hex, line))
            {
                throw new FormatError(path, line, $"line {lineOfHash[hex]} has the same key; give each line its own");
            }

            entries.Add((new Caller($"key:{name}"), hash));
        }

        if (entries.Count == 0)
        {
            throw new FormatError(path, null, "it has no keys; write a caller and a key on each line");
        }
    }

    /// <summary>Whether a token can travel in a header as it is.</summary>
    public static bool IsSendable(string token) => !token.AsSpan().ContainsAnyExceptInRange('!', '~');

    /// <summary>Takes the same time whichever key matches, and however nearly.</summary>
    public Caller? Find(string token)
    {
        var hash = Hash(token);
        Caller? found = null;
        foreach (var entry in entries)
        {
            found = CryptographicOperations.FixedTimeEquals(hash, entry.Hash) ? entry.Caller : found;
        }

        return found;
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private static byte[] HashOfEntry(string key, Func<string, FormatError> error)
    {
        if (!key.StartsWith(HashPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return IsSendable(key) ? Hash(key) : throw error("a header cannot carry the key; use printable ASCII");
        }

        var hex = key[HashPrefix.Length..];
        return hex.Length == 2 * SHA256.HashSizeInBytes && hex.All(char.IsAsciiHexDigit)
            ? Convert.FromHexString(hex)
            : throw error($"the hash is not SHA-256; write 64 hexadecimal digits after '{HashPrefix}'");
    }
}
