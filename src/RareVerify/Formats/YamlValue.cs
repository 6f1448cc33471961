namespace RareVerify.Formats;

/// <summary>A YAML scalar, list or map that knows its line. Scalars stay text. Asking for the wrong shape is a located error.</summary>
internal sealed record YamlValue(
    SourceLocation Location,
    string? Scalar,
    IReadOnlyList<YamlValue>? Items,
    IReadOnlyList<(YamlValue Key, YamlValue Value)>? Entries
)
{
    /// <param name="what">What the value is, for the error message.</param>
    public string AsText(string what) =>
        string.IsNullOrWhiteSpace(Scalar) ? throw new InputException($"{what} needs a single value", Location) : Scalar.Trim();

    /// <summary>The items of a list that is not empty; a lone value counts as a list of one.</summary>
    public IReadOnlyList<YamlValue> AsList(string what) =>
        Items is [] ? throw new InputException($"{what} is empty", Location) : Items ?? [this];

    /// <summary>The entries of a map, in the file's order.</summary>
    /// <param name="what">What the value is, for the error message.</param>
    /// <param name="keys">The keys allowed, in any letter case; any, if none are given.</param>
    public OrderedDictionary<string, YamlValue> AsMap(string what, params string[] keys)
    {
        OrderedDictionary<string, YamlValue> map = [];
        foreach (
            (YamlValue key, YamlValue value) in Entries
                ?? throw new InputException($"{what} must be made of 'key: value' entries", Location)
        )
        {
            string written = key.AsText("a key"),
                name = keys.FirstOrDefault(known => known.Equals(written, StringComparison.OrdinalIgnoreCase)) ?? written;
            if (keys.Length > 0 && !keys.Contains(name))
                throw new InputException($"{what} has no key '{name}'; its keys are {string.Join(", ", keys)}", key.Location);
            if (!map.TryAdd(name, value))
                throw new InputException($"'{name}' is given twice", key.Location);
        }
        return map;
    }
}
