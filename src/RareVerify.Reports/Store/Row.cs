using System.Data;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Data.Sqlite;
using RareVerify.Numerics;

namespace RareVerify.Reports.Store;

/// <summary>A row's cells by column name, and the text forms in which they are kept.</summary>
internal readonly struct Row(SqliteDataReader reader)
{
    // Computed properties stay out of the store.
    private static readonly JsonSerializerOptions Stored = new(Json.Options)
    {
        IgnoreReadOnlyProperties = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static string? ToJson<T>(T value) => value is null ? null : JsonSerializer.Serialize(value, Stored);

    public long Integer(string column) => reader.GetInt64(column);

    public double Real(string column) => reader.GetDouble(column);

    public string Text(string column) => reader.GetString(column);

    public WideDouble Wide(string column) => WideDouble.Parse(Text(column));

    public T FromJson<T>(string column) =>
        JsonSerializer.Deserialize<T>(Text(column), Stored) ?? throw new FormatException($"{column} is null.");

    public bool Has(string column) => !reader.IsDBNull(column);

    public double? OptionalReal(string column) => Has(column) ? Real(column) : null;

    public WideDouble? OptionalWide(string column) => Has(column) ? Wide(column) : default(WideDouble?);
}
