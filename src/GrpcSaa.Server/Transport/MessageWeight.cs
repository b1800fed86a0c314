using System.Buffers;
using System.Collections.Concurrent;
using Google.Protobuf.Reflection;
using static Google.Protobuf.WireFormat;

namespace GrpcSaa.Server.Transport;

/// <summary>
/// Estimates the memory that a message will take once it is parsed, from its bytes and without allocating. The size on
/// the wire is no guide: two bytes can stand for an object of several hundred.
/// </summary>
internal ref struct MessageWeight
{
    /// <summary>The parser gives up below this depth.</summary>
    private const int Deepest = 100;

    private const int ObjectHeader = 24, Slot = 8, EmptyList = 32;

    /// <summary>The parser keeps a field that it does not know in a list, in an object, in a dictionary.</summary>
    private const int UnknownField = 320;

    /// <summary>A list doubles its array when it is full.</summary>
    private const int Growth = 2;

    /// <summary>A map keeps each entry in a dictionary that doubles, and in a linked list.</summary>
    private const int MapEntry = 100;

    private static readonly ConcurrentDictionary<MessageDescriptor, int> EmptySizes = new();

    private SequenceReader<byte> reader;
    private double bytes;

    /// <summary>How often a field that holds one message came again. The parser may copy all it has to merge.</summary>
    private double merges;

    /// <summary>
    /// A message's memory, in bytes. Of malformed input, it covers what the parser builds before it fails.
    /// </summary>
    public static double Of(MessageDescriptor type, ReadOnlySequence<byte> wire)
    {
        var weight = new MessageWeight { reader = new SequenceReader<byte>(wire) };
        weight.AddMessage(type, wire.Length, 0);
        return weight.bytes * (1 + weight.merges);
    }

    private static int EmptySize(MessageDescriptor type) => ObjectHeader + type.Fields.InDeclarationOrder()
        .Sum(field => field.IsRepeated ? Slot + EmptyList : field.RealContainingOneof is null ? Slot : 0)
        + (2 * Slot * type.RealOneofCount);

    private static WireType WireTypeOf(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Double or FieldType.Fixed64 or FieldType.SFixed64 => WireType.Fixed64,
        FieldType.Float or FieldType.Fixed32 or FieldType.SFixed32 => WireType.Fixed32,
        FieldType.String or FieldType.Bytes or FieldType.Message => WireType.LengthDelimited,
        _ => WireType.Varint,
    };

    private static int ElementSize(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Bool => 1,
        FieldType.Int32 or FieldType.UInt32 or FieldType.SInt32 or FieldType.Enum => 4,
        _ => Slot,
    };

    private void AddMessage(MessageDescriptor type, long end, int depth)
    {
        bytes += EmptySizes.GetOrAdd(type, EmptySize);
        var seen = 0UL;
        var openGroups = 0;
        while (reader.Consumed < end && depth <= Deepest)
        {
            var tag = ReadVarint();
            var wireType = GetTagWireType(tag);
            var length = ReadLength(wireType, end);
            var next = reader.Consumed + length;
            var field = openGroups > 0 ? null : type.FindFieldByNumber(GetTagFieldNumber(tag));
            if (field is not null && wireType == WireTypeOf(field))
            {
                var bit = 1UL << field.Index;
                merges += field is { FieldType: FieldType.Message, IsRepeated: false } && (seen & bit) != 0 ? 1 : 0;
                AddValue(field, length, isFirst: (seen & bit) == 0, depth);
                seen |= bit;
            }
            else if (field is { IsRepeated: true } && wireType == WireType.LengthDelimited)
            {
                AddPacked(field, length);
            }
            else
            {
                bytes += UnknownField + length;
                openGroups += wireType == WireType.StartGroup ? 1 : wireType == WireType.EndGroup ? -1 : 0;
            }

            reader.Advance(Math.Max(0, next - reader.Consumed));
        }
    }

    private void AddValue(FieldDescriptor field, long length, bool isFirst, int depth)
    {
        bytes += !field.IsRepeated ? 0 : isFirst ? FirstArray(field) : Growth * ElementSize(field);
        bytes += field.IsMap ? MapEntry : 0;
        switch (field.FieldType)
        {
            case FieldType.Message:
                AddMessage(field.MessageType, reader.Consumed + length, depth + 1);
                break;
            case FieldType.String:
                bytes += ObjectHeader + (sizeof(char) * length);
                break;
            case FieldType.Bytes:
                bytes += (2 * ObjectHeader) + length;
                break;
        }
    }

    /// <summary>A list starts with room for eight.</summary>
    private static int FirstArray(FieldDescriptor field) => ObjectHeader + (8 * ElementSize(field));

    private void AddPacked(FieldDescriptor field, long length)
    {
        bytes += FirstArray(field);
        if (WireTypeOf(field) != WireType.Varint)
        {
            // The parser knows the count from the length, and makes an array of just that size.
            bytes += length;
            return;
        }

        var count = 0L;
        for (var left = length; left > 0 && reader.TryRead(out var next); left--)
        {
            count += next < 0x80 ? 1 : 0;
        }

        bytes += count * Growth * ElementSize(field);
    }

    /// <summary>The bytes of a value that are still to be read, cut to what its message has left.</summary>
    private long ReadLength(WireType wireType, long end)
    {
        var varint = wireType is WireType.Varint or WireType.LengthDelimited ? ReadVarint() : 0;
        long length = wireType switch
        {
            WireType.LengthDelimited => varint,
            WireType.Fixed64 => 8,
            WireType.Fixed32 => 4,
            _ => 0,
        };
        return Math.Max(0, Math.Min(length, end - reader.Consumed));
    }

    /// <summary>The low 32 bits, which are all that the parser takes of a tag or a length.</summary>
    private uint ReadVarint()
    {
        var value = 0UL;
        for (var shift = 0; shift < 64 && reader.TryRead(out var next); shift += 7)
        {
            value |= (next & 0x7FUL) << shift;
            if (next < 0x80)
            {
                break;
            }
        }

        return (uint)value;
    }
}
