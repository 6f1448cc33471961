using RareVerify.Numerics;

namespace RareVerify.Models.Markov.Limit;

/// <summary>
/// Solves x = b + W x for all small eps, where every entry is a positive series. A cycle of negative order makes x infinite.
/// Cycles of order zero are eliminated, and their pivots tell whether they converge. What is left gains order on every turn, so
/// x has the order of its shortest walk, and each sweep gives a further term.
/// </summary>
internal sealed class SeriesSystem
{
    private const int MostProducts = 1_000_000;

    private readonly (int Target, Series Weight)[][] _rows;
    private readonly Series[] _constants;
    private readonly CancellationToken _cancellation;
    private long _products;

    public SeriesSystem((int Target, Series Weight)[][] rows, Series[] constants, CancellationToken cancellation)
    {
        (_rows, _constants, _cancellation) = (rows, constants, cancellation);
        while (Divergent is null)
        {
            Potentials potentials = new(
                [.. _rows.Select(row => row.Select(arc => (arc.Target, arc.Weight.Order)).ToArray())],
                [.. _constants.Select(constant => constant.Order)]
            );
            (Orders, Divergent) = (potentials.Orders, potentials.NegativeCycle is int[] cycle ? Trap ?? cycle : null);
            Classes = new(Tight());
            int[][] cyclic =
            [
                .. Enumerable.Range(0, Classes.Count).Where(index => Classes[index].Length > 1).Select(index => Classes[index].ToArray()),
            ];
            if (cyclic.Length == 0)
                break;
            foreach (int[] members in cyclic.TakeWhile(_ => Divergent is null))
                Eliminate(members);
        }
    }

    /// <summary>Of x in each state; only a lower bound where some b is not known.</summary>
    public long[] Orders { get; private set; } = [];

    /// <summary>A cycle that makes x infinite, if there is one.</summary>
    public int[]? Divergent { get; private set; }

    /// <summary>A cycle whose weight tends to 1, so that walks turn in it ever longer, if there is one.</summary>
    public int[]? Trap { get; private set; }

    private Components? Classes { get; set; }

    /// <summary>x in each state, to about so many terms.</summary>
    public Series[] Solve(int terms)
    {
        Series[] values = [.. Orders.Select(Series.Bounded)];
        for (int sweep = 0; sweep < terms; sweep++)
        {
            for (int index = 0; index < Classes!.Count; index++)
            {
                _cancellation.ThrowIfCancellationRequested();
                int state = Classes[index][0];
                values[state] = _rows[state].Aggregate(_constants[state], (sum, arc) => sum + (arc.Weight * values[arc.Target]));
            }
        }

        return values;
    }

    private IEnumerable<int> TightTargets(int state) =>
        _rows[state]
            .Where(arc => Orders[arc.Target] < Series.Never && arc.Weight.Order + Orders[arc.Target] == Orders[state])
            .Select(arc => arc.Target);

    // The arcs of the shortest walks. Every cycle of order zero lies among them.
    private RateMatrix Tight()
    {
        RateMatrix tight = new();
        for (int state = 0; state < _rows.Length; state++)
        {
            foreach (int target in TightTargets(state))
                tight.Add(target, 1);
            tight.EndRow(0);
        }

        return tight;
    }

    // Afterwards each member's row leads only to later members, and out of the class.
    private void Eliminate(int[] members)
    {
        int[] cycle = Potentials.CycleOf([members[0]], state =>
            TightTargets(state).First(target => Array.BinarySearch(members, target) >= 0)
        )!;
        Dictionary<int, Series>[] rows = [.. members.Select(state => _rows[state].ToDictionary())];
        foreach ((int index, int state) in members.Index())
        {
            _cancellation.ThrowIfCancellationRequested();
            Series pivot = rows[index].Remove(state, out Series loop) ? 1 - loop : 1;
            if (pivot.Sign <= 0)
            {
                Divergent = Trap ?? cycle;
                return;
            }

            Trap ??= pivot.Order > 0 ? cycle : null;
            (_rows[state], _constants[state]) = ([.. rows[index].Select(arc => (arc.Key, arc.Value / pivot))], _constants[state] / pivot);
            for (int later = index + 1; later < members.Length; later++)
            {
                if (rows[later].Remove(state, out Series share))
                    Substitute(state, share, members[later], rows[later]);
            }
        }
    }

    private void Substitute(int state, Series share, int user, Dictionary<int, Series> row)
    {
        _constants[user] += share * _constants[state];
        foreach ((int target, Series weight) in _rows[state])
            row[target] = row.GetValueOrDefault(target) + (share * weight);
        if ((_products += 1 + _rows[state].Length) > MostProducts)
            throw new LimitException("too many states lie on cycles of order zero to eliminate them exactly");
    }
}
