using System.Xml.Linq;
using RareVerify.Models.Networks;

namespace RareVerify.Formats.Networks;

/// <summary>Writes a network problem with every probability as a number, and with its terminals marked unless all nodes are.</summary>
internal static class NetworkWriter
{
    public static void WriteCsv(NetworkProblem network, TextWriter writer)
    {
        HashSet<int> terminals = [.. network.Terminals];
        bool marksTerminals = terminals.Count < network.NodeCount;
        string Mark(int node) => terminals.Contains(node) ? ",1" : ",0";
        string Name(int node) => Cell(network.NameOf(node));

        // An edge list can name an isolated node only by a link to itself.
        IEnumerable<Link> loops = Enumerable
            .Range(0, network.NodeCount)
            .Except(network.Links.SelectMany(link => new[] { link.From, link.To }))
            .Select(node => new Link(node, node, 0));
        writer.Write($"source,target,q{(marksTerminals ? $",{EdgeListReader.SourceMark},{EdgeListReader.TargetMark}" : "")}\n");
        foreach (Link link in network.Links.Concat(loops))
        {
            string marks = marksTerminals ? Mark(link.From) + Mark(link.To) : "";
            writer.Write($"{Name(link.From)},{Name(link.To)},{link.FailureProbability}{marks}\n");
        }
    }

    public static void WriteGraphML(NetworkProblem network, TextWriter writer)
    {
        XNamespace graphML = "http://graphml.graphdrawing.org/xmlns";
        XElement Element(string name, (string Name, string Value)[] attributes, object? content = null) =>
            new(graphML + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);
        XElement Key(string name, string owner, string type) =>
            Element("key", [("id", name), ("for", owner), ("attr.name", name), ("attr.type", type)]);
        XElement Data(string key, string value) => Element("data", [("key", key)], value);

        HashSet<int> terminals = [.. network.Terminals];
        IEnumerable<XElement> nodes =
            from node in Enumerable.Range(0, network.NodeCount)
            let mark = Data(NetworkBuilder.TerminalMark, terminals.Contains(node) ? "true" : "false")
            select Element("node", [("id", network.NameOf(node))], mark);
        IEnumerable<XElement> edges =
            from link in network.Links
            let probability = Data("q", $"{link.FailureProbability}")
            select Element("edge", [("source", network.NameOf(link.From)), ("target", network.NameOf(link.To))], probability);
        XElement[] parts =
        [
            Key(NetworkBuilder.TerminalMark, "node", "boolean"),
            Key("q", "edge", "double"),
            Element("graph", [("edgedefault", "undirected")], nodes.Concat(edges)),
        ];
        try
        {
            writer.Write($"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{Element("graphml", [], parts)}\n");
        }
        catch (ArgumentException)
        {
            throw new InputException("a node's name holds a character that XML cannot; choose another format");
        }
    }

    private static string Cell(string name) =>
        name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.') ? name : $"\"{name.Replace("\"", "\"\"")}\"";
}
