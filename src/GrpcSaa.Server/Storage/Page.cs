using GrpcSaa.Server.Errors;

namespace GrpcSaa.Server.Storage;

/// <summary>
/// A part of a list that is in order of id. Its token is the last id before it, so deletions shift nothing.
/// </summary>
internal sealed record Page(int Size, string Token)
{
    public const int DefaultSize = 100, LargestSize = 1000;

    /// <summary>One more than is wanted tells whether another page follows.</summary>
    public int Rows => Size + 1;

    public static Page Of(bool hasSize, uint size, string token) => new(
        hasSize ? (int)Require.Count(size, 1, LargestSize, "page_size") : DefaultSize,
        token.Length is 0 or 32 or 64 && token.All(char.IsAsciiHexDigitLower)
            ? token
            : throw Require.Refusal("page_token",
                "is not one that this server gave. Leave it out for the first page."));

    public (IEnumerable<T> Items, string NextToken) Cut<T>(List<T> rows, Func<T, string> idOf) =>
        (rows.Take(Size), rows.Count > Size ? idOf(rows[Size - 1]) : "");
}
