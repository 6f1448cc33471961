using OxyPlot;
using RareVerify.Models;
using RareVerify.Numerics;

namespace RareVerify.Reports.Html.Plots;

/// <summary>Draws a <see cref="Diagram"/>. What is marked is thick, and carries the numbers of its marks.</summary>
internal sealed class DiagramPicture
{
    private const int WideWidth = 440;
    private const int WideHeight = 300;
    private const double Margin = 30;
    private const double NodeRadius = 5.5;

    private const int LongestLabel = 15;

    // In a larger diagram only the nodes that stand out are labelled.
    private const int MostNodesAllLabelled = 22;
    private const int MostLettersInAllLabels = 130;
    private const int MostShapedNodesLabelled = 6;

    private const int MostEdgesOfLoneMarkNumbered = 6;

    private const EdgeRenderingMode Smooth = EdgeRenderingMode.Automatic;

    private static readonly OxyColor Plain = OxyColor.Parse("#A9B1BC");
    private static readonly OxyColor Marked = OxyColor.Parse(Svg.Palette[1]);

    // How far out along an edge a label must keep clear of it: at its arrowhead, and beyond.
    private static readonly double[] Reaches = [14, 30];

    // For a label, in order of preference.
    private static readonly ScreenVector[] Sides =
    [
        new(0, -1),
        new(0, 1),
        new(-1, 0),
        new(1, 0),
        new(-1, -1),
        new(1, -1),
        new(-1, 1),
        new(1, 1),
    ];

    private readonly Diagram _diagram;
    private readonly ScreenPoint[] _places;
    private readonly SvgCanvas _canvas;
    private readonly int _width;
    private readonly ILookup<int, int> _marksOfEdge;
    private readonly ILookup<int, int> _marksOfNode;

    private DiagramPicture(Diagram diagram, ScreenVector[] layout)
    {
        (int width, int mostHeight) = IsWide(diagram) ? (WideWidth, WideHeight) : (Svg.Width, Svg.Height);
        ScreenVector corner = new(layout.Min(place => place.X), layout.Min(place => place.Y));
        ScreenVector extent = new ScreenVector(layout.Max(place => place.X), layout.Max(place => place.Y)) - corner;
        double across = (width - (2 * Margin)) / Math.Max(extent.X, 2);
        double down = Math.Min(across, (mostHeight - (2 * Margin)) / Math.Max(extent.Y, 1));
        across = Math.Min(across, 1.6 * down);
        double left = (width - (extent.X * across)) / 2;

        _diagram = diagram;
        _width = width;
        _places =
        [
            .. layout.Select(place => new ScreenPoint(left + ((place.X - corner.X) * across), Margin + ((place.Y - corner.Y) * down))),
        ];
        _canvas = new(width, (int)Math.Round((2 * Margin) + (extent.Y * down)));
        _marksOfEdge = NumbersOf(mark => mark.Edges);
        _marksOfNode = NumbersOf(mark => mark.Nodes);
    }

    /// <summary>Whether it needs the room of two plots.</summary>
    public static bool IsWide(Diagram diagram) => diagram.Nodes.Count > 4 || diagram.Nodes.Any(node => node.Label.Length > 6);

    /// <param name="diagram">What to draw.</param>
    /// <param name="layouts">Those found so far, by their graphs: a report has many cases on one model.</param>
    public static Drawing Draw(Diagram diagram, Dictionary<string, ScreenVector[]> layouts)
    {
        string graph = $"{diagram.Nodes.Count} {string.Join(' ', diagram.Edges.Select(edge => (edge.From, edge.To)))}";
        if (!layouts.TryGetValue(graph, out ScreenVector[]? layout))
            layouts[graph] = layout = GraphLayout.Of(diagram.Nodes.Count, diagram.Edges);
        return new DiagramPicture(diagram, layout).Draw();
    }

    private ILookup<int, int> NumbersOf(Func<DiagramMark, IReadOnlyList<int>> parts) =>
        _diagram
            .Marks.Index()
            .SelectMany(mark => parts(mark.Item), (mark, part) => (part, mark.Index))
            .ToLookup(one => one.part, one => one.Index + 1);

