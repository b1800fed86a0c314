using System.CommandLine;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Options;

/// <summary>One word after --method.</summary>
/// <param name="Name">The word, which with underscores for its dashes is the method's field in a request.</param>
/// <param name="Flags">The flags that set the method's fields.</param>
internal sealed record MethodFlags(string Name, FieldFlag[] Flags)
{
    /// <summary>The parts of a method's message, in the order in which a flag looks for its field in them.</summary>
    private static readonly string[] Parts = ["search", "sequence", "certified"];

    /// <summary>The options that select the method without --method.</summary>
    public Option[] Shorthands { get; init; } = [];

    /// <summary>The options that the method takes and that set none of its fields.</summary>
    public Option[] Others { get; init; } = [];

    public IEnumerable<Option> Options => Flags.Select(flag => flag.Option).Concat(Others);

    public void Fill(SolveRequest request, ParseResult parsed)
    {
        var method = Create(request, SolveRequest.Descriptor.Fields[Name.Replace('-', '_')]);
        IMessage[] messages =
        [
            method,
            .. Parts.Select(method.Descriptor.FindFieldByName).OfType<FieldDescriptor>()
                .Select(part => Create(method, part)),
            request,
        ];
        Array.ForEach(Flags, flag => flag.Write(parsed, messages));
    }

    private static IMessage Create(IMessage parent, FieldDescriptor field)
    {
        var message = field.MessageType.Parser.ParseFrom(ByteString.Empty);
        field.Accessor.SetValue(parent, message);
        return message;
    }
}
