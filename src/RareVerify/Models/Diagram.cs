namespace RareVerify.Models;

/// <summary>A small graph for a report to draw, with some of its parts marked. It says nothing of where the nodes lie.</summary>
/// <param name="Nodes">Edges and marks know them by their places in this list.</param>
/// <param name="Edges">Parallel ones each count.</param>
/// <param name="IsDirected">Whether the edges are arrows.</param>
/// <param name="Marks">They are drawn with their numbers, from 1.</param>
/// <param name="Caption">What is drawn, and what the shapes mean.</param>
internal sealed record Diagram(
    IReadOnlyList<DiagramNode> Nodes,
    IReadOnlyList<DiagramEdge> Edges,
    bool IsDirected,
    IReadOnlyList<DiagramMark> Marks,
    string Caption
);

internal enum NodeShape
{
    Circle,
    Square,
    Diamond,
}

internal sealed record DiagramNode(string Label, NodeShape Shape);

internal sealed record DiagramEdge(int From, int To);

/// <summary>Edges and nodes that belong together, by their places, with what the reader should know of them.</summary>
internal sealed record DiagramMark(string Text, IReadOnlyList<int> Edges, IReadOnlyList<int> Nodes);
