using System.Text.RegularExpressions;
using RareVerify.Numerics;

namespace RareVerify.Formats.Samples;

/// <summary>Streams replications or whole runs from a file, or from a program's output.</summary>
internal static class SampleReader
{
    private const int MostHeadings = 20;

    /// <summary>A file as people save it: with titles, a header, row numbers or decimal commas. Its notes tell what was assumed.</summary>
    public static IEnumerable<SampleRow> FromFile(string path, OutputFormat format, List<string> notes, CancellationToken cancellation)
    {
        if (format.Pattern is RunPattern pattern)
            return Matches(SourceText.FromFile(path), pattern, format.Confidence);
        return Streamed();

        IEnumerable<SampleRow> Streamed()
        {
            using LookaheadFile file = new(path, cancellation);
            IEnumerable<SampleRow> rows = NpyReader.Recognises(file)
                ? NpyReader.Read(file, format)
                : FromText(new(path, file.Read), format, notes);
            foreach (SampleRow row in rows)
                yield return row;
        }
    }

    /// <summary>About how many values a file holds, without reading them.</summary>
    public static long CountLines(string path, CancellationToken cancellation)
    {
        using LookaheadFile file = new(path, cancellation);
        if (NpyReader.Recognises(file))
            return NpyReader.CountRows(file);
        byte[] buffer = new byte[1 << 20];
        long lines = 0;
        while (file.Read(buffer) is int length and > 0)
            lines += buffer.AsSpan(0, length).Count((byte)'\n');
        return lines;
    }

    /// <summary>A program's output. Its first row decides how all are read, and any other text is a fault.</summary>
    public static IEnumerable<SampleRow> FromOutput(LineReader lines, OutputFormat format)
    {
        RunColumns? named = null;
        while (lines.TryRead(out ReadOnlySpan<char> row))
        {
            string text = row.ToString();
            RunColumns? header = RunTable.HeaderIn(text);
            named = header ?? named;
            if (header is not null || text is [] or ['#', ..] || RunTable.NumbersItsColumns(text))
                continue;
            (string, SourceLocation)[] first = [(text, lines.Here)];
            if (RunTable.Of(format, named, text) is RunTable table)
                return Runs(first, lines, table);
            return RowLabel.Of(text, out _) is RowLabel label ? Labelled(first, lines, label) : Values(first, lines, SampleLayout.Bare);
        }

        return [];
    }

    private static IEnumerable<SampleRow> Matches(SourceText source, RunPattern pattern, double confidence)
    {
        string text = RunPattern.Visible(source.Text);
        int line = 1;
        int counted = 0;
        foreach (Match match in InputException.At(source.At(0), () => pattern.Matches(text)))
        {
            line += text.AsSpan(counted..match.Index).Count('\n');
            counted = match.Index;
            yield return SampleRow.Of(InputException.At(source.At(line), () => pattern.Run(match, confidence)));
        }
    }

    private static IEnumerable<SampleRow> FromText(LineReader lines, OutputFormat format, List<string> notes)
    {
        List<(string Text, SourceLocation Location)> start = [];
        RunColumns? named = null;
        while (start.Count < SampleLayout.RowsInspected && lines.TryRead(out ReadOnlySpan<char> row))
        {
            // Whatever stands above a header of whole runs is a title.
            if (named is null && start.Count <= MostHeadings && (named = RunTable.HeaderIn(row.ToString())) is not null)
                start.Clear();
            else if (!SampleLayout.IsEmpty(row))
                start.Add((row.ToString(), lines.Here));
        }

        if (RunTable.Of(format, named, start.FirstOrDefault().Text) is RunTable table)
        {
            notes.Add($"{lines.Here.File}: {table.Reading}");
            int headings = start.Take(MostHeadings).TakeWhile(row => table.IsHeading(row.Text)).Count();
            return Runs(start.Skip(headings), lines, table);
        }

        if (CommonLabel(start) is RowLabel label)
        {
            bool IsTitle(string row) => RowLabel.Of(row, out _) != label && SampleText.ParseBound(row) is null;
            return Labelled(start.SkipWhile(row => IsTitle(row.Text)), lines, label);
        }

        SampleLayout layout = SampleLayout.Of(start);
        notes.AddRange(Assumptions(layout, start));
        return CountingSkipped(Values(start.Skip(layout.FirstRow), lines, layout), lines, notes);
    }

    private static RowLabel? CommonLabel(List<(string Text, SourceLocation Location)> start) =>
        start
            .Select(row => RowLabel.Of(row.Text, out _))
            .OfType<RowLabel>()
            .CountBy(label => label)
            .FirstOrDefault(label => 2 * label.Value > start.Count)
            .Key;

    private static IEnumerable<string> Assumptions(SampleLayout layout, List<(string Text, SourceLocation Location)> start)
    {
        if (layout.FirstRow == 1 && start is [("0", SourceLocation zero), ..])
        {
            yield return $"{zero.File}: the 0 in its first line is read as the heading that pandas writes, "
                + "since no other value is written as a whole number.";
        }

        bool readsCommas = layout.HasDecimalComma && layout.Separator != ',';
        if (readsCommas && start.Skip(layout.FirstRow).FirstOrDefault(row => row.Text.Contains(',')).Location is SourceLocation comma)
            yield return $"{comma.File}: commas are read as decimal points, as in line {comma.Line}.";
    }

    private static IEnumerable<SampleRow> CountingSkipped(IEnumerable<SampleRow> rows, LineReader lines, List<string> notes)
    {
        long values = 0;
        foreach (SampleRow row in rows)
        {
            values++;
            yield return row;
        }

        if (lines.Line - values > 1)
            notes.Add($"{lines.Here.File}: {Figure.Count(lines.Line - values)} lines are skipped as titles, comments or empty rows.");
    }

    // Bare values come by the million, so the rest are read without a string for each.
    private static IEnumerable<SampleRow> Values(IEnumerable<(string, SourceLocation)> start, LineReader lines, SampleLayout layout)
    {
        foreach ((string text, SourceLocation location) in start)
            yield return new(layout.ValueIn(text) ?? throw SampleText.NotANumber(text, location));
        while (NextRow(lines, out ReadOnlySpan<char> row))
            yield return new(layout.ValueIn(row) ?? throw SampleText.NotANumber(row, lines.Here));
    }

    private static IEnumerable<SampleRow> Labelled(IEnumerable<(string, SourceLocation)> start, LineReader lines, RowLabel label)
    {
        foreach ((string text, SourceLocation location) in start.Concat(Rest(lines)))
        {
            WideDouble[] values = label.ValuesIn(SampleText.WithoutComment(text)) ?? throw new InputException(
                $"{SampleText.Quoted(text)} is not a finite number behind the same label as the other rows",
                location
            );
            foreach (WideDouble value in values)
                yield return new(value);
        }
    }

    // Files that were joined repeat their header.
    private static IEnumerable<SampleRow> Runs(
        IEnumerable<(string Text, SourceLocation Location)> start,
        LineReader lines,
        RunTable table
    ) =>
        from row in start.Concat(Rest(lines))
        where !table.IsHeader(row.Text)
        select SampleRow.Of(table.RunIn(row.Text, row.Location));

    private static IEnumerable<(string Text, SourceLocation Location)> Rest(LineReader lines)
    {
        while (NextRow(lines, out ReadOnlySpan<char> row))
            yield return (row.ToString(), lines.Here);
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
