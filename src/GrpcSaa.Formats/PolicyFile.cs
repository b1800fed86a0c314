using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Google.Protobuf;
using GrpcSaa.Formats.Documents;
using GrpcSaa.Formats.Input;
using GrpcSaa.Formats.Text;
using GrpcSaa.V1;

namespace GrpcSaa.Formats;

/// <summary>Reads and writes the proto3 JSON form of <see cref="Policy"/>.</summary>
internal static class PolicyFile
{
    private const string Advice = "give a saved policy, or the --json result of a solve that trained one";

    /// <summary>Loads a policy file, or the policy in a solve's result.</summary>
    public static Policy Load(string path) => Parse(path, InputFile.Read(path));

    public static Policy Parse(string name, ReadOnlySpan<byte> content)
    {
        var utf8 = TextDecoder.ToUtf8(name, content);
        if (!Node.StartsAsJson(utf8))
        {
            throw new FormatError(name, 1, $"this is not a policy, which is a JSON object; {Advice}");
        }

        var node = FindPolicy(JsonNode.Parse(name, utf8));
        CheckVersion(node);
        var policy = new Policy();
        MessageReader.Fill(policy, node);
        foreach (var (index, stage) in policy.Stages.Index())
        {
            (string Field, Cuts? Cuts)[] sets =
            [
                ("cuts", stage.Cuts), ("anchors", stage.Anchors), ("feasibilityCuts", stage.FeasibilityCuts),
                ("feasibilityAnchors", stage.FeasibilityAnchors),
            ];
            foreach (var (field, cuts) in sets)
            {
                if (cuts is not null && Damage(cuts, stage.States.Count) is { } damage)
                {
                    throw MessageReader.Find(node, $"stages[{index}].{field}").Error(
                        $"'{field}' of stage {index + 1} has {damage}; the file is damaged, so use another copy, or "
                        + "train the policy again");
                }
            }
        }

        return policy;
    }

    /// <summary>One line for each field and each stage, with the shortest numbers that read back the same.</summary>
    public static IEnumerable<string> Lines(Policy policy)
    {
        var fields = JsonElement.Parse(JsonFormatter.Default.Format(policy)).EnumerateObject().ToList();
        yield return "{";
        foreach (var (index, field) in fields.Index())
        {
            var end = index + 1 < fields.Count ? "," : "";
            if (field.Value.ValueKind != JsonValueKind.Array)
            {
                yield return $"  \"{field.Name}\": {Compact(field.Value)}{end}";
                continue;
            }

            yield return $"  \"{field.Name}\": [";
            foreach (var (position, item) in field.Value.EnumerateArray().Index())
            {
                yield return $"    {Compact(item)}{(position + 1 < field.Value.GetArrayLength() ? "," : "")}";
            }

            yield return $"  ]{end}";
        }

        yield return "}";
    }

    private static Node FindPolicy(Node root)
    {
        if (root.Kind != NodeKind.Object)
        {
            throw root.Error($"a policy must be an object, but this is {root.Description}; {Advice}");
        }

        return root.Member("policy") is { Kind: NodeKind.Object } policy ? policy
            : (root.Member("status") ?? root.Member("runId")) is { } mark
                ? throw mark.Error("this result holds no policy; use the result of a solve by SDDP that kept it")
            : root;
    }

    // The version is checked first, since a later version may have fields that this one lacks.
    private static void CheckVersion(Node policy)
    {
        var field = Policy.Descriptor.Fields[Policy.FormatVersionFieldNumber];
        var node = policy.Member(field.JsonName) ?? policy.Member(field.Name);
        var version = node is { IsMissing: false } ? ScalarReader.ReadInteger<uint>(field, node) : 0;
        if (version == 0)
        {
            throw (node ?? policy).Error($"'{field.JsonName}' is missing or 0, so this is not a policy; {Advice}");
        }

        if (version > Policy.LatestFormatVersion)
        {
            throw new FormatError(
                policy.File,
                node!.Line,
                $"the policy has '{field.JsonName}' {version}, but this release reads only up to "
                + $"{Policy.LatestFormatVersion}; use a later release, or train the policy again",
                unsupported: true);
        }
    }

    private static string? Damage(Cuts cuts, int states)
    {
        var expected = (long)cuts.Intercepts.Count * states;
        var shape = $"not {expected} (one for each intercept and state)";
        return cuts.Slopes.Count != expected ? $"'slopes' of length {cuts.Slopes.Count}, {shape}"
            : cuts.Points.Count != expected ? $"'points' of length {cuts.Points.Count}, {shape}"
            : !cuts.Intercepts.Concat(cuts.Slopes).Concat(cuts.Points).All(double.IsFinite) ? "an infinite number"
            : null;
    }

    private static string Compact(JsonElement element)
    {
        var utf8 = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(utf8, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            element.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(utf8.WrittenSpan);
    }
}
