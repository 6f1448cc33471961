using RareVerify.Models.Networks;

namespace RareVerify.Formats.Networks;

internal static class GmlReader
{
    public static Network Read(SourceText source)
    {
        GmlEntry graph = Only(new GmlParser(source).Parse(), "graph", source);
        NetworkBuilder builder = new(source);
        if (graph.All("directed").FirstOrDefault(entry => entry.Value != "0") is GmlEntry directed)
            throw builder.Directed(directed.Line, "write 'directed 0'");
        string Value(GmlEntry parent, string key) =>
            Only(parent, key, source).Value?.Trim() ?? throw source.Error(parent.Line, $"this {parent.Key}'s {key} is a list");
        foreach (GmlEntry node in graph.All("node"))
            builder.AddNode(Value(node, "id"), Properties(node), node.Line);
        foreach (GmlEntry edge in graph.All("edge"))
            builder.AddLink(Value(edge, "source"), Value(edge, "target"), Properties(edge), edge.Line);
        return builder.Build();
    }

    private static GmlEntry Only(GmlEntry parent, string key, SourceText source) =>
        parent.All(key).Take(2).ToArray() switch
        {
            [GmlEntry entry] => entry,
            [_, GmlEntry second] => throw source.Error(second.Line, $"this {parent.Key} has a second '{key}'"),
            _ => throw source.Error(parent.Line, $"this {parent.Key} has no '{key}'"),
        };

    private static Property[] Properties(GmlEntry parent) =>
        [.. parent.Children.Select(entry => new Property(entry.Key, entry.Value ?? "[...]", entry.Line))];
}
