using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using RareVerify.Numerics;

namespace RareVerify.Reports;

/// <summary>JSON as the store and the command line write it: numbers with any exponent, and infinity as "inf".</summary>
internal static class Json
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,

            Converters = { new WideDoubleConverter(), new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        };

    private sealed class WideDoubleConverter : JsonConverter<WideDouble>
    {
        public override WideDouble Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            WideDouble.Parse(Encoding.UTF8.GetString(reader.HasValueSequence ? reader.ValueSequence.ToArray() : reader.ValueSpan));

        public override void Write(Utf8JsonWriter writer, WideDouble value, JsonSerializerOptions options)
        {
            if (value.IsFinite)
                writer.WriteRawValue(value.ToString());
            else
                writer.WriteStringValue(value.ToString());
        }
    }
}
