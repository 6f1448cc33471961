using System.Net;

namespace RareVerify.Formats.Networks;

/// <summary>A key with either a value or a bracketed list of entries.</summary>
internal sealed record GmlEntry(string Key, int Line, string? Value, IReadOnlyList<GmlEntry> Children)
{
    public IEnumerable<GmlEntry> All(string key) => Children.Where(child => child.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
}

/// <summary>The syntax of GML (Himsolt 1997). Numbers stay text, so that no digit is lost.</summary>
internal sealed class GmlParser(SourceText source)
{
    private readonly string _text = source.Text;
    private int _position;
    private int _line = 1;

    private bool AtEnd => _position == _text.Length;

    /// <summary>The whole file as one entry.</summary>
    public GmlEntry Parse()
    {
        List<GmlEntry> entries = Entries(0);
        return AtEnd ? new("file", 1, null, entries) : throw source.Error(_line, "this ']' closes nothing");
    }

    private List<GmlEntry> Entries(int depth)
    {
        List<GmlEntry> entries = [];
        for (SkipBlanks(); !AtEnd && _text[_position] != ']'; SkipBlanks())
            entries.Add(Entry(depth));
        return entries;
    }

    private GmlEntry Entry(int depth)
    {
        int line = _line;
        string key = Word();
        if (key.Length == 0 || !(char.IsLetter(key[0]) || key[0] == '_'))
            throw source.Error(line, $"expected a GML key such as node or edge, but found '{(key.Length > 0 ? key : _text[_position])}'");
        SkipBlanks();
        if (AtEnd || _text[_position] == ']')
            throw source.Error(line, $"'{key}' has no value");
        if (_text[_position] != '[')
            return new(key, line, _text[_position] == '"' ? QuotedText() : Word(), []);
        if (depth == SourceText.MaxNesting)
            throw source.Error(line, $"lists are nested more than {SourceText.MaxNesting} deep");
        _position++;
        List<GmlEntry> children = Entries(depth + 1);
        if (AtEnd)
            throw source.Error(line, $"the '[' after '{key}' is never closed; the file may be cut short");
        _position++;
        return new(key, line, null, children);
    }

    private string Word()
    {
        int start = _position;
        while (!AtEnd && !char.IsWhiteSpace(_text[_position]) && _text[_position] is not ('[' or ']' or '"' or '#'))
            _position++;
        return _text[start.._position];
    }

    private string QuotedText()
    {
        int end = _text.IndexOf('"', _position + 1);
        if (end < 0)
            throw source.Error(_line, "this quotation mark is never closed");
        string text = _text[(_position + 1)..end];
        _line += text.AsSpan().Count('\n');
        _position = end + 1;
        return WebUtility.HtmlDecode(text);
    }

    private void SkipBlanks()
    {
        for (bool inComment = false; !AtEnd; _position++)
        {
            char next = _text[_position];
            inComment = next == '#' || (inComment && next != '\n');
            if (!inComment && !char.IsWhiteSpace(next))
                return;
            _line += next == '\n' ? 1 : 0;
        }
    }
}
