using System.Collections;
using System.CommandLine;
using Google.Protobuf;
using GrpcSaa.Server.Options;

namespace GrpcSaa.Cli.Options;

/// <summary>An option that sets the field of the same name in a message.</summary>
/// <param name="Field">The field's name.</param>
/// <param name="Option">The option.</param>
/// <param name="Read">Gives the field's value from a command line that has the option.</param>
internal sealed record FieldFlag(string Field, Option Option, Func<ParseResult, object?> Read)
{
    public static FieldFlag Of(CountSpec spec) => spec.IsWide
        ? Of(Flag.Count<ulong>(spec))
        : Of(Flag.Count<uint>(spec));

    public static FieldFlag Of(NumberSpec spec) => Of(Flag.Number(spec));

    public static FieldFlag Of<T>(Option<T> option) => Of(option, value => value);

    /// <summary>A flag whose value is not yet the field's.</summary>
    public static FieldFlag Of<T>(Option<T> option, Func<T, object?> convert) => new(
        option.Name.TrimStart('-').Replace('-', '_'), option, parsed => convert(parsed.GetRequiredValue(option)));

    /// <summary>Sets the field if the option was given, in the first of some messages that has it.</summary>
    public void Write(ParseResult parsed, params IEnumerable<IMessage> messages)
    {
        if (!parsed.Has(Option))
        {
            return;
        }

        var message = messages.First(each => each.Descriptor.FindFieldByName(Field) is not null);
        var field = message.Descriptor.Fields[Field];
        if (field.IsRepeated)
        {
            var list = (IList)field.Accessor.GetValue(message);
            foreach (var item in (IEnumerable)Read(parsed)!)
            {
                list.Add(item);
            }
        }
        else
        {
            field.Accessor.SetValue(message, Read(parsed));
        }
    }
}
