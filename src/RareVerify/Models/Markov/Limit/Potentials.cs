using RareVerify.Numerics;

namespace RareVerify.Models.Markov.Limit;

/// <summary>The least total order of a walk from each state to an end, where arcs may have negative orders (Bellman and Ford).</summary>
internal sealed class Potentials
{
    private readonly int[] _next;

    /// <param name="arcs">From each state.</param>
    /// <param name="ends">The order of ending in each state; <see cref="Series.Never"/> where no walk ends.</param>
    public Potentials((int Target, long Order)[][] arcs, long[] ends)
    {
        (Orders, _next) = ([.. ends], [.. ends.Select(_ => -1)]);
        List<(int Source, long Order)>[] into = [.. ends.Select(_ => new List<(int, long)>())];
        foreach ((int source, (int Target, long Order)[] row) in arcs.Index())
            Array.ForEach(row, arc => into[arc.Target].Add((source, arc.Order)));

        bool[] isWaiting = [.. ends.Select(end => end < Series.Never)];
        Queue<int> waiting = new(Enumerable.Range(0, ends.Length).Where(state => isWaiting[state]));
        for (long steps = 1; NegativeCycle is null && waiting.TryDequeue(out int state); steps++)
        {
            isWaiting[state] = false;
            foreach ((int source, long order) in into[state].Where(arc => arc.Order + Orders[state] < Orders[arc.Source]))
            {
                (Orders[source], _next[source]) = (order + Orders[state], state);
                if (!isWaiting[source])
                    waiting.Enqueue(source);
                isWaiting[source] = true;
            }

            // The best next states come to form a cycle just when there is a negative one.
            NegativeCycle = steps % ends.Length == 0 ? CycleOf(Enumerable.Range(0, ends.Length), from => _next[from]) : null;
        }
    }

    /// <summary>Meaningless if there is a negative cycle.</summary>
    public long[] Orders { get; }

    public int[]? NegativeCycle { get; }

    /// <summary>The first cycle met in following one successor from each start, where -1 is none.</summary>
    public static int[]? CycleOf(IEnumerable<int> starts, Func<int, int> next)
    {
        HashSet<int> seen = [];
        foreach (int start in starts)
        {
            (List<int> walk, int state) = ([], start);
            for (; state >= 0 && seen.Add(state); state = next(state))
                walk.Add(state);
            if (walk.IndexOf(state) is int entry and >= 0)
                return [.. walk[entry..]];
        }

        return null;
    }
}
