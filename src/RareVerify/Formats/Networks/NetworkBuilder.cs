using RareVerify.Models.Networks;

namespace RareVerify.Formats.Networks;

/// <summary>A column or attribute of a node or link, as its file spells it.</summary>
internal readonly record struct Property(string Name, string Value, int Line);

/// <summary>The rules that all network formats share. A reader adds every node, then the links.</summary>
internal sealed class NetworkBuilder(SourceText source)
{
    /// <summary>The attribute of a node that makes it a terminal, unless the user names others.</summary>
    public const string TerminalMark = "is_terminal";

    private readonly List<Network.Node> _nodes = [];
    private readonly List<Network.Edge> _edges = [];
    private readonly Dictionary<string, (int Index, int Line)> _declared = [];
    private readonly HashSet<string> _warned = [];

    public bool HasNode(string id) => _declared.ContainsKey(id);

    public void AddNode(string id, IReadOnlyList<Property> properties, int line)
    {
        if (!_declared.TryAdd(id, (_nodes.Count, line)))
            throw source.Error(line, $"node id '{id}' is already used on line {_declared[id].Line}");
        string? Named(string name) =>
            properties.FirstOrDefault(property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value?.Trim();
        _nodes.Add(new(id, (Named("label") ?? Named("name")) is { Length: > 0 } label ? label : null));
        foreach (Property mark in properties.Where(property => property.Name == TerminalMark))
            Mark(id, mark);
        foreach (Property property in properties.Where(property => ProbabilityText.IsName(property.Name)))
            WarnOnce(property.Line, $"'{property.Name}' on a node is ignored: only links fail");
    }

    /// <summary>Makes a node a terminal if the mark says so.</summary>
    public void Mark(string id, Property mark)
    {
        bool isTerminal = mark.Value.Trim().ToLowerInvariant() switch
        {
            "1" or "true" => true,
            "0" or "false" or "" => false,
            _ => throw source.Error(mark.Line, $"{mark.Name} is '{mark.Value}', and not 1 or 0"),
        };
        if (isTerminal)
            _nodes[_declared[id].Index] = _nodes[_declared[id].Index] with { IsTerminal = true };
    }

    public void AddLink(string from, string to, IReadOnlyList<Property> properties, int line)
    {
        int Node(string id) =>
            _declared.TryGetValue(id, out (int Index, int Line) node)
                ? node.Index
                : throw source.Error(line, $"this link ends at '{id}', which is no node's id");
        _edges.Add(
            new(
                Node(from),
                Node(to),
                Failure([.. properties.Where(property => !string.IsNullOrWhiteSpace(property.Value))]),
                source.At(line)
            )
        );
    }

    public InputException Directed(int line, string remedy) =>
        source.Error(line, $"this is directed, and only undirected networks are handled; if every link works both ways, {remedy}");

    public Network Build() => _edges.Count > 0 || _nodes.Count > 1 ? new(_nodes, _edges) : throw source.Error(1, "the file has no links");

    private FailureProbability Failure(Property[] properties)
    {
        // q comes first: a reliability beside it has fewer of the digits that matter.
        Property[] given =
        [
            .. properties
                .Where(property => ProbabilityText.IsName(property.Name))
                .OrderBy(property => ProbabilityText.IsSuccessName(property.Name)),
        ];
        if (given.Length == 0)
        {
            foreach (Property property in properties.Where(property => ProbabilityText.ResemblesName(property.Name)))
            {
                WarnOnce(
                    property.Line,
                    $"'{property.Name}' is ignored and eps is used; a link's probability goes under {ProbabilityText.Names}"
                );
            }

            return FailureProbability.Eps;
        }
        FailureProbability Parse(Property property) =>
            ProbabilityText.Parse(property.Name, property.Value.Trim(), source.At(property.Line));
        FailureProbability failure = Parse(given[0]);
        foreach (Property other in given.Skip(1))
        {
            FailureProbability second = Parse(other);
            if (
                second with { Coefficient = failure.Coefficient } != failure
                || (second.Coefficient - failure.Coefficient).Abs() > RoundingOf(other)
            )
            {
                throw source.Error(
                    other.Line,
                    $"{given[0].Name} = {given[0].Value} and {other.Name} = {other.Value} disagree; keep one of them"
                );
            }
        }
        return failure;
    }

    private static double RoundingOf(Property property) => ProbabilityText.IsSuccessName(property.Name) ? 1e-15 : 0;

    private void WarnOnce(int line, string warning)
    {
        if (_warned.Add(warning))
            source.Warn(line, warning);
    }
}
