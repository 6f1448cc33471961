using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Importance;

/// <summary>One or more jumps in a row, with the chance of drawing them and their likelihood ratio.</summary>
internal sealed record Stride(Node Target, double Chance, WideDouble Ratio, int Jumps);

/// <summary>Lists the part of a chain nearest its start, in strides of several jumps where there is room, so that a path takes fewer draws.</summary>
internal static class Strides
{
    // In all, so that a table of them fits a processor's cache; and from one state.
    private const int MostStrides = 1 << 13,
        MostFromOneState = 64;

    /// <summary>For each state listed, strides of which a path from there takes exactly one.</summary>
    public static Dictionary<Node, List<Stride>> Of(ChainGraph graph)
    {
        (Dictionary<Node, List<Stride>> single, int count) = ([], 0);
        for (Queue<Node> queue = new([graph.Start]); count < MostStrides && queue.TryDequeue(out Node? node);)
        {
            if (node.Fate != Fate.Open || !single.TryAdd(node, []))
                continue;
            Row row = graph.RowOf(node);
            for (int jump = 0; jump < row.Count; jump++, count++)
            {
                if (row.Choice.Given[jump] == 0)
                    continue;
                single[node]
                    .Add(new(row.Target(jump), row.Choice.Given[jump] / row.Choice.Total, row.Ratios is [] ? 1 : row.Ratios[jump], 1));
                queue.Enqueue(row.Target(jump));
            }
        }

        return single.ToDictionary(
            row => row.Key,
            row => Lengthened([.. row.Value], single, Math.Min(MostFromOneState, MostStrides / single.Count))
        );
    }

    // The likeliest stride is replaced by its continuations, again and again, as in Tunstall's code.
    private static List<Stride> Lengthened(List<Stride> strides, Dictionary<Node, List<Stride>> single, int most)
    {
        for (int round = 0; round < most; round++)
        {
            Stride? likeliest = null;
            foreach (Stride stride in strides)
                likeliest = stride.Chance > (likeliest?.Chance ?? 0) && single.ContainsKey(stride.Target) ? stride : likeliest;
            if (likeliest is null || strides.Count - 1 + single[likeliest.Target].Count > most)
                break;
            strides.Remove(likeliest);
            foreach (Stride next in single[likeliest.Target])
                strides.Add(new(next.Target, likeliest.Chance * next.Chance, likeliest.Ratio * next.Ratio, likeliest.Jumps + 1));
        }

        return strides;
    }
}
