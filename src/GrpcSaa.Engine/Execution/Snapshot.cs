using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace GrpcSaa.Engine.Execution;

/// <summary>Writes plain data as bytes, and reads it back with every number as it was.</summary>
/// <remarks>Only the build that wrote them reads the bytes, so they follow the types' private fields.</remarks>
internal static class Snapshot
{
    private static readonly JsonSerializerOptions Options = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new Bits() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { UseFields } },
    };

    public static byte[] Of<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static T Read<T>(byte[] bytes) => JsonSerializer.Deserialize<T>(bytes, Options)!;

    public static object Read(byte[] bytes, Type type) => JsonSerializer.Deserialize(bytes, type, Options)!;

    public static void WriteArray<T>(this BinaryWriter writer, T[] items)
        where T : unmanaged
    {
        writer.Write(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items.AsSpan()));
    }

    public static T[] ReadArray<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var items = new T[reader.ReadInt32()];
        reader.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }

    /// <summary>By properties, one with a private setter would be lost in silence.</summary>
    private static void UseFields(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object || type.Type == typeof(object)
            || Nullable.GetUnderlyingType(type.Type) is not null)
        {
            return;
        }

        type.CreateObject = () => RuntimeHelpers.GetUninitializedObject(type.Type);
        type.Properties.Clear();
        foreach (var field in Fields(type.Type))
        {
            var property = type.CreateJsonPropertyInfo(field.FieldType, $"{type.Properties.Count}");
            property.Get = field.GetValue;
            property.Set = field.SetValue;
            type.Properties.Add(property);
        }
    }

    private static FieldInfo[] Fields(Type? type) => type is null ? [] :
    [
        .. Fields(type.BaseType),
        .. type.GetFields(
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly),
    ];

    /// <summary>Bits are shorter than digits, and much quicker to write.</summary>
    private sealed class Bits : JsonConverter<double[]>
    {
        public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            MemoryMarshal.Cast<byte, double>(reader.GetBytesFromBase64()).ToArray();

        public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
    }
}
