using RareVerify.Numerics;

namespace RareVerify.Estimators.Networks.Cuts;

/// <summary>Series, parallel and degree-one reductions, such that Q = Failed + Weight Q(Core). The oracle has its own.</summary>
internal readonly record struct SeriesParallel(WideDouble Failed, WideDouble Weight, OpenNetwork Core)
{
    public static SeriesParallel Of(OpenNetwork network)
    {
        SeriesParallel reduced = new(0, 1, network);
        while (reduced.Core.Links.Length > 0 && reduced.Pass() is SeriesParallel smaller)
            reduced = smaller;
        return reduced.Core.IsApart ? new(reduced.Failed + reduced.Weight, 0, new(1, 1, [])) : reduced;
    }

    private static Undecided Parallel(Undecided first, Undecided second) =>
        first with
        {
            Fails = first.Fails * second.Fails,
            Works = first.Works + (first.Fails * second.Works),
        };

    private static Span<Undecided> WithoutParallels(OpenNetwork network)
    {
        (Undecided[] links, long[] keys, int count) = ([.. network.Links], new long[network.Links.Length], 0);
        for (int index = 0; index < keys.Length; index++)
            keys[index] = ((long)Math.Min(links[index].From, links[index].To) << 32) + Math.Max(links[index].From, links[index].To);
        Array.Sort(keys, links);
        for (int index = 0; index < keys.Length; index++)
        {
            if (index > 0 && keys[index] == keys[index - 1])
                links[count - 1] = Parallel(links[count - 1], links[index]);
            else
                links[count++] = links[index];
        }

        return links.AsSpan(0, count);
    }

    // Removes nodes of one or two links, no two of them neighbours. Null if nothing changes.
    private SeriesParallel? Pass()
    {
        Span<Undecided> links = WithoutParallels(Core);
        ((int Degree, int First, int Second)[] stars, bool[] isTerminal, bool[] isTouched) = (
            new (int, int, int)[Core.Nodes],
            Core.TerminalFlags(),
            new bool[Core.Nodes]
        );
        for (int index = 0; index < links.Length; index++)
        {
            foreach (int end in (ReadOnlySpan<int>)[links[index].From, links[index].To])
                stars[end] = (stars[end].Degree + 1, index, stars[end].First);
        }

        (WideDouble failed, WideDouble weight, bool hasChanged) = (Failed, Weight, links.Length < Core.Links.Length);
        for (int node = 0; node < Core.Nodes; node++)
        {
            (int degree, int near, int far) = stars[node];
            if (degree is not (1 or 2) || isTouched[node])
                continue;

            (Undecided first, Undecided second) = (links[near], links[degree == 1 ? near : far]);
            (int left, int right) = (first.From + first.To - node, second.From + second.To - node);
            if (degree == 2 && isTerminal[node] && !(isTerminal[left] && isTerminal[right]))
                continue;

            // A terminal needs one of its links. Given that, it joins its two neighbours just when both work.
            Undecided needed =
                !isTerminal[node] ? new(0, 0, 0, 1)
                : degree == 1 ? first
                : Parallel(first, second);
            WideDouble broken = isTerminal[node]
                ? (first.Fails * second.Works) + (first.Works * second.Fails)
                : first.Fails + (first.Works * second.Fails);
            if (degree == 1 && isTerminal[node] && isTerminal.Count(true) == 1)
                continue;
            (failed, weight) = (failed + (weight * needed.Fails), weight * needed.Works);
            (isTerminal[left], isTerminal[node]) = (isTerminal[left] || isTerminal[node], false);
            links[degree == 1 ? near : far] = first with { From = node, To = node };
            links[near] = degree == 1 ? links[near] : new(left, right, broken / needed.Works, first.Works * second.Works / needed.Works);
            (isTouched[left], isTouched[right], hasChanged) = (true, true, true);
        }

        return hasChanged ? new(failed, weight, OpenNetwork.Tidy(isTerminal, new(new int[Core.Nodes]), links)) : null;
    }
}
