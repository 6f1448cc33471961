using RareVerify.Models.Networks;

namespace RareVerify.Formats.Networks;

/// <summary>A network problem as JSON, for programs in any language. Nodes are numbered from 0.</summary>
internal static class NetworkJson
{
    public const string Kind = "network";

    public static void Write(NetworkProblem network, TextWriter writer)
    {
        IEnumerable<string> nodes = Enumerable.Range(0, network.NodeCount).Select(node => JsonValue.Quote(network.NameOf(node)));
        IEnumerable<string> links = network.Links.Select(link =>
            FormattableString.Invariant($"\n  {{\"source\": {link.From}, \"target\": {link.To}, \"q\": {link.FailureProbability}}}")
        );
        writer.Write($"{{\"kind\": \"{Kind}\", \"directed\": false,\n \"nodes\": [{string.Join(", ", nodes)}],\n");
        writer.Write($" \"links\": [{string.Join(',', links)}],\n \"terminals\": [{string.Join(", ", network.Terminals)}]}}\n");
    }

    public static Network Read(SourceText source)
    {
        JsonValue file = JsonValue.Parse(source);
        if (file.Optional("directed") is JsonValue directed && directed.AsFlag())
            throw directed.Error("this is directed, and only undirected networks are handled");
        JsonValue[] nodes = file["nodes"].AsList();
        int Node(JsonValue number) => number.AsWhole(0, nodes.Length - 1);
        Network.Edge Edge(JsonValue link) => new(Node(link["source"]), Node(link["target"]), new(link["q"].AsNumber(1)));
        HashSet<int> terminals = [.. file["terminals"].AsList().Select(Node)];
        if (terminals.Count == 0)
            throw file["terminals"].Error("a network needs terminals");
        return new(
            [.. nodes.Select((id, number) => new Network.Node(id.AsText()) { IsTerminal = terminals.Contains(number) })],
            [.. file["links"].AsList().Select(Edge)]
        );
    }
}
