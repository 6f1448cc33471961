using System.Globalization;
using System.Text.RegularExpressions;
using RareVerify.Numerics;

namespace RareVerify.Formats.Samples;

/// <summary>Reads one replication from a cell.</summary>
internal static partial class SampleText
{
    public const string NameTheColumns = "if each line is a whole run, name its numbers, as in --columns estimate,lower,upper";

    private const int LongestQuote = 80;

    private static readonly System.Buffers.SearchValues<char> OfZero = System.Buffers.SearchValues.Create("0.eE+-");

    /// <summary>Any decimal number, with any exponent, in Fortran's notation or as a percentage.</summary>
    /// <param name="cell">Without padding or quotes.</param>
    /// <param name="hasDecimalComma">Whether a comma stands for the point.</param>
    public static WideDouble? Parse(ReadOnlySpan<char> cell, bool hasDecimalComma)
    {
        // A double is right unless it has left its range, or is a zero that may have.
        if (
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain)
            && (double.IsNormal(plain) || !cell.ContainsAnyExcept(OfZero))
        )
        {
            return plain;
        }

        string text = BareExponent().Replace(cell.TrimEnd('%').TrimEnd().ToString().Replace('\u2212', '-'), "e");
        return DecimalNumber.TryParse(hasDecimalComma ? text.Replace(',', '.') : text, out DecimalNumber number)
            ? (number with { Exponent = number.Exponent - (cell is [.., '%'] ? 2 : 0) }).ToWide()
            : default(WideDouble?);
    }

    /// <summary>The same, with either decimal mark, and infinity too: an interval may have no end.</summary>
    public static WideDouble? ParseBound(string cell) =>
        cell.ToLowerInvariant() switch
        {
            "inf" or "+inf" or "infinity" or "∞" => WideDouble.Infinity,
            "-inf" or "-infinity" or "-∞" => -WideDouble.Infinity,
            _ => Parse(cell, hasDecimalComma: true),
        };

    /// <summary>A row without a comment that follows its values.</summary>
    public static string WithoutComment(string row) => TrailingComment().Replace(row, "");

    /// <summary>Whether a cell stands for a value that is missing or not finite, and so cannot be a heading.</summary>
    public static bool IsNonValue(string cell) =>
        cell.TrimStart('+', '-').ToLowerInvariant()
            is "nan"
                or "na"
                or "n/a"
                or "#n/a"
                or "inf"
                or "infinity"
                or "∞"
                or "null"
                or "none"
                or "nan(ind)"
                or "true"
                or "false"
        || SpreadsheetError().IsMatch(cell);

    public static string Quoted(ReadOnlySpan<char> line) => $"'{(line.Length > LongestQuote ? $"{line[..LongestQuote]}..." : line)}'";

    public static InputException NotANumber(ReadOnlySpan<char> line, SourceLocation location)
    {
        string[] words = line.ToString().Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        bool mayBeARun = words.Length is 2 or 3 && words.All(word => word.Contains('.') && Parse(word, hasDecimalComma: false) is not null);
        return new($"{Quoted(line)} is not a finite number{(mayBeARun ? $"; {NameTheColumns}" : "")}", location);
    }

    // In capitals, as #DIV/0! and #WERT! are.
    [GeneratedRegex(@"^#[\p{Lu}¡¿/0-9_]+[!?]$")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"\s+#(\s.*|\p{Ll}.*)?$")]
    private static partial Regex TrailingComment();

    // Fortran drops the letter from an exponent of three digits, as in 1.5-201.
    [GeneratedRegex(@"(?<=\.[0-9]+)(?=[+-][0-9]{3}$)")]
    private static partial Regex BareExponent();
}
