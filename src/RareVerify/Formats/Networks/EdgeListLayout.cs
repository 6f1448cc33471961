namespace RareVerify.Formats.Networks;

/// <summary>Which rows of an edge list are links, and what its columns hold.</summary>
/// <param name="HeaderLine">The header's line; 0 if there is none. Links follow it.</param>
/// <param name="Columns">Every column's name.</param>
/// <param name="From">The column of one end.</param>
/// <param name="To">The column of the other.</param>
internal sealed record EdgeListLayout(int HeaderLine, IReadOnlyList<string> Columns, int From, int To)
{
    private const int RowsInspected = 20;

    private static readonly (string From, string To)[] EndNames =
    [
        ("source", "target"),
        ("source", "destination"),
        ("source", "dest"),
        ("source", "sink"),
        ("src", "dst"),
        ("src", "dest"),
        ("src", "tgt"),
        ("from", "to"),
        ("fromnode", "tonode"),
        ("fromnodeid", "tonodeid"),
        ("sourcenode", "targetnode"),
        ("sourceid", "targetid"),
        ("origin", "destination"),
        ("start", "end"),
        ("tail", "head"),
        ("node1", "node2"),
        ("nodea", "nodeb"),
        ("v1", "v2"),
        ("u", "v"),
        ("i", "j"),
    ];

    public static EdgeListLayout Of(List<TableRow> rows, SourceText source)
    {
        List<TableRow> data = rows.FindAll(row => !row.IsComment);
        if (data.Count == 0)
            throw source.Error(1, "the file has no links");
        // Above the links, a comment may be the header too: NumPy writes it so. pandas numbers the columns that have no names.
        TableRow? header = data.Take(RowsInspected).FirstOrDefault(row => IsHeader(row, data))
            ?? rows.TakeWhile(row => row.IsComment).LastOrDefault(row => row.Cells.Count == data[0].Cells.Count && IsHeader(row, data))
            ?? (HeadsNumbers(data) || data[0].Cells is ["", "0", "1"] ? data[0] : null);
        if (header is null)
        {
            if (data.Count > 2 && data[0].Cells.Count >= 2 && !Recurs(data[0][0], data[0], data) && !Recurs(data[0][1], data[0], data))
            {
                source.Warn(
                    data[0].Line,
                    "this row is read as a link, though no other link touches it; if it is a header, name its columns source and target, and if it is a title, start it with #"
                );
            }

            return new(0, ["source", "target", "q"], 0, 1);
        }
        foreach (TableRow title in data.TakeWhile(row => row.Line < header.Line).Where(row => row.Cells.Count > 1))
            source.Warn(title.Line, $"this row stands above the header on line {header.Line}, and is skipped");
        return Below(header, data.FindAll(row => row.Line > header.Line), source);
    }

    private static EdgeListLayout Below(TableRow header, List<TableRow> links, SourceText source)
    {
        // R writes row numbers without a heading for them.
        bool isNumbered = links
            .Select((row, index) => row[0] == $"{index + 1}" && row.Cells.Count == header.Cells.Count + 1)
            .All(holds => holds);
        string[] columns = isNumbered ? ["", .. header.Cells] : [.. header.Cells];
        if (NamedEnds(columns) is (int from, int to))
            return new(header.Line, columns, from, to);
        int[] candidates =
        [
            .. Enumerable
                .Range(0, columns.Length)
                .Where(column =>
                    !ProbabilityText.IsName(columns[column])
                    && ProbabilityText.Simplify(columns[column]) is not ("" or "unnamed0" or "index" or "id" or "link" or "edge" or "name")
                ),
        ];
        return candidates is [int first, int second]
            ? new(header.Line, columns, first, second)
            : throw source.Error(
                header.Line,
                $"cannot tell which two of the columns {string.Join(", ", header.Cells)} hold the nodes; name them source and target"
            );
    }

    // Nodes may be called source, u or q, so a heading counts only if no other row has it for a node.
    private static bool IsHeader(TableRow row, List<TableRow> data) =>
        NamedEnds(row.Cells) is (int from, int to)
            ? !row.Cells.Any(ProbabilityText.IsNumber)
                && (
                    (row.Cells.Count > 2 && !row.Cells.Any(ProbabilityText.IsValue))
                    || (!Recurs(row[from], row, data) && !Recurs(row[to], row, data))
                )
            : row.Cells.Count >= 3
                && !row[2].StartsWith('{')
                && row.Cells.Any(ProbabilityText.IsName)
                && !row.Cells.Any(ProbabilityText.IsValue);

    private static bool HeadsNumbers(List<TableRow> data) =>
        data.Count > 1
        && data[0].Cells.Count >= 2
        && !data[0].Cells.Any(ProbabilityText.IsValue)
        && data.Skip(1).All(row => ProbabilityText.IsValue(row[0]) && ProbabilityText.IsValue(row[1]));

    private static bool Recurs(string name, TableRow origin, List<TableRow> data) =>
        data.Exists(row => (row[0] == name || row[1] == name) && !row.Cells.SequenceEqual(origin.Cells));

    private static (int From, int To)? NamedEnds(IReadOnlyList<string> cells)
    {
        List<string> names = [.. cells.Select(ProbabilityText.Simplify)];
        return EndNames
            .Where(ends => names.Contains(ends.From) && names.Contains(ends.To))
            .Select(ends => ((int, int)?)(names.IndexOf(ends.From), names.IndexOf(ends.To)))
            .FirstOrDefault();
    }
}
