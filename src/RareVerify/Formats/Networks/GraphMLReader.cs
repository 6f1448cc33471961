using System.Xml;
using System.Xml.Linq;
using RareVerify.Models.Networks;

namespace RareVerify.Formats.Networks;

/// <summary>Reads GraphML, with its keys' defaults. Nested graphs are flattened.</summary>
internal sealed class GraphMLReader(SourceText source)
{
    // Without a DTD no entity can expand, and nothing is fetched.
    private static readonly XmlReaderSettings XmlSettings = new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };

    private readonly NetworkBuilder _builder = new(source);
    private readonly Dictionary<string, XElement> _keys = [];

    public static Network Read(SourceText source) => new GraphMLReader(source).Read();

    private static IEnumerable<XElement> Named(IEnumerable<XElement> elements, string name) =>
        elements.Where(element => element.Name.LocalName == name);

    private static int LineOf(XObject item) => ((IXmlLineInfo)item).LineNumber;

    private Network Read()
    {
        XElement root = Load();
        XElement[] graphs = [.. Named(root.Elements(), "graph")];
        if (graphs.Length != 1)
        {
            throw source.Error(
                LineOf(graphs.ElementAtOrDefault(1) ?? root),
                $"expected one <graph> inside <graphml>, but found {graphs.Length}"
            );
        }

        foreach (XElement key in Named(root.Elements(), "key"))
        {
            if (!_keys.TryAdd(Required(key, "id"), key))
                throw source.Error(LineOf(key), $"key id '{Required(key, "id")}' is used twice");
        }
        XElement[] parts = [.. Named(graphs[0].DescendantsAndSelf(), "graph").Elements()];
        if (Named(parts, "hyperedge").FirstOrDefault() is XElement hyperedge)
            throw source.Error(LineOf(hyperedge), "hyperedges are not handled: a link joins two nodes");
        foreach (XElement node in Named(parts, "node"))
            _builder.AddNode(Required(node, "id"), [.. Properties(node), .. DrawnLabels(node)], LineOf(node));
        foreach (XElement edge in Named(parts, "edge"))
        {
            if (
                edge.Attribute("directed") is XAttribute own
                    ? own.Value is "true" or "1"
                    : edge.Parent?.Attribute("edgedefault")?.Value == "directed"
            )
            {
                throw _builder.Directed(LineOf(edge), "write edgedefault=\"undirected\" on the graph, and mark no edge as directed");
            }

            _builder.AddLink(Required(edge, "source"), Required(edge, "target"), Properties(edge), LineOf(edge));
        }
        return _builder.Build();
    }

    private XElement Load()
    {
        // XML allows nothing before its declaration, so blank lines there move behind it, and line numbers stay right.
        string text = source.Text,
            trimmed = text.TrimStart();
        if (trimmed.StartsWith("<?xml ", StringComparison.Ordinal) && trimmed.IndexOf("?>", StringComparison.Ordinal) is int end and > 0)
            text = trimmed.Insert(end + 2, text[..^trimmed.Length]);
        try
        {
            using (XmlReader scan = XmlReader.Create(new StringReader(text), XmlSettings))
            {
                while (scan.Read())
                {
                    if (scan.Depth > SourceText.MaxNesting)
                        throw source.Error(((IXmlLineInfo)scan).LineNumber, $"elements are nested more than {SourceText.MaxNesting} deep");
                }
            }
            using XmlReader reader = XmlReader.Create(new StringReader(text), XmlSettings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw source.Error(Math.Max(1, error.LineNumber), $"this is not well-formed XML: {error.Message}");
        }
    }

    private Property[] Properties(XElement item)
    {
        string NameOf(string key) => _keys.GetValueOrDefault(key)?.Attribute("attr.name")?.Value ?? key;
        XElement[] data = [.. Named(item.Elements(), "data").Where(datum => !string.IsNullOrWhiteSpace(datum.Value))];
        Property[] own =
        [
            .. data.Select(datum => new Property(NameOf(Required(datum, "key")), datum.Value, LineOf(datum))),
            .. item.Attributes().Select(attribute => new Property(attribute.Name.LocalName, attribute.Value, LineOf(attribute))),
        ];
        // A link's own probability overrides the default of every probability key, not only of its own.
        bool IsOverridden(string name) =>
            own.Any(property => property.Name == name || (ProbabilityText.IsName(name) && ProbabilityText.IsName(property.Name)));
        IEnumerable<Property> defaults = _keys
            .Where(key =>
                (key.Value.Attribute("for")?.Value ?? "all") is string domain && (domain == "all" || domain == item.Name.LocalName)
            )
            .SelectMany(key =>
                Named(key.Value.Elements(), "default").Select(value => new Property(NameOf(key.Key), value.Value, LineOf(value)))
            );
        return [.. own, .. defaults.Where(property => !IsOverridden(property.Name))];
    }

    // yEd keeps a node's label inside its drawing.
    private static IEnumerable<Property> DrawnLabels(XElement node) =>
        Named(Named(node.Elements(), "data").Descendants(), "NodeLabel").Select(label => new Property("label", label.Value, LineOf(label)));

    private string Required(XElement element, string attribute) =>
        element.Attribute(attribute)?.Value.Trim()
        ?? throw source.Error(LineOf(element), $"this <{element.Name.LocalName}> has no {attribute}");
}
