using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using RareVerify.Numerics;

namespace RareVerify.Formats;

/// <summary>A row that has something in it. Cells are trimmed and unquoted, and empty ones at the end are dropped.</summary>
/// <param name="Line">Where the row starts.</param>
/// <param name="Cells">For a comment, the cells after its #.</param>
/// <param name="IsComment">Whether the line starts with #.</param>
internal sealed record TableRow(int Line, IReadOnlyList<string> Cells, bool IsComment)
{
    /// <summary>Empty past the last cell.</summary>
    public string this[int column] => column < Cells.Count ? Cells[column] : "";
}

/// <summary>Reads rows that are separated by tabs, semicolons, bars, commas or blanks, whichever the file uses.</summary>
internal static partial class Table
{
    private const int LinesInspected = 50;
    private const int LongestRow = 4_000_000;

    public static List<TableRow> Read(SourceText source)
    {
        string[] lines = source.Text.Split('\n');
        bool declared = lines[0].TrimEnd(' ') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', '\t' or ';' or '|' or ','];
        char separator = declared ? lines[0][4] : DetectSeparator(lines);
        if (declared)
            lines[0] = "";
        string text = string.Join('\n', lines.Select(raw => Prepare(raw, separator)));
        RefuseEndlessRow(text, source);
        using SepReader reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .FromText(text);
        List<TableRow> rows = [];
        int line = 1; // Counted here: without a header, Sep numbers its first row wrongly.
        foreach (SepReader.Row row in reader)
        {
            List<string> cells = [];
            bool isComment = row.Span is ['#', ..];
            for (int column = 0; column < row.ColCount; column++)
                cells.Add(Unquote(row[column].Span[(isComment && column == 0 ? 1 : 0)..].Trim().ToString(), source, line));
            if (separator == ' ')
                cells.RemoveAll(cell => cell.Length == 0);
            if (cells.FindLastIndex(cell => cell.Length > 0) is int last and >= 0)
                rows.Add(new(line, cells[..(last + 1)], isComment));
            line += 1 + row.Span.Count('\n');
        }
        return rows;
    }

    /// <summary>The items of a comma-separated list, where quotes protect a comma.</summary>
    public static string[] SplitList(string text) =>
        [
            .. ListItem()
                .Matches(SourceText.Composed(text))
                .Select(item => item.Value.Trim())
                .Where(item => item.Length > 0)
                .Select(WithoutQuotes),
        ];

    /// <summary>The reverse of <see cref="SplitList"/>.</summary>
    public static string JoinList(IEnumerable<string> items) =>
        string.Join(',', items.Select(item => item.AsSpan().ContainsAny(',', '"') ? $"\"{item.Replace("\"", "\"\"")}\"" : item));

    // A stray quotation mark makes one row of all that follows, and Sep gives up on a row that long.
    private static void RefuseEndlessRow(string text, SourceText source)
    {
        int line = 1;
        int rowLine = 1;
        int rowLength = 0;
        bool isQuoted = false;
        foreach (Range range in text.AsSpan().Split('\n'))
        {
            ReadOnlySpan<char> part = text.AsSpan(range);
            if (!isQuoted)
            {
                rowLine = line;
                rowLength = 0;
            }

            rowLength += part.Length + 1;
            isQuoted ^= part.Count('"') % 2 == 1;
            if (rowLength > LongestRow)
            {
                string cause = rowLine < line ? "a quotation mark is not closed" : "this is no table";
                throw source.Error(rowLine, $"{cause}: the row goes on for over {Figure.Count(LongestRow)} characters");
            }

            line++;
        }
    }

    // The first candidate that most lines have. A comma comes last, since it may be a decimal comma.
    private static char DetectSeparator(string[] lines)
    {
        string[] data =
        [
            .. lines
                .Select(line => Quoted().Replace(line, "x").Split(" {'")[0].Trim())
                .Where(line => line is not ([] or ['#', ..]) && line.Any(char.IsLetterOrDigit))
                .Take(LinesInspected),
        ];
        bool Most(Func<string, bool> has) => 2 * data.Count(has) >= data.Length;
        bool Separates(char candidate) => Most(line => WithoutPadding(line).Contains(candidate));
        return "\t;|".Cast<char?>().FirstOrDefault(candidate => Separates(candidate!.Value))
            ?? (Separates(',') && !Most(BlanksThenDecimalComma().IsMatch) ? ',' : ' ');
    }

    private static string WithoutPadding(string line) => Padding().Replace(line, "$1");

    private static string Prepare(string line, char separator)
    {
        if (line.AsSpan().TrimStart() is ['#', ..])
            line = line.Trim().Replace("\"", ""); // A lone quote in a comment must not open a cell.
        else if (separator == ' ')
            line = TrailingComment().Replace(line, "$1");
        return separator == ' ' ? line.Replace('\t', ' ').Replace('\u00A0', ' ') : line;
    }

    private static string Unquote(string cell, SourceText source, int line) =>
        !cell.Contains('"') || Quoted().Match(cell).Length == cell.Length
            ? WithoutQuotes(cell)
            : throw source.Error(
                line,
                "a quotation mark is not closed, or stands inside a cell; quote the whole cell and double the marks within it"
            );

    private static string WithoutQuotes(string cell) => (cell is ['"', .. string inner, '"'] ? inner.Replace("\"\"", "\"") : cell).Trim();

    [GeneratedRegex("""(?>"[^"]*")+""")]
    private static partial Regex Quoted();

    [GeneratedRegex("""(?:"[^"]*"|[^,])+""")]
    private static partial Regex ListItem();

    [GeneratedRegex(@"([,;|])\s+")]
    private static partial Regex Padding();

    [GeneratedRegex(@"^[^\s,]+\s+[^\s,]+\s+[0-9]+,[0-9][^\s,]*$")]
    private static partial Regex BlanksThenDecimalComma();

    // " # text" outside quotes. Where cells may hold blanks, it is part of a cell, as in Rack # 2.
    [GeneratedRegex("""^((?>"[^"]*"|[^"])*?)\s#(\s.*)?$""")]
    private static partial Regex TrailingComment();
}
