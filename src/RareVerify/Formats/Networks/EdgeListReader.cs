using System.Text.RegularExpressions;
using RareVerify.Models.Networks;

namespace RareVerify.Formats.Networks;

/// <summary>Reads a link a row: two nodes, and perhaps a probability.</summary>
internal static partial class EdgeListReader
{
    /// <summary>The column that marks a row's first node as a terminal; likewise the next.</summary>
    public const string SourceMark = "source_" + NetworkBuilder.TerminalMark;
    public const string TargetMark = "target_" + NetworkBuilder.TerminalMark;

    public static Network Read(SourceText source)
    {
        List<TableRow> rows = Table.Read(source);
        EdgeListLayout layout = EdgeListLayout.Of(rows, source);
        NetworkBuilder builder = new(source);
        // Joined files repeat their header.
        List<TableRow> links = rows.FindAll(row =>
            row.Line > layout.HeaderLine && !row.IsComment && !row.Cells.SequenceEqual(layout.Columns)
        );
        links.ForEach(row => Add(row, layout, builder, source));
        NodeSpelling.Inspect(links.SelectMany(row => new[] { (row[layout.From], row.Line), (row[layout.To], row.Line) }), source);
        foreach (TableRow comment in rows.Where(row => row.IsComment && row.Line > layout.HeaderLine && row.Cells.Count >= 2))
        {
            if (builder.HasNode("#" + comment[0]))
            {
                throw source.Error(
                    comment.Line,
                    $"this line is a comment, but '#{comment[0]}' is also a node; quote the name, or remove the line"
                );
            }

            if (comment.Cells.Count <= layout.Columns.Count && builder.HasNode(comment[layout.To]))
            {
                source.Warn(
                    comment.Line,
                    "this line looks like a link, but starts with # and is skipped; if it is one, quote its first cell"
                );
            }
        }
        return builder.Build();
    }

    private static void Add(TableRow row, EdgeListLayout layout, NetworkBuilder builder, SourceText source)
    {
        Property[] properties = layout.HeaderLine == 0 && row[2].StartsWith('{') ? PythonDictionary(row) : Cells(row, layout, source);
        string[] ends = [row[layout.From], row[layout.To]];
        if (ends.Contains(""))
            throw source.Error(row.Line, $"a link needs two nodes, and '{string.Join(' ', row.Cells)}' does not give them");
        foreach (string id in ends.Where(id => !builder.HasNode(id)))
            builder.AddNode(id, [], row.Line);
        foreach (Property mark in properties.Where(property => property.Name is SourceMark or TargetMark))
            builder.Mark(ends[mark.Name == SourceMark ? 0 : 1], mark);
        builder.AddLink(ends[0], ends[1], properties, row.Line);
    }

    private static Property[] Cells(TableRow row, EdgeListLayout layout, SourceText source) =>
        row.Cells.Count <= layout.Columns.Count
            ?
            [
                .. layout
                    .Columns.Select((name, column) => new Property(name, row[column], row.Line))
                    .Where((_, column) => column != layout.From && column != layout.To),
            ]
            : throw source.Error(
                row.Line,
                layout.HeaderLine == 0
                    ? $"this row has {row.Cells.Count} cells; without a header, a row is two nodes and perhaps q, so add a header such as source,target,q"
                    : $"this row has {row.Cells.Count} cells, but the header on line {layout.HeaderLine} has {layout.Columns.Count}; quote a cell that holds the separator"
            );

    // NetworkX writes a link's attributes as {'q': 1e-05, 'name': 'x'}.
    private static Property[] PythonDictionary(TableRow row) =>
        [
            .. PythonEntry()
                .Matches(string.Join(' ', row.Cells.Skip(2)))
                .Select(entry => new Property(entry.Groups["key"].Value, entry.Groups["value"].Value, row.Line)),
        ];

    [GeneratedRegex(@"'(?<key>[^']*)':\s*('(?<value>[^']*)'|(?<value>[^\s,}]*))")]
    private static partial Regex PythonEntry();
}
