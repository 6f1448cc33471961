namespace RareVerify.Models.Markov;

/// <summary>The strongly connected components of a matrix, each listed after all those that it leads to (Tarjan 1972).</summary>
internal sealed class Components
{
    private readonly RateMatrix _matrix;
    private readonly int[] _componentOf,
        _members;
    private readonly List<int> _ends = [0];

    public Components(RateMatrix matrix)
    {
        (_matrix, _componentOf, _members) = (matrix, new int[matrix.Count], new int[matrix.Count]);
        Array.Fill(_componentOf, -1);
        // The search keeps its own stack: a queue of a million states is one path.
        int[] arrival = new int[matrix.Count],
            lowest = new int[matrix.Count];
        (Stack<(int State, int NextEntry)> path, Stack<int> open, int clock) = (new(), new(), 0);
        for (int root = 0; root < matrix.Count; root++)
        {
            if (arrival[root] == 0)
                path.Push((root, 0));
            while (path.TryPop(out (int State, int NextEntry) top))
            {
                (int state, int entry) = top;
                if (arrival[state] == 0)
                {
                    arrival[state] = lowest[state] = ++clock;
                    open.Push(state);
                }
                ReadOnlySpan<int> targets = matrix.Targets(state);
                for (; entry < targets.Length && arrival[targets[entry]] > 0; entry++)
                {
                    if (_componentOf[targets[entry]] < 0)
                        lowest[state] = Math.Min(lowest[state], lowest[targets[entry]]);
                }
                if (entry < targets.Length)
                {
                    path.Push((state, entry));
                    path.Push((targets[entry], 0));
                }
                else if (lowest[state] == arrival[state])
                {
                    Close(state, open);
                }
            }
        }
    }

    public int Count => _ends.Count - 1;

    /// <summary>A component's states, in rising order.</summary>
    public ReadOnlySpan<int> this[int component] => _members.AsSpan(_ends[component].._ends[component + 1]);

    /// <summary>Whether nothing leads out of a component.</summary>
    public bool IsClosed(int component)
    {
        foreach (int state in this[component])
        {
            foreach (int target in _matrix.Targets(state))
            {
                if (_componentOf[target] != component)
                    return false;
            }
            if (!_matrix.Exit(state).IsZero)
                return false;
        }
        return true;
    }

    /// <summary>For each state, whether some path leads from it to a state of the set.</summary>
    public bool[] Reaching(Func<int, bool> isInSet)
    {
        bool[] reaches = new bool[Count];
        foreach (int state in _members)
        {
            bool found = isInSet(state);
            foreach (int target in _matrix.Targets(state))
                found |= reaches[_componentOf[target]];
            reaches[_componentOf[state]] |= found;
        }
        return [.. _componentOf.Select(component => reaches[component])];
    }

    private void Close(int root, Stack<int> open)
    {
        int start = _ends[^1],
            end = start;
        do _componentOf[_members[end++] = open.Pop()] = Count;
        while (_members[end - 1] != root);
        _members.AsSpan(start..end).Sort();
        _ends.Add(end);
    }
}
