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
        Splittings(row.TrimStart('#', ' ')).Select(RunColumns.OfHeader).FirstOrDefault(named => named is not null);

    /// <summary>Whether a row that comes before all runs is a title or a header: it starts with no number, and holds no run.</summary>
    public bool IsHeading(string row)
    {
        RowLabel.Of(row, out string rest);
        bool looksLikeValues = StartsAsNumber().IsMatch(row) || Splittings(rest).Any(cells => cells.Length > 1 && cells.All(IsValue));
        return !looksLikeValues && Cells(row) is null;
    }

    /// <summary>Whether a row names these very columns.</summary>
    public bool IsHeader(string row) => !StartsAsNumber().IsMatch(row) && $"{HeaderIn(row)}" == $"{columns}";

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
}
