namespace RareVerify.Reports;

internal static class Printable
{
    /// <summary>One line, without the control characters that a name from a file may hold.</summary>
    public static string Line(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