    private Drawing Draw()
    {
        (int Edge, ScreenPoint[] Route)[] routes = [.. Routes().OrderBy(one => _marksOfEdge.Contains(one.Edge))];
        foreach ((int edge, ScreenPoint[] route) in routes)
            _canvas.DrawLine(route, ColourOf(edge), _marksOfEdge.Contains(edge) ? 3 : 1, Smooth);
        foreach ((int edge, ScreenPoint[] route) in _diagram.IsDirected ? routes : [])
            DrawArrowhead(route, edge);

        int[] nodes = [.. Enumerable.Range(0, _places.Length)];
        foreach (int node in nodes.OrderBy(node => (_marksOfNode.Contains(node), _diagram.Nodes[node].Shape)))
            DrawNode(node);
        foreach (int node in nodes.Where(IsLabelled))
            DrawLabel(node, routes.Select(one => one.Route));

        DrawNumbers(routes);
        return _canvas.Finish($"{Figure.Count(_places.Length, "node")} and {Figure.Count(routes.Length, "edge")}, some of them marked");
    }

    // Edges between the same two nodes bend apart, and so does one that would pass through a third node. Self-loops are left out.
    private IEnumerable<(int Edge, ScreenPoint[] Route)> Routes() =>
        from edge in _diagram.Edges.Index()
        where edge.Item.From != edge.Item.To
        group edge by (Math.Min(edge.Item.From, edge.Item.To), Math.Max(edge.Item.From, edge.Item.To)) into parallel
        let detour = PassesANode(parallel.Key.Item1, parallel.Key.Item2) ? 0.11 : 0
        let spread = Math.Min(0.2, 0.6 / parallel.Count())
        from one in parallel.Index()
        let bend = detour + (spread * (one.Index - ((parallel.Count() - 1) / 2.0)))
        let ends = one.Item.Item
        select (one.Item.Index, Route(ends, ends.From < ends.To ? bend : -bend));

    private bool PassesANode(int from, int to) =>
        _places
            .Where((_, node) => node != from && node != to)
            .Any(place => ScreenPointHelper.FindPointOnLine(place, _places[from], _places[to]).DistanceTo(place) < NodeRadius + 2);

    // A parabola whose middle lies aside by this share of the edge's length.
    private ScreenPoint[] Route(DiagramEdge edge, double bend)
    {
        ScreenVector along = _places[edge.To] - _places[edge.From];
        ScreenVector aside = new ScreenVector(-along.Y, along.X) * (bend * Math.Min(1, 220 / Math.Max(1, along.Length)));
        int pieces = bend == 0 ? 2 : 8;
        ScreenPoint At(double share) => _places[edge.From] + (along * share) + (aside * (4 * share * (1 - share)));
        return [.. Enumerable.Range(0, pieces + 1).Select(piece => At((double)piece / pieces))];
    }

    private OxyColor ColourOf(int edge) => _marksOfEdge.Contains(edge) ? Marked : Plain;

    private void DrawArrowhead(ScreenPoint[] route, int edge)
    {
        ScreenVector ahead = route[^1] - route[^2];
        ahead.Normalize();
        double length = _marksOfEdge.Contains(edge) ? 11 : 7;
        ScreenPoint tip = route[^1] - (ahead * (NodeRadius + 1));
        ScreenPoint foot = tip - (ahead * length);
        ScreenVector wing = new ScreenVector(-ahead.Y, ahead.X) * (0.45 * length);
        _canvas.DrawPolygon([tip, foot + wing, foot - wing], ColourOf(edge), OxyColors.Undefined, 0, Smooth);
    }

