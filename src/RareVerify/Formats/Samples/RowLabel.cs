using System.Text.RegularExpressions;
using RareVerify.Numerics;

namespace RareVerify.Formats.Samples;

/// <summary>
/// Words or brackets before the values of a row, as in <c>[2] 1.9e-09</c> or <c>run 2: 1.9e-09</c>. All rows must have the same label
/// but for its digits, which keeps a summary such as <c>mean: 1.9e-09</c> from counting as a value.
/// </summary>
/// <param name="Shape">The label, with each run of digits as 0 and without blanks.</param>
internal sealed partial record RowLabel(string Shape)
{
    /// <summary>R prints a vector with several values in a row.</summary>
    public bool HoldsSeveral => Shape == "[0]";

    /// <summary>Null if the row has no label, or no number after it.</summary>
    /// <param name="row">Without padding.</param>
    /// <param name="rest">What follows the label; the whole row if there is none.</param>
    public static RowLabel? Of(string row, out string rest)
    {
        Match label = Label().Match(row);
        rest = row[label.Length..];
        return label.Success ? new(Blanks().Replace(Digits().Replace(label.Value, "0"), "")) : null;
    }

    /// <summary>Null unless the row has this label, and only numbers after it.</summary>
    public WideDouble[]? ValuesIn(string row)
    {
        if (Of(row, out string rest) != this)
            return null;
        string[] cells = HoldsSeveral ? Blanks().Split(rest) : [rest];
        WideDouble[] values = [.. cells.Select(cell => SampleText.Parse(cell.Trim('"'), hasDecimalComma: false)).OfType<WideDouble>()];
        return values.Length == cells.Length ? values : null;
    }

    [GeneratedRegex(@"^(\[\s*[0-9]+,?\]|(\p{L}[^:=\t;|,]{0,60}|[0-9]+)[:=])\s*(?=""?[-+\u2212]?\.?[0-9])")]
    private static partial Regex Label();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
