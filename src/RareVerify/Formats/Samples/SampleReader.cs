using RareVerify.Numerics;

namespace RareVerify.Formats.Samples;

/// <summary>Streams replications from text, one a line.</summary>
internal static class SampleReader
{
    /// <summary>A file as people save it: with titles, a header, row numbers or decimal commas. Its notes tell what was assumed.</summary>
    public static IEnumerable<WideDouble> FromFile(string path, List<string> notes, CancellationToken cancellation)
    {
        using FileStream file = SourceText.Open(path);
        LineReader lines = new(path, buffer =>
        {
            cancellation.ThrowIfCancellationRequested();
            return SourceText.Reading(path, () => file.ReadAtLeast(buffer.Span, buffer.Length, throwOnEndOfStream: false));
        });
        List<(string Text, SourceLocation Location)> start = [];
        while (start.Count < SampleLayout.RowsInspected && NextRow(lines, out ReadOnlySpan<char> row))
            start.Add((row.ToString(), lines.Here));

        SampleLayout layout = SampleLayout.Of(start);
        if (layout.FirstRow == 1 && start is [("0", _), ..])
        {
            notes.Add(
                $"{path}: the 0 in its first line is read as the heading that pandas writes, since no other value is written as a whole number."
            );
        }

        if (layout.HasDecimalComma && layout.Separator != ',' && start.Skip(layout.FirstRow).Any(row => row.Text.Contains(',')))
        {
            notes.Add(
                $"{path}: commas are read as decimal points, as in line {start.Skip(layout.FirstRow).First(row => row.Text.Contains(',')).Location.Line}."
            );
        }

        long values = start.Count - layout.FirstRow;
        foreach ((string text, SourceLocation location) in start.Skip(layout.FirstRow))
            yield return layout.ValueIn(text) ?? throw SampleText.NotANumber(text, location);
        foreach (WideDouble value in Rest(lines, layout))
        {
            values++;
            yield return value;
        }

        if (lines.Line - values > 1)
            notes.Add($"{path}: {Figure.Count(lines.Line - values)} lines are skipped as titles, comments or empty rows.");
    }

    /// <summary>About how many values a file holds, without reading them.</summary>
    public static long CountLines(string path, CancellationToken cancellation)
    {
        using FileStream file = SourceText.Open(path);
        byte[] buffer = new byte[1 << 20];
        long lines = 0;
        while (SourceText.Reading(path, () => file.Read(buffer)) is int length and > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            lines += buffer.AsSpan(0, length).Count((byte)'\n');
        }

        return lines;
    }

    /// <summary>A program's output, in which any text is a fault.</summary>
    public static IEnumerable<WideDouble> FromOutput(LineReader lines) => Rest(lines, SampleLayout.Bare);

    private static IEnumerable<WideDouble> Rest(LineReader lines, SampleLayout layout)
    {
        while (NextRow(lines, out ReadOnlySpan<char> row))
            yield return layout.ValueIn(row) ?? throw SampleText.NotANumber(row, lines.Here);
    }

    private static bool NextRow(LineReader lines, out ReadOnlySpan<char> row)
    {
        while (lines.TryRead(out row))
        {
            if (!SampleLayout.IsEmpty(row))
                return true;
        }

        return false;
    }
}
