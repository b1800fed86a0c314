namespace GrpcSaa.Engine.Models.Expressions;

/// <summary>Finds what a mistyped name was probably meant to be.</summary>
internal static class NearestName
{
    private const int LongestName = 100;

    /// <summary>" Did you mean 'x'?", or nothing if no known name is close.</summary>
    public static string Suggestion(string name, IEnumerable<string> known)
    {
        var allowed = Math.Max(1, name.Length / 3);
        var nearest = known
            .Where(other => name.Length <= LongestName && Math.Abs(other.Length - name.Length) <= allowed)
            .Select(other => (Name: other, Distance: Distance(name.ToUpperInvariant(), other.ToUpperInvariant())))
            .Where(other => other.Distance <= allowed && other.Distance < name.Length)
            .OrderBy(other => other.Distance)
            .FirstOrDefault();
        return nearest.Name is null ? "" : $" Did you mean '{nearest.Name}'?";
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours between two names.</summary>
    private static int Distance(string left, string right)
    {
        var twoBack = new int[right.Length + 1];
        var previous = Enumerable.Range(0, right.Length + 1).ToArray();
        for (var i = 1; i <= left.Length; i++)
        {
            var row = new int[right.Length + 1];
            row[0] = i;
            for (var j = 1; j <= right.Length; j++)
            {
                var replaced = previous[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
                row[j] = Math.Min(replaced, Math.Min(previous[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                {
                    row[j] = Math.Min(row[j], twoBack[j - 2] + 1);
                }
            }

            twoBack = previous;
            previous = row;
        }

        return previous[^1];
    }
}
