using Google.Protobuf.Reflection;

namespace GrpcSaa.Cli.Tests.Released;

/// <summary>What a message's descriptor says of its JSON form.</summary>
internal static class Schema
{
    /// <summary>The message within a field, unless JSON writes it as a map or as text.</summary>
    public static MessageDescriptor? Inner(FieldDescriptor field) =>
        field is { FieldType: FieldType.Message, IsMap: false, MessageType.File.Package: not "google.protobuf" }
            ? field.MessageType
            : null;

    /// <summary>The field's type. An enum gives one for each of its values, so that it may gain more.</summary>
    public static IEnumerable<string> Types(FieldDescriptor field)
    {
        var types = field.FieldType switch
        {
            _ when field.IsMap => Types(field.MessageType.Fields[2]),
            FieldType.Enum => field.EnumType.Values.Select(value => $"\"{value.Name}\""),
            FieldType.Message => [field.MessageType.Name],
            var scalar => [$"{scalar}".ToLowerInvariant()],
        };
        return types.Select(type => field.IsMap ? $"map of {type}" : field.IsRepeated ? $"list of {type}" : type);
    }
}
