using RareVerify.Numerics;

namespace RareVerify.Benchmarks.Speed;

/// <summary>
/// Writes one network in several formats, and times the tool on each. No link joins an odd node to an even one, so nodes 1 and 2 are
/// apart, and the oracle has next to nothing to do once the file is read.
/// </summary>
internal static class Reading
{
    private const int NodeCount = 250_000;
    private const int LinksPerNode = 4;
    private const int LinkCount = NodeCount * LinksPerNode;

    private static readonly (string Name, string File, Func<IEnumerable<string>> Lines)[] Formats =
    [
        ("Edge list", "links.csv", () => ["source,target", .. Links((from, to) => $"{from},{to}")]),
        ("DIMACS", "links.col", () => [$"p edge {NodeCount} {LinkCount}", .. Links((from, to) => $"e {from} {to}")]),
        ("Graphviz DOT", "links.dot", () => ["graph {", .. Links((from, to) => $"{from} -- {to};"), "}"]),
        ("GML", "links.gml", Gml),
        ("GraphML", "links.graphml", GraphML),
        ("Node-link JSON", "links.json", NodeLinkJson),
    ];

    public static void Fill(Table table)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            foreach (var (name, file, lines) in Formats)
            {
                var path = Path.Combine(folder.FullName, file);
                File.WriteAllLines(path, lines());
                var (run, megabytes) = Measured.ToolWatched("exact --terminals 1,2 --set eps=0.1 --threads 2", path);
                if (!$"{run.Json["reading"]}".Contains($"{Figure.Count(LinkCount)} links", StringComparison.Ordinal))
                    throw new InvalidOperationException($"{file} was read as {run.Json["reading"]}.");
                table.Row(name, $"{new FileInfo(path).Length / 1_000_000}", Figure.Rounded(run.Seconds, 2), $"{megabytes}");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static IEnumerable<string> Nodes(Func<int, string> write) => Enumerable.Range(1, NodeCount).Select(write);

    private static IEnumerable<string> Links(Func<int, int, string> write) =>
        from node in Enumerable.Range(0, NodeCount)
        from step in Enumerable.Range(1, LinksPerNode)
        select write(node + 1, ((node + (2 * step)) % NodeCount) + 1);

    private static IEnumerable<string> Gml() =>
        ["graph [", .. Nodes(id => $"node [ id {id} ]"), .. Links((from, to) => $"edge [ source {from} target {to} ]"), "]"];

    private static IEnumerable<string> GraphML() =>
        [
            "<graphml><graph edgedefault='undirected'>",
            .. Nodes(id => $"<node id='{id}'/>"),
            .. Links((from, to) => $"<edge source='{from}' target='{to}'/>"),
            "</graph></graphml>",
        ];

    private static IEnumerable<string> NodeLinkJson() =>
        [
            """{"nodes": [""",
            string.Join(",\n", Nodes(id => $$"""{"id": {{id}}}""")),
            """], "links": [""",
            string.Join(",\n", Links((from, to) => $$"""{"source": {{from}}, "target": {{to}}}""")),
            "]}",
        ];
}
