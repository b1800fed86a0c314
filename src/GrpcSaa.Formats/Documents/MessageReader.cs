using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Collections;
using Google.Protobuf.Reflection;
using GrpcSaa.Formats.Input;
using GrpcSaa.Formats.Text;

namespace GrpcSaa.Formats.Documents;

/// <summary>
/// Fills any message from its proto3 JSON form, guided by its descriptor. Protobuf's own parser reads neither YAML nor
/// comments, and its errors have no line.
/// </summary>
internal static class MessageReader
{
    public static void Fill(IMessage message, Node node)
    {
        var descriptor = message.Descriptor;
        if (node.Kind != NodeKind.Object)
        {
            throw node.Error(
                $"a {descriptor.Name} must be an object, but this is {node.Description}; give it {Fields(descriptor)}");
        }

        var seen = new List<FieldDescriptor>();
        foreach (var (key, value) in node.Members)
        {
            var field = FindField(descriptor, key);
            if (seen.Contains(field))
            {
                throw Duplicate(key);
            }

            seen.Add(field);

            // Null means unset, as in proto3 JSON. A blank is a forgotten value, unless it is an empty list.
            if (value.Kind == NodeKind.Null || (value.Kind == NodeKind.Blank && field.IsRepeated))
            {
                continue;
            }

            if (field.RealContainingOneof?.Accessor.GetCaseFieldDescriptor(message) is { } rival)
            {
                throw key.Error(
                    $"'{rival.JsonName}' and '{field.JsonName}' are both given, but a {descriptor.Name} takes "
                    + "only one of them; remove the other");
            }

            SetField(message, field, value);
        }
    }

    /// <summary>The place of a path such as "stages[1].objective", or of its nearest ancestor in the file.</summary>
    public static Node Find(Node root, string fieldPath)
    {
        var node = root;
        var place = root;
        foreach (var step in fieldPath.Split(['.', '[', ']', '"'], StringSplitOptions.RemoveEmptyEntries))
        {
            var (key, value) = node.Kind switch
            {
                NodeKind.List when int.TryParse(step, out var index) => (null, node.Items.ElementAtOrDefault(index)),
                NodeKind.Object => node.Members.FirstOrDefault(member => SameName(member.Key.Text, step)),
                _ => default((Node?, Node?)),
            };
            if (value is null)
            {
                break;
            }

            node = value;
            place = key ?? value;
        }

        return place;
    }

    private static bool SameName(string key, string name) =>
        key.Replace("_", "").Equals(name.Replace("_", ""), StringComparison.OrdinalIgnoreCase);

    private static FieldDescriptor FindField(MessageDescriptor descriptor, Node key)
    {
        var name = key.Text;
        var fields = descriptor.Fields.InDeclarationOrder();
        for (var i = 0; i < fields.Count; i++)
        {
            if (fields[i].JsonName == name || fields[i].Name == name)
            {
                return fields[i];
            }
        }

        var advice = Wording.Nearest(name, fields.Select(field => field.JsonName)) is { } nearest
            ? $"did you mean '{nearest}'?"
            : $"use {Fields(descriptor)}";
        throw key.Error($"a {descriptor.Name} has no field {Wording.Quote(name)}; {advice}");
    }

    private static string Fields(MessageDescriptor descriptor) =>
        "the fields " + string.Join(", ", descriptor.Fields.InDeclarationOrder().Select(field => field.JsonName));

    private static FormatError Duplicate(Node key) =>
        key.Error($"{Wording.Quote(key.Text)} is given twice in one object; remove or merge one of them");

    private static void SetField(IMessage message, FieldDescriptor field, Node node)
    {
        if (!field.IsRepeated)
        {
            field.Accessor.SetValue(message, ReadValue(field, node));
        }
        else if (field.IsMap)
        {
            FillMap((IDictionary)field.Accessor.GetValue(message), field, node);
        }
        else
        {
            FillList((IList)field.Accessor.GetValue(message), field, node);
        }
    }

    private static void FillList(IList list, FieldDescriptor field, Node node)
    {
        if (node.Kind != NodeKind.List)
        {
            throw ScalarReader.WrongType(field, node, "a list", "put its items between [ and ]");
        }

        foreach (var item in node.Items)
        {
            if (item.IsMissing)
            {
                throw item.Error(
                    $"item {list.Count + 1} of '{field.JsonName}' is {item.Description}; give it a value or remove it");
            }

            // Sparse models hold millions of numbers, which this keeps from being boxed.
            switch (list)
            {
                case RepeatedField<double> numbers:
                    numbers.Add(ScalarReader.ReadNumber(field, item));
                    break;
                case RepeatedField<uint> ids:
                    ids.Add(ScalarReader.ReadInteger<uint>(field, item));
                    break;
                default:
                    list.Add(ReadValue(field, item));
                    break;
            }
        }
    }

    private static void FillMap(IDictionary map, FieldDescriptor field, Node node)
    {
        if (node.Kind != NodeKind.Object)
        {
            throw ScalarReader.WrongType(field, node, "an object", "put its keys and values between { and }");
        }

        foreach (var (key, value) in node.Members)
        {
            var name = ReadValue(field.MessageType.Fields[1], key);
            map[name] = map.Contains(name) ? throw Duplicate(key) : ReadValue(field.MessageType.Fields[2], value);
        }
    }

    private static object ReadValue(FieldDescriptor field, Node node)
    {
        if (field.FieldType != FieldType.Message)
        {
            return ScalarReader.Read(field, node);
        }

        // Durations and times are written as text.
        if (node.IsScalar && field.MessageType.File.Package == "google.protobuf")
        {
            return ScalarReader.ReadWellKnown(field, node);
        }

        var message = field.MessageType.Parser.ParseFrom(ByteString.Empty);
        Fill(message, node);
        return message;
    }
}
