using RareVerify.Numerics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace RareVerify.Formats;

/// <summary>Reads one YAML document, with aliases and merge keys, within limits on its depth and its expanded size.</summary>
internal sealed class YamlReader(SourceText source)
{
    private const int MaxValues = 1_000_000;

    private readonly Parser _parser = new(new StringReader(source.Text));
    private readonly Dictionary<AnchorName, (YamlValue Value, long Size)> _anchors = [];
    private long _values;

    public static YamlValue Read(SourceText source) => new YamlReader(source).Document();

    private SourceLocation Here => source.At((int)(_parser.Current?.Start.Line ?? 1));

    private YamlValue Document()
    {
        try
        {
            _parser.Consume<StreamStart>();
            if (!_parser.TryConsume<DocumentStart>(out _))
                throw source.Error(1, "the file is empty");
            YamlValue root = Value(0);
            _parser.Consume<DocumentEnd>();
            return _parser.Accept<StreamEnd>(out _)
                ? root
                : throw new InputException("a second YAML document starts here; keep one to a file", Here);
        }
        catch (YamlException error)
        {
            // YamlDotNet blames a tab on the line where the enclosing map starts.
            int tab = error.Message.Contains(" tab ", StringComparison.Ordinal) ? source.Text.IndexOf('\t', (int)error.Start.Index) : -1;
            throw source.Error(tab < 0 ? (int)error.Start.Line : source.LineAt(tab), $"this is not valid YAML: {error.Message}");
        }
        catch (InvalidOperationException)
        {
            // YamlDotNet's scanner reports some unclosed brackets this way.
            throw new InputException("this is not valid YAML: look for an unclosed bracket or quote", Here);
        }
    }

    private YamlValue Value(int depth)
    {
        SourceLocation location = Here;
        if (depth > SourceText.MaxNesting)
            throw new InputException($"values are nested more than {SourceText.MaxNesting} deep", location);
        if (_parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            (YamlValue aliased, long size) = _anchors.TryGetValue(alias.Value, out (YamlValue, long) found)
                ? found
                : throw new InputException($"no anchor &{alias.Value} comes before this alias", location);
            Count(size, location);
            return aliased;
        }
        long before = _values;
        Count(1, location);
        NodeEvent start = _parser.Consume<NodeEvent>();
        // YAML reads down: !up as a tag and an empty value, and down: !a & b would lose its negation.
        if (start.Tag is { IsEmpty: false, IsLocal: true })
            throw new InputException("a value that starts with ! must be put in single quotes", location);
        if (
            start is Scalar { Value: "0" }
            && source.Text.AsSpan(Math.Min(source.Text.Length, (int)start.End.Index)) is [',', >= '0' and <= '9', ..]
        )
        {
            source.Warn(
                location.Line,
                "within brackets a comma parts two values, so this is 0 and another; if it is a decimal comma, write a point"
            );
        }

        YamlValue value = start switch
        {
            Scalar scalar => new(location, scalar.Value, null, null),
            SequenceStart => new(location, null, ValuesUntil<SequenceEnd>(depth), null),
            _ => new(
                location,
                null,
                null,
                WithMerges([
                    .. ValuesUntil<MappingEnd>(depth)
                        .Chunk(2)
                        .Select(pair =>
                            pair is [YamlValue key, YamlValue entry]
                                ? (key, entry)
                                : throw new InputException("this is not valid YAML: a key is missing", pair[0].Location)
                        ),
                ])
            ),
        };
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor] = (value, _values - before);
        return value;
    }

    private List<YamlValue> ValuesUntil<TEnd>(int depth)
        where TEnd : ParsingEvent
    {
        List<YamlValue> values = [];
        while (!_parser.TryConsume<TEnd>(out _))
            values.Add(Value(depth + 1));
        return values;
    }

    // "<<: *other" brings in the entries of another map, except those that this one has itself.
    private static List<(YamlValue Key, YamlValue Value)> WithMerges(List<(YamlValue Key, YamlValue Value)> entries)
    {
        List<(YamlValue Key, YamlValue Value)> merged = entries.FindAll(entry => entry.Key.Scalar != "<<");
        HashSet<string?> keys = [.. merged.Select(entry => entry.Key.Scalar)];
        foreach (YamlValue other in entries.Where(entry => entry.Key.Scalar == "<<").SelectMany(entry => entry.Value.AsList("<<")))
        {
            merged.AddRange(
                (other.Entries ?? throw new InputException("<< needs a map", other.Location)).Where(entry => keys.Add(entry.Key.Scalar))
            );
        }

        return merged;
    }

    private void Count(long values, SourceLocation location)
    {
        _values += values;
        if (_values > MaxValues)
            throw new InputException($"with its aliases expanded, the file has more than {Figure.Count(MaxValues)} values", location);
    }
}
