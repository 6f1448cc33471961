using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact.Markov.Linear;

/// <summary>
/// State elimination without subtraction (Grassmann, Taksar and Heyman 1985). A pivot is the sum of what leaves its state,
/// never 1 minus what stays, so every value keeps its digits however stiff the chain is.
/// </summary>
internal sealed class Elimination
{
    private readonly EliminationOrder _order;
    private readonly List<int>[] _earlier;
    private readonly WideDouble[][] _toEarlier,
        _toLater;
    private readonly WideDouble[] _pivots;
    private readonly bool _diverges;

    public Elimination(RateMatrix matrix, EliminationOrder order, RunControl control)
    {
        int count = matrix.Count;
        (_order, _toEarlier, _toLater, _pivots) = (order, new WideDouble[count][], new WideDouble[count][], new WideDouble[count]);
        _earlier = [.. Enumerable.Range(0, count).Select(_ => new List<int>())];
        WideDouble[] row = new WideDouble[count],
            exits = new WideDouble[count];
        foreach ((int done, int state) in order.States.Index())
        {
            control.Checkpoint((double)done / count);
            for (int entry = 0; entry < matrix.Targets(state).Length; entry++)
                row[matrix.Targets(state)[entry]] += matrix.Rates(state)[entry];
            exits[state] = matrix.Exit(state);
            _toEarlier[state] = new WideDouble[_earlier[state].Count];
            foreach ((int index, int gone) in _earlier[state].Index())
            {
                WideDouble share = _toEarlier[state][index] = row[gone] / _pivots[gone];
                row[gone] = 0;
                exits[state] += share * exits[gone];
                if (!share.IsZero)
                    Spread(share, order.Later[gone], _toLater[gone], row);
            }
            _toLater[state] = [.. order.Later[state].Select(later => row[later])];
            _pivots[state] = matrix.HoldsWeights ? RateMatrix.Pivot(row[state]) : exits[state] + WideDouble.Sum(_toLater[state]);
            if (_diverges = _pivots[state].IsZero)
                return;
            row[state] = 0; // What comes back to the state itself only delays it.
            foreach (int later in order.Later[state])
            {
                row[later] = 0;
                _earlier[later].Add(state);
            }
        }
    }

    public WideDouble[] Solve(WideDouble[] rewards)
    {
        if (_diverges)
            return [.. rewards.Select(_ => WideDouble.Infinity)];
        WideDouble[] values = [.. rewards];
        foreach (int state in _order.States)
            values[state] += Dot(_toEarlier[state], _earlier[state], values);
        foreach (int state in Enumerable.Reverse(_order.States))
            values[state] = (values[state] + Dot(_toLater[state], _order.Later[state], values)) / _pivots[state];
        return values;
    }

    private static void Spread(WideDouble share, int[] targets, WideDouble[] rates, WideDouble[] row)
    {
        for (int entry = 0; entry < targets.Length; entry++)
            row[targets[entry]] += share * rates[entry];
    }

    private static WideDouble Dot(WideDouble[] weights, IReadOnlyList<int> states, WideDouble[] values)
    {
        WideDouble sum = 0;
        for (int entry = 0; entry < weights.Length; entry++)
            sum += weights[entry] * values[states[entry]];
        return sum;
    }
}
