using System.Globalization;
using Google.Protobuf;
using GrpcSaa.Engine.Execution;
using GrpcSaa.Server.Errors;

namespace GrpcSaa.Server.Options;

/// <summary>Reads one message's options by their specs. A refusal names the field's path in the request.</summary>
/// <param name="message">The message, or null if it was left out.</param>
/// <param name="path">The message's path, which is empty for the request itself.</param>
internal sealed class OptionReader(IMessage? message, string path = "")
{
    public string PathOf(string field) => path.Length == 0 ? field : $"{path}.{field}";

    /// <summary>A reader of the message in one of this one's fields.</summary>
    public OptionReader Within(string field) => new(Message<IMessage>(field), PathOf(field));

    public bool Has(OptionSpec spec) => Value(spec.Field) is not null;

    /// <returns>Null if the option was left out.</returns>
    public long? Long(CountSpec spec) => Value(spec.Field) is { } value
        ? Require.Count(
            Convert.ToUInt64(value, CultureInfo.InvariantCulture), spec.Least, spec.Most, PathOf(spec.Field))
        : null;

    /// <returns>Null if the option was left out.</returns>
    public int? Count(CountSpec spec) => checked((int?)Long(spec));

    /// <returns>Null if the option was left out.</returns>
    public double? Number(NumberSpec spec) => Value(spec.Field) is double value
        ? Require.Number(value, spec.Allows(value), spec.Range, PathOf(spec.Field))
        : null;

    /// <summary>The message in a field, or null if it was left out.</summary>
    public T? Message<T>(string field)
        where T : class, IMessage => (T?)Value(field);

    /// <summary>A value of an enum, which is its first if the option was left out.</summary>
    public T Choice<T>(string field)
        where T : struct, Enum => Require.Known((T?)Value(field) ?? default, PathOf(field));

    public Failure Refusal(string field, string fault) => Require.Refusal(PathOf(field), fault);

    /// <summary>A field's value, or null if it can tell that it was left out.</summary>
    private object? Value(string name) =>
        message?.Descriptor.Fields[name] is { } field && (!field.HasPresence || field.Accessor.HasValue(message))
            ? field.Accessor.GetValue(message)
            : null;
}
