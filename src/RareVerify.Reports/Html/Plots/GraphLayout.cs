using OxyPlot;
using RareVerify.Models;

namespace RareVerify.Reports.Html.Plots;

/// <summary>
/// Places a small graph's nodes so that their distances in the plane follow those in the graph. It lowers the stress, the sum of
/// (distance / hops - 1)^2 over all pairs, by moving one node at a time to where the others would have it.
/// </summary>
internal static class GraphLayout
{
    private const int Starts = 6;
    private const int Sweeps = 120;

    // In radians. Points that turn by it never line up.
    private const double GoldenAngle = 2.399963229728653;

    /// <summary>In hops, with the longest extent from left to right, and node 0 on the left.</summary>
    public static ScreenVector[] Of(int nodeCount, IReadOnlyList<DiagramEdge> edges)
    {
        double[,] hops = Hops(nodeCount, edges);
        ScreenVector[] best = Enumerable
            .Range(0, Starts)
            .Select(start => Relaxed(Around(start * nodeCount / Starts, hops), hops))
            .MinBy(places => Math.Round(Stress(places, hops), 3))!;
        return Levelled(best);
    }

    // By Floyd and Warshall. Parts that no edge joins lie one hop further apart than anything else.
    private static double[,] Hops(int nodeCount, IReadOnlyList<DiagramEdge> edges)
    {
        double[,] hops = new double[nodeCount, nodeCount];
        (int From, int To)[] pairs =
        [
            .. from first in Enumerable.Range(0, nodeCount) from second in Enumerable.Range(0, nodeCount) select (first, second),
        ];
        foreach ((int from, int to) in pairs)
            hops[from, to] = from == to ? 0 : double.PositiveInfinity;
        foreach (DiagramEdge edge in edges.Where(edge => edge.From != edge.To))
            hops[edge.From, edge.To] = hops[edge.To, edge.From] = 1;
        for (int via = 0; via < nodeCount; via++)
        {
            foreach ((int from, int to) in pairs)
                hops[from, to] = Math.Min(hops[from, to], hops[from, via] + hops[via, to]);
        }

        double apart = 1 + hops.Cast<double>().Where(double.IsFinite).Max();
        foreach ((int from, int to) in pairs)
            hops[from, to] = Math.Min(hops[from, to], apart);
        return hops;
    }

    // A first guess: the hops from one node across, those from a node far from the line to its opposite down, and a nudge to part twins.
    private static ScreenVector[] Around(int pivot, double[,] hops)
    {
        int[] nodes = [.. Enumerable.Range(0, hops.GetLength(0))];
        int opposite = nodes.MaxBy(node => hops[pivot, node]);
        int aside = nodes.MaxBy(node => Math.Min(hops[pivot, node], hops[opposite, node]));
        ScreenVector Nudge(int node) => new ScreenVector(Math.Cos(node * GoldenAngle), Math.Sin(node * GoldenAngle)) * 0.3;
        return [.. nodes.Select(node => new ScreenVector((hops[pivot, node] - hops[opposite, node]) / 2, hops[aside, node]) + Nudge(node))];
    }

    private static ScreenVector[] Relaxed(ScreenVector[] places, double[,] hops)
    {
        for (int move = 0; move < Sweeps * places.Length && places.Length > 1; move++)
        {
            int node = move % places.Length;
            ScreenVector wished = default;
            double weights = 0;
            for (int other = 0; other < places.Length; other++)
            {
                if (other == node)
                    continue;
                ScreenVector away = places[node] - places[other];
                double weight = 1 / (hops[node, other] * hops[node, other]);
                wished += (places[other] + (away * (hops[node, other] / Math.Max(away.Length, 1e-9)))) * weight;
                weights += weight;
            }

            places[node] = wished * (1 / weights);
        }

        return places;
    }

    private static double Stress(ScreenVector[] places, double[,] hops) =>
        (
            from node in Enumerable.Range(0, places.Length)
            from other in Enumerable.Range(0, node)
            select Math.Pow(((places[node] - places[other]).Length / hops[node, other]) - 1, 2)
        ).Sum();

    // Of the turns in steps of a degree, the one that is least tall.
    private static ScreenVector[] Levelled(ScreenVector[] places)
    {
        ScreenVector[] Turned(int degrees)
        {
            (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(degrees));
            return
            [
                .. places.Select(place => new ScreenVector((cosine * place.X) - (sine * place.Y), (sine * place.X) + (cosine * place.Y))),
            ];
        }

        ScreenVector[] level = Enumerable
            .Range(0, 180)
            .Select(Turned)
            .MinBy(turned => Math.Round(turned.Max(place => place.Y) - turned.Min(place => place.Y), 3))!;
        return level[0].X <= level.Average(place => place.X) ? level : [.. level.Select(place => -place)];
    }
}
