using RareVerify.Models.Markov;
using RareVerify.Sampling;

namespace RareVerify.Exact.Markov.Linear;

/// <summary>
/// An order of elimination that keeps the fill small, by approximate minimum degree (Amestoy, Davis and Duff 1996) on the
/// symmetric pattern. An eliminated state stands for the clique of its neighbours, so the fill is never written out.
/// </summary>
internal sealed class EliminationOrder
{
    // Both triangles' values and indices, and the cliques from which they come.
    private const int BytesPerEntry = 48;
    private const long MostEntries = 60_000_000;

    private readonly List<int>[] _neighbours,
        _cliques;
    private readonly int[] _degree,
        _seenAt,
        _outside;
    private readonly bool[] _isGone,
        _isAbsorbed,
        _isHub;
    private readonly PriorityQueue<int, (int Degree, int State)> _queue = new();

    private EliminationOrder(RateMatrix matrix)
    {
        int count = matrix.Count;
        (_degree, _seenAt, _outside, _isGone, _isAbsorbed) = (
            new int[count],
            new int[count],
            new int[count],
            new bool[count],
            new bool[count]
        );
        (_neighbours, _cliques, Later) = (Lists(count), Lists(count), new int[count][]);
        for (int state = 0; state < count; state++)
        {
            foreach (int target in matrix.Targets(state))
            {
                _neighbours[state].Add(target);
                _neighbours[target].Add(state);
            }
        }
        for (int state = 0; state < count; state++)
            _neighbours[state] = [.. _neighbours[state].Distinct()];
        // A state that many lead to, as after a reset, goes last. Keeping its degree up to date would take quadratic time.
        _isHub = [.. _neighbours.Select(neighbours => neighbours.Count > 16 + (10 * Math.Sqrt(count)))];
    }

    /// <summary>The states in the order of their elimination.</summary>
    public List<int> States { get; } = [];

    /// <summary>For each state, those that it is linked to when its turn comes.</summary>
    public int[][] Later { get; }

    /// <returns>Null if elimination would take more multiplications than <paramref name="mostWork"/>, or too much memory.</returns>
    public static EliminationOrder? Find(RateMatrix matrix, double mostWork, RunControl control)
    {
        EliminationOrder order = new(matrix);
        return order.Search(mostWork, Math.Min(MostEntries, MemoryBudget.Affordable(BytesPerEntry)), control) ? order : null;
    }

    private static List<int>[] Lists(int count) => [.. Enumerable.Range(0, count).Select(_ => new List<int>())];

    private bool Search(double workLeft, long entriesLeft, RunControl control)
    {
        int[] hubs = [.. Enumerable.Range(0, _degree.Length).Where(state => _isHub[state])];
        foreach (int state in Enumerable.Range(0, _degree.Length).Except(hubs))
            _queue.Enqueue(state, (_degree[state] = _neighbours[state].Count, state));
        while (_queue.TryDequeue(out int pivot, out (int Degree, int State) queued))
        {
            if (_isGone[pivot] || queued.Degree > _degree[pivot])
                continue;
            if (queued.Degree < _degree[pivot])
            {
                _queue.Enqueue(pivot, (_degree[pivot], pivot)); // Degrees that have risen are requeued only now.
                continue;
            }
            control.Cancellation.ThrowIfCancellationRequested();
            double size = Eliminate(pivot);
            (workLeft, entriesLeft) = (workLeft - (size * size), entriesLeft - (long)size);
            // The clique just made is bound to cost a third of its cube.
            if (workLeft < size * size * size / 3 || entriesLeft < size * size / 2)
                return false;
        }
        foreach ((int rank, int hub) in hubs.Index())
            Later[hub] = hubs[(rank + 1)..];
        States.AddRange(hubs);
        return Math.Pow(hubs.Length, 3) / 3 <= workLeft;
    }

    private int Eliminate(int pivot)
    {
        States.Add(pivot);
        _isGone[pivot] = true;
        int stamp = States.Count;
        List<int> clique = [];
        foreach (int state in _cliques[pivot].Where(old => !_isAbsorbed[old]).SelectMany(old => Later[old]).Concat(_neighbours[pivot]))
        {
            if (!_isGone[state] && _seenAt[state] != stamp)
                clique.Add(state);
            _seenAt[state] = _isGone[state] ? _seenAt[state] : stamp;
        }
        _cliques[pivot].ForEach(old => _isAbsorbed[old] = true);
        Later[pivot] = [.. clique];
        int hubs = clique.RemoveAll(state => _isHub[state]);
        CountOutside(clique, stamp);
        foreach (int state in clique)
            Update(state, pivot, clique.Count + hubs, stamp);
        return Later[pivot].Length;
    }

    // For each older clique that meets the new one, about how many of its states lie outside it.
    private void CountOutside(List<int> clique, int stamp)
    {
        foreach (int state in clique)
        {
            foreach (int old in _cliques[state])
            {
                if (_seenAt[old] != stamp)
                    (_seenAt[old], _outside[old]) = (stamp, Later[old].Length);
                _outside[old]--;
            }
        }
    }

    private void Update(int state, int pivot, int cliqueSize, int stamp)
    {
        _neighbours[state].RemoveAll(neighbour => _isGone[neighbour] || _seenAt[neighbour] == stamp);
        _cliques[state].RemoveAll(old => _isAbsorbed[old] |= _outside[old] == 0);
        long bound = _neighbours[state].Count + cliqueSize - 1;
        foreach (int old in _cliques[state])
            bound += _outside[old];
        _cliques[state].Add(pivot);
        int degree = (int)Math.Min(bound, _degree.Length - States.Count);
        if (degree < _degree[state])
            _queue.Enqueue(state, (degree, state));
        _degree[state] = degree;
    }
}