    private void DrawNode(int node)
    {
        ScreenPoint centre = _places[node];
        NodeShape shape = _diagram.Nodes[node].Shape;
        (OxyColor outline, double thickness) = _marksOfNode.Contains(node) ? (Marked, 3) : (Svg.Ink, 1);
        OxyRect box = new(centre.X - NodeRadius, centre.Y - NodeRadius, 2 * NodeRadius, 2 * NodeRadius);
        ScreenVector[] corners = [new(1.4, 0), new(0, 1.4), new(-1.4, 0), new(0, -1.4)];
        if (shape == NodeShape.Circle)
            _canvas.DrawEllipse(box, OxyColors.White, outline, thickness, Smooth);
        else if (shape == NodeShape.Square)
            _canvas.DrawRectangle(box, Svg.Ink, outline, thickness, Smooth);
        else
            _canvas.DrawPolygon([.. corners.Select(corner => centre + (corner * NodeRadius))], Svg.Ink, outline, thickness, Smooth);
    }

    private bool IsLabelled(int node)
    {
        bool hasRoomForAll =
            _places.Length <= MostNodesAllLabelled
            && _diagram.Nodes.Sum(one => Math.Min(one.Label.Length, LongestLabel)) <= MostLettersInAllLabels;
        bool endsMarkedEdge = _marksOfEdge.Select(marks => _diagram.Edges[marks.Key]).Any(edge => edge.From == node || edge.To == node);
        int shaped = _diagram.Nodes.Count(one => one.Shape != NodeShape.Circle);
        bool isOneOfFew = _diagram.Nodes[node].Shape != NodeShape.Circle && shaped <= MostShapedNodesLabelled;
        return hasRoomForAll || endsMarkedEdge || isOneOfFew || _marksOfNode.Contains(node);
    }

    // On the side of the node where it keeps furthest from the edges. A marked node's numbers follow its name.
    private void DrawLabel(int node, IEnumerable<ScreenPoint[]> routes)
    {
        string numbers = _marksOfNode.Contains(node) ? $" [{string.Join(',', _marksOfNode[node])}]" : "";
        string label = Names.Shortened(_diagram.Nodes[node].Label, LongestLabel) + numbers;
        double halfWidth = _canvas.MeasureText(label).Width / 2;
        ScreenPoint Beside(ScreenVector side) =>
            new(
                Math.Clamp(_places[node].X + (side.X * (halfWidth + NodeRadius + 3)), halfWidth, Math.Max(halfWidth, _width - halfWidth)),
                _places[node].Y + (side.Y * (NodeRadius + 9))
            );

        ScreenPoint[] taken =
        [
            _places[node],
            .. from route in routes
            where route[0].Equals(_places[node]) || route[^1].DistanceTo(_places[node]) < 1
            let outward = (route[0].Equals(_places[node]) ? route[1] : route[^2]) - _places[node]
            from reach in Reaches
            select _places[node] + (outward * (reach / Math.Max(1, outward.Length))),
        ];
        double Clearance(ScreenPoint centre) =>
            taken.Min(point => Math.Min(5, Math.Max(Math.Abs(point.X - centre.X) - halfWidth, Math.Abs(point.Y - centre.Y) - 7)));
        DrawCentred(Sides.Select(Beside).MaxBy(Clearance), label);
    }

    // A lone mark on many edges is plain without its number.
    private void DrawNumbers((int Edge, ScreenPoint[] Route)[] routes)
    {
        (ScreenPoint Centre, string Text)[] tags =
        [
            .. from one in routes
            where _marksOfEdge.Contains(one.Edge) && (_diagram.Marks.Count > 1 || _marksOfEdge.Count <= MostEdgesOfLoneMarkNumbered)
            select (one.Route[one.Route.Length / 2], string.Join(',', _marksOfEdge[one.Edge])),
        ];
        foreach ((ScreenPoint centre, string text) in tags)
        {
            double width = _canvas.MeasureText(text).Width + 6;
            _canvas.DrawRectangle(new(centre.X - (width / 2), centre.Y - 7, width, 14), OxyColors.White, Marked, 1, Smooth);
        }

        foreach ((ScreenPoint centre, string text) in tags)
            DrawCentred(centre, text);
    }

    private void DrawCentred(ScreenPoint centre, string text) =>
        _canvas.DrawText(
            centre,
            text,
            Svg.Ink,
            horizontalAlignment: HorizontalAlignment.Center,
            verticalAlignment: VerticalAlignment.Middle
        );
}
