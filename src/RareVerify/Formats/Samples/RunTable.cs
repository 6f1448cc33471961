using System.Text.RegularExpressions;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Formats.Samples;

/// <summary>
/// Reads a whole run from each row. Blanks, commas, semicolons, tabs or bars may part its numbers, and brackets may enclose them.
/// </summary>
internal sealed partial class RunTable(RunColumns columns, double confidence)
{
    /// <summary>The columns that a row names, if it is a header of whole runs. NumPy writes a header as a comment.</summary>
    public static RunColumns? HeaderIn(string row) =>
        Splittings(row.TrimStart('#', ' '))
            .Select(RunColumns.OfHeader)
            .OfType<RunColumns>()
            .OrderByDescending(named => named.Fields.Count(field => field != RunField.Skipped))
            .ThenBy(named => named.Fields.Count)
            .FirstOrDefault();

    /// <summary>The table that the user describes, or else a header; null if neither does. R and pandas number rows under no heading.</summary>
    public static RunTable? Of(OutputFormat format, RunColumns? header, string? firstRow)
    {
        double confidence = format.GivenConfidence ?? header?.Confidence ?? format.Confidence;
        if (format.Columns is RunColumns given)
            return new(given, confidence);
        if (header is null)
            return null;
        RunTable asNamed = new(header, confidence);
        RunTable numbered = new(header with { Fields = [RunField.Skipped, .. header.Fields] }, confidence);
        bool isNumbered = firstRow is not null && StartsWithRowNumber().IsMatch(firstRow) && numbered.Cells(firstRow) is not null;
        return isNumbered && asNamed.Cells(firstRow!) is null ? numbered : asNamed;
    }

    /// <summary>Whether a row is the header that R or pandas gives columns without names.</summary>
    public static bool NumbersItsColumns(string row) =>
        row.StartsWith("[,1]", StringComparison.Ordinal)
        || (Splittings(row).Last() is { Length: > 1 } cells && cells.Index().All(cell => cell.Item == Figure.Plain(cell.Index)));

    /// <summary>How its rows are read, for a note.</summary>
    public string Reading
    {
        get
        {
            string level = columns.HasInterval ? $", at a confidence of {Figure.Percent(confidence)}" : "";
            string unread = columns.Unread is [] ? "" : $" It leaves out {string.Join(", ", columns.Unread)}; --columns can name them.";
            return $"each row is read as a whole run, with the columns {columns}{level}.{unread}";
        }
    }

    /// <summary>Whether a row that comes before all runs is a title or a header: it starts with no number, and holds no run.</summary>
    public bool IsHeading(string row)
    {
        RowLabel.Of(row, out string rest);
        bool looksLikeValues = StartsAsNumber().IsMatch(row) || Splittings(rest).Any(cells => cells.Length > 1 && cells.All(IsValue));
        return NumbersItsColumns(row) || (!looksLikeValues && Cells(row) is null);
    }

    /// <summary>Whether a row names these very columns.</summary>
    public bool IsHeader(string row) =>
        !StartsAsNumber().IsMatch(row) && $"{HeaderIn(row)}".TrimStart('_', ',') == $"{columns}".TrimStart('_', ',');

    public WholeRun RunIn(string row, SourceLocation location)
    {
        string[] cells = Cells(row) ?? throw new InputException(
            $"{SampleText.Quoted(row)} does not hold the {Figure.Count(columns.Fields.Count, "column")} {columns} as numbers; "
                + "name every column, with _ for one to skip",
            location
        );
        return InputException.At(location, () => columns.Run(column => SampleText.ParseBound(cells[column])!.Value, confidence));
    }

    private static bool IsValue(string cell) => SampleText.ParseBound(cell) is not null || SampleText.IsNonValue(cell);

    // The plainest first. Where commas part nothing, they are decimal ones.
    private static IEnumerable<string[]> Splittings(string row)
    {
        string bare = Enclosing().Replace(row, " ");
        foreach (char separator in "\t;|".Where(bare.Contains))
            yield return bare.TrimEnd(separator, ' ').Split(separator, StringSplitOptions.TrimEntries);
        yield return bare.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries).Select(cell => cell.TrimEnd(',')).ToArray();
        yield return bare.TrimEnd(',', ' ').Split(',', StringSplitOptions.TrimEntries);
        yield return bare.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
    }

    private string[]? Cells(string row)
    {
        bool Fits(string[] cells) =>
            cells.Length == columns.Fields.Count
            && cells.Zip(columns.Fields).All(cell => cell.Second == RunField.Skipped || SampleText.ParseBound(cell.First) is not null);
        string values = SampleText.WithoutComment(row);
        return Splittings(values).FirstOrDefault(Fits)
            ?? (RowLabel.Of(values, out string rest) is null ? null : Splittings(rest).FirstOrDefault(Fits));
    }

    [GeneratedRegex(@"np\.float[0-9]+|\+/?-(?=\s)|[\[\]()""±]")]
    private static partial Regex Enclosing();

    [GeneratedRegex("""^"?[+-]?\.?[0-9]""")]
    private static partial Regex StartsAsNumber();

    [GeneratedRegex("""^"?[01]"?[\s,;|]""")]
    private static partial Regex StartsWithRowNumber();
}
