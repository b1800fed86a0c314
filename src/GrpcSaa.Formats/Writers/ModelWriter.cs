using System.Runtime.InteropServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Google.Protobuf;
using GrpcSaa.V1;

namespace GrpcSaa.Formats.Writers;

/// <summary>
/// Writes a model file for people to read: a list of plain values, or a short object, takes one line.
/// </summary>
/// <remarks>Values are written as JSON in both formats, so a name such as "no" or "1e3" stays text in YAML.</remarks>
internal static class ModelWriter
{
    private const int LongestInline = 100;

    public static IEnumerable<string> Json(Model model) => Json(Parse(model), "", "", "");

    public static IEnumerable<string> Yaml(Model model) => Yaml(Parse(model));

    private static JsonElement Parse(Model model) => JsonElement.Parse(JsonFormatter.Default.Format(model));

    private static IEnumerable<string> Json(JsonElement element, string indent, string key, string end)
    {
        if (FitsOnALine(element))
        {
            return [$"{indent}{key}{Inline(element)}{end}"];
        }

        var members = Members(element).ToList();
        var brackets = element.ValueKind == JsonValueKind.Array ? "[]" : "{}";
        return members
            .SelectMany((member, index) =>
                Json(member.Value, $"{indent}  ", Key(member.Key), index + 1 < members.Count ? "," : ""))
            .Prepend($"{indent}{key}{brackets[0]}")
            .Append($"{indent}{brackets[1]}{end}");
    }

    private static IEnumerable<string> Yaml(JsonElement element) => Members(element).SelectMany(member =>
        FitsOnALine(member.Value) ? [$"{(member.Key is null ? "-" : $"{member.Key}:")} {Inline(member.Value)}"]
        : member.Key is null ? Yaml(member.Value).Select((line, index) => $"{(index == 0 ? '-' : ' ')} {line}")
        : Yaml(member.Value).Select(line => $"  {line}").Prepend($"{member.Key}:"));

    private static IEnumerable<(string? Key, JsonElement Value)> Members(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Object => element.EnumerateObject().Select(member => ((string?)member.Name, member.Value)),
            JsonValueKind.Array => element.EnumerateArray().Select(item => ((string?)null, item)),
            _ => [],
        };

    private static string Key(string? name) => name is null ? "" : $"\"{name}\": ";

    private static bool FitsOnALine(JsonElement element) =>
        JsonMarshal.GetRawUtf8Value(element).Length <= LongestInline
        || Members(element).All(member => member is { Key: null, Value.ValueKind: not JsonValueKind.Object });

    private static string Inline(JsonElement element)
    {
        var members = string.Join(", ", Members(element).Select(member => Key(member.Key) + Inline(member.Value)));
        return element.ValueKind switch
        {
            JsonValueKind.Object => $"{{{members}}}",
            JsonValueKind.Array => $"[{members}]",

            // YAML has no escape for half of a surrogate pair, and needs none for a whole one.
            JsonValueKind.String => $"\"{string.Concat(element.GetString()!.EnumerateRunes().Select(Escape))}\"",
            _ => element.GetRawText(),
        };

        static string Escape(Rune rune) =>
            rune.IsBmp ? JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode($"{rune}") : $"{rune}";
    }
}
