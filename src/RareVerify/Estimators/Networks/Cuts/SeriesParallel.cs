using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Networks.Cuts;

/// <summary>Series, parallel and degree-one reductions, such that Q = Failed + Weight Q(Core). The oracle has its own.</summary>
internal readonly record struct SeriesParallel(WideDouble Failed, WideDouble Weight, OpenNetwork Core)
{
    public static SeriesParallel Of(OpenNetwork network)
    {
        SeriesParallel reduced = new(0, 1, network);
        while (reduced.Core.Links.Length > 0 && reduced.ReduceOnce() is SeriesParallel smaller)
            reduced = smaller;
        if (!reduced.Core.IsApart)
            return reduced;

        // Q(Core) = 1, so all of Q is known.
        OpenNetwork connected = new(Nodes: 1, Terminals: 1, []);
        return new(reduced.Failed + reduced.Weight, 0, connected);
    }

    private static UndecidedLink Parallel(UndecidedLink first, UndecidedLink second) =>
        first with
        {
            Fails = first.Fails * second.Fails,
            Works = first.Works + (first.Fails * second.Works),
        };

    private static Span<UndecidedLink> WithoutParallels(OpenNetwork network)
    {
        // Sorting by their two ends brings parallel links together.
        UndecidedLink[] links = [.. network.Links];
        long[] keys = new long[links.Length];
        for (int index = 0; index < keys.Length; index++)
            keys[index] = ((long)Math.Min(links[index].From, links[index].To) << 32) + Math.Max(links[index].From, links[index].To);
        Array.Sort(keys, links);

        int count = 0;
        for (int index = 0; index < keys.Length; index++)
        {
            if (index > 0 && keys[index] == keys[index - 1])
                links[count - 1] = Parallel(links[count - 1], links[index]);
            else
                links[count++] = links[index];
        }

        return links.AsSpan(0, count);
    }

    private static Incidence[] Incidences(ReadOnlySpan<UndecidedLink> links, int nodes)
    {
        Incidence[] incidences = new Incidence[nodes];
        for (int index = 0; index < links.Length; index++)
        {
            foreach (int end in (ReadOnlySpan<int>)[links[index].From, links[index].To])
                incidences[end] = new(incidences[end].Degree + 1, First: index, Second: incidences[end].First);
        }

        return incidences;
    }

    private static int OtherEnd(UndecidedLink link, int node) => link.From + link.To - node;

    // The contraction drops loops, and until then the other links keep their places.
    private static UndecidedLink LoopAt(int node) => new(node, node, 0, 1);

    // Removes a node of one link. Null if it has to stay.
    private static Removal? RemoveLeaf(int node, Incidence incidence, Span<UndecidedLink> links, bool[] isTerminal)
    {
        if (isTerminal[node] && isTerminal.Count(true) == 1)
            return null;

        UndecidedLink link = links[incidence.First];
        int neighbour = OtherEnd(link, node);
        links[incidence.First] = LoopAt(node);
        if (!isTerminal[node])
            return new(neighbour, neighbour, CutOff: 0, Attached: 1);

        // A terminal needs its link. Given that, its neighbour stands for it.
        isTerminal[node] = false;
        isTerminal[neighbour] = true;
        return new(neighbour, neighbour, CutOff: link.Fails, Attached: link.Works);
    }

    // Replaces a node of two links by one link between its neighbours. Null if it has to stay.
    private static Removal? RemoveInSeries(int node, Incidence incidence, Span<UndecidedLink> links, bool[] isTerminal)
    {
        UndecidedLink first = links[incidence.First];
        UndecidedLink second = links[incidence.Second];
        int left = OtherEnd(first, node);
        int right = OtherEnd(second, node);
        if (isTerminal[node] && !(isTerminal[left] && isTerminal[right]))
            return null;

        WideDouble bothWork = first.Works * second.Works;
        links[incidence.Second] = LoopAt(node);
        if (!isTerminal[node])
        {
            WideDouble eitherFails = first.Fails + (first.Works * second.Fails);
            links[incidence.First] = new(left, right, eitherFails, bothWork);
            return new(left, right, CutOff: 0, Attached: 1);
        }

        // A terminal needs one of its links. Given that, it joins its two neighbours just when both work.
        UndecidedLink either = Parallel(first, second);
        WideDouble justOneWorks = (first.Fails * second.Works) + (first.Works * second.Fails);
        links[incidence.First] = new(left, right, justOneWorks / either.Works, bothWork / either.Works);
        isTerminal[node] = false;
        return new(left, right, CutOff: either.Fails, Attached: either.Works);
    }

    // Merges parallel links, and removes nodes of one or two links, no two of them neighbours. Null if nothing changes.
    private SeriesParallel? ReduceOnce()
    {
        Span<UndecidedLink> links = WithoutParallels(Core);
        Incidence[] incidences = Incidences(links, Core.Nodes);
        bool[] isTerminal = Core.TerminalFlags();
        bool[] hasLostNeighbour = new bool[Core.Nodes];
        WideDouble failed = Failed;
        WideDouble weight = Weight;
        bool hasChanged = links.Length < Core.Links.Length;
        for (int node = 0; node < Core.Nodes; node++)
        {
            Incidence incidence = incidences[node];
            if (incidence.Degree is not (1 or 2) || hasLostNeighbour[node])
                continue;

            Removal? attempt =
                incidence.Degree == 1 ? RemoveLeaf(node, incidence, links, isTerminal) : RemoveInSeries(node, incidence, links, isTerminal);
            if (attempt is not Removal removal)
                continue;

            failed += weight * removal.CutOff;
            weight *= removal.Attached;
            hasLostNeighbour[removal.Left] = true;
            hasLostNeighbour[removal.Right] = true;
            hasChanged = true;
        }

        if (!hasChanged)
            return null;
        DisjointSets noneJoined = new(new int[Core.Nodes]);
        return new(failed, weight, OpenNetwork.Contract(isTerminal, noneJoined, links));
    }

    // How many links a node has, and the places of two of them.
    private readonly record struct Incidence(int Degree, int First, int Second);

    // A removed node's neighbours, the probability that it is a terminal with no working link, and the complement of that.
    private readonly record struct Removal(int Left, int Right, WideDouble CutOff, WideDouble Attached);
}
