using System.Globalization;
using System.Text.RegularExpressions;
using RareVerify.Formats.Networks;
using RareVerify.Numerics;

namespace RareVerify.Formats.Samples;

/// <summary>Where the replication stands in each row of a file.</summary>
/// <param name="FirstRow">How many rows of titles and headings come before the values.</param>
/// <param name="Separator">Between the cells of a row; null if a row is one cell.</param>
/// <param name="Column">The replications' column.</param>
/// <param name="Columns">How many there are. The others number the rows, or hold text.</param>
/// <param name="HasDecimalComma">Whether a comma stands for the point.</param>
internal sealed partial record SampleLayout(int FirstRow, char? Separator, int Column, int Columns, bool HasDecimalComma)
{
    public const int RowsInspected = 1000;

    private const int MostHeadings = 20;

    /// <summary>The columns that must go on holding whole numbers. That keeps a footer, such as a sum, from counting as a value.</summary>
    private int[] RowNumbers { get; init; } = [];

    /// <summary>What a program prints: bare numbers.</summary>
    public static SampleLayout Bare { get; } = new(0, null, 0, 1, HasDecimalComma: false);

    /// <param name="rows">The first rows that have something in them.</param>
    public static SampleLayout Of(IReadOnlyList<(string Text, SourceLocation Location)> rows)
    {
        int first = rows.TakeWhile(row => IsHeading(row.Text)).Count();

        // pandas heads a column that has no name with 0.
        if (rows.Skip(first).Take(2).ToArray() is [([',' or ';', '0'], _), (['0', ',' or ';', ..], _)])
            first++;
        // Without the index that leaves a lone 0, which is no value if none of many others is written as a whole number.
        if (first == 0 && rows is [("0", _), ..] && rows.Count > 100 && !rows.Skip(1).Any(row => row.Text.All(char.IsAsciiDigit)))
            first++;
        if (first > MostHeadings || first == rows.Count)
            return Bare with { FirstRow = 1 };

        string[] data = [.. rows.Skip(first).Select(row => row.Text)];
        string? header = first > 0 ? rows[first - 1].Text : null;
        bool Splits(char candidate) => Cells(data[0], candidate).Count > 1;
        char? separator = "\t;| "
            .Cast<char?>()
            .FirstOrDefault(candidate =>
                Splits(candidate!.Value)
                && (
                    candidate != ' '
                    || (data[0] is not [.., ' ', '%'] && Cells(data[0], ' ').All(cell => SampleText.Parse(cell, true) is not null))
                )
            );
        if (
            separator is null
            && Splits(',')
            && (data[0].AsSpan().ContainsAny('.', '"') || data[0].Count(',') > 1 || HasTwoColumns(data, header))
        )
        {
            separator = ',';
        }

        List<string>[] table = [.. data.Select(row => Cells(row, separator))];
        List<string>? headings =
            header is null || Cells(header, separator, keepsBlanks: true) is not List<string> cells || cells.Count != table[0].Count
                ? null
                : cells;
        int[] values =
        [
            .. Enumerable
                .Range(0, table[0].Count)
                .Where(column =>
                    table[0].Count == 1 || !(Counts(table, column) || IsIndexName(headings?[column]) || IsText(table, column))
                ),
        ];
        if (values is not [int only])
        {
            throw new InputException(
                $"this row has {table[0].Count} columns; keep one column of replications, with at most a row number beside it",
                rows[first].Location
            );
        }

        string[] column = [.. table.Select(row => row.ElementAtOrDefault(only) ?? "")];
        bool hasPoint = column.Any(cell => cell.Contains('.'));
        if (
            !hasPoint
            && Array.FindIndex(column, cell => cell.Contains(',')) is int doubtful and >= 0
            && column.Where(cell => cell.Contains(',')).All(LikeThousands().IsMatch)
        )
        {
            throw new InputException(
                $"the comma in '{column[doubtful]}' may mark decimals or thousands; write the numbers with a decimal point",
                rows[first + doubtful].Location
            );
        }

        return new(first, separator, only, table[0].Count, HasDecimalComma: !hasPoint)
        {
            RowNumbers =
            [
                .. Enumerable
                    .Range(0, table[0].Count)
                    .Where(other => other != only && table[0][other] is [_, ..] cell && cell.All(char.IsAsciiDigit)),
            ],
        };
    }

    /// <summary>Null if the row does not fit.</summary>
    public WideDouble? ValueIn(ReadOnlySpan<char> row) =>
        Separator is null && SampleText.Parse(row, HasDecimalComma) is WideDouble value ? value
        : Cells(row.ToString(), Separator) is List<string> cells
        && cells.Count == Columns
        && RowNumbers.All(column => long.TryParse(cells[column], CultureInfo.InvariantCulture, out _))
            ? SampleText.Parse(cells[Column], HasDecimalComma)
        : null;

    /// <summary>A row of separators alone is empty, and so is a comment; a spreadsheet's error value is not.</summary>
    public static bool IsEmpty(ReadOnlySpan<char> row) =>
        row is ['#', ..] ? !SampleText.IsNonValue(row.ToString()) : !row.ContainsAnyExcept(",;|\t ");

    private static bool IsHeading(string row) =>
        row == "\"\""
        || !WordBreak()
            .Split(row)
            .Where(word => word.Length > 0)
            .All(word => SampleText.Parse(word, true) is not null || SampleText.IsNonValue(word) || word == "%")
            && !StartsAsNumber().IsMatch(row);

    // Spreadsheets pad a row with empty cells at either end.
    private static List<string> Cells(string row, char? separator, bool keepsBlanks = false)
    {
        List<string> cells = [];
        row = keepsBlanks ? row.TrimEnd(',', ';', '|') : row.Trim(',', ';', '|', '\t', ' ');
        for (int start = 0, end = 0, quotes = 0; end <= row.Length; end++)
        {
            quotes += end < row.Length && row[end] == '"' ? 1 : 0;
            if (end < row.Length && (row[end] != separator || quotes % 2 == 1))
                continue;
            if (end > start || separator != ' ')
                cells.Add(row[start..end].Trim().Trim('"').Trim());
            start = end + 1;
        }

        return cells;
    }

    // 0,25 is a quarter, unless the header has two cells too or the rows are numbered before the comma.
    private static bool HasTwoColumns(string[] data, string? header) =>
        (header is not null && Cells(header, ',', keepsBlanks: true).Count == 2 && data.All(row => row.Contains(',')))
        || Counts([.. data.Select(row => Cells(row, ','))], 0);

    private static bool Counts(List<string>[] table, int column) =>
        table.Length > 1
        && column < table[0].Count
        && long.TryParse(table[0][column], CultureInfo.InvariantCulture, out long start)
        && table.Index().All(row => column < row.Item.Count && row.Item[column] == Figure.Plain(row.Index + start));

    private static bool IsText(List<string>[] table, int column) =>
        table.All(row => column < row.Count && SampleText.Parse(row[column], true) is null && !SampleText.IsNonValue(row[column]));

    private static bool IsIndexName(string? heading) =>
        heading is not null && ProbabilityText.Simplify(heading) is "" or "unnamed0" or "index" or "id" or "i" or "row";

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex LikeThousands();

    [GeneratedRegex("""[\s,;|"]+""")]
    private static partial Regex WordBreak();

    // A damaged first value, such as 0.5x, must not pass for a heading.
    [GeneratedRegex("""^"?[+-]?\.?[0-9][^\s,;|]*($|[,;|\t])""")]
    private static partial Regex StartsAsNumber();
}
