using System.Text;
using Google.Protobuf.Reflection;
using GrpcSaa.Formats;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Tests.Released;

/// <summary>Holds the keys of the model file, in both of their spellings.</summary>
public sealed class ModelKeysTests
{
    [Fact]
    public void Every_key_is_still_read() =>
        Release.AssertKept("model-keys.txt", Facts([Model.Descriptor], "", json => json));

    /// <param name="nesting">The messages from the model down to the one whose keys are wanted.</param>
    /// <param name="path">The keys that lead there.</param>
    /// <param name="file">Makes a file that has an object in that place.</param>
    private static IEnumerable<string> Facts(MessageDescriptor[] nesting, string path, Func<string, string> file)
    {
        foreach (var field in nesting[^1].Fields.InDeclarationOrder())
        {
            string Holding(string key, string value) => file($"{{\"{key}\": {value}}}");

            var facts = new[] { field.JsonName, field.Name }.Where(key => IsRead(Holding(key, "null")))
                .SelectMany(key => Schema.Types(field).Select(type => $"{path}{key}: {type}"));
            var below = Schema.Inner(field) is { } inner && !nesting.Contains(inner)
                ? Facts(
                    [.. nesting, inner],
                    $"{path}{field.JsonName}.",
                    json => Holding(field.JsonName, field.IsRepeated ? $"[{json}]" : json))
                : [];
            foreach (var fact in facts.Concat(below))
            {
                yield return fact;
            }
        }
    }

    private static bool IsRead(string json) =>
        Record.Exception(() => ModelFile.Parse("model.json", Encoding.UTF8.GetBytes(json))) is null;
}
