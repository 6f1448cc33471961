using RareVerify.Models.Networks;

namespace RareVerify.Formats.Networks;

/// <summary>Reads a link a row: two nodes, and perhaps a probability.</summary>
internal static class EdgeListReader
{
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
        if (rows.Find(row => row.IsComment && row.Cells.Count >= 2 && builder.HasNode("#" + row[0])) is TableRow doubtful)
        {
            throw source.Error(
                doubtful.Line,
                $"this line is a comment, but '#{doubtful[0]}' is also a node; quote the name, or remove the line"
            );
        }

        return builder.Build();
    }

    private static void Add(TableRow row, EdgeListLayout layout, NetworkBuilder builder, SourceText source)
    {
        if (row.Cells.Count > layout.Columns.Count)
        {
            throw source.Error(
                row.Line,
                layout.HeaderLine == 0
                    ? $"this row has {row.Cells.Count} cells; without a header, a row is two nodes and perhaps q, so add a header such as source,target,q"
                    : $"this row has {row.Cells.Count} cells, but the header on line {layout.HeaderLine} has {layout.Columns.Count}; quote a cell that holds the separator"
            );
        }
        string[] ends = [row[layout.From], row[layout.To]];
        if (ends.Contains(""))
            throw source.Error(row.Line, $"a link needs two nodes, and '{string.Join(' ', row.Cells)}' does not give them");
        foreach (string id in ends.Where(id => !builder.HasNode(id)))
            builder.AddNode(id, [], row.Line);
        Property[] properties =
        [
            .. layout
                .Columns.Select((name, column) => new Property(name, row[column], row.Line))
                .Where((_, column) => column != layout.From && column != layout.To),
        ];
        builder.AddLink(ends[0], ends[1], properties, row.Line);
    }
}
