using System.Runtime.InteropServices;
using RareVerify.Numerics;

namespace RareVerify.Models.Markov;

/// <summary>The rates among a set of states, row by row and without self-loops, and each state's total rate out of the set.</summary>
internal sealed class RateMatrix
{
    public const int BytesPerEntry = 20;

    private readonly List<int> _rowEnds = [0],
        _targets = [];
    private readonly List<WideDouble> _rates = [],
        _exits = [];

    /// <summary>
    /// Whether the entries are weights in x = b + W x, as for a moment of a likelihood ratio, and not rates. A row may then
    /// add up to more than 1, and the solution may be infinite.
    /// </summary>
    public bool HoldsWeights { get; init; }

    public int Count => _exits.Count;

    public int Entries => _targets.Count;

    public ReadOnlySpan<int> Targets(int state) => CollectionsMarshal.AsSpan(_targets)[_rowEnds[state].._rowEnds[state + 1]];

    public ReadOnlySpan<WideDouble> Rates(int state) => CollectionsMarshal.AsSpan(_rates)[_rowEnds[state].._rowEnds[state + 1]];

    public WideDouble Exit(int state) => _exits[state];

    /// <summary>The rate at which the state is left, for the set or out of it.</summary>
    public WideDouble Total(int state)
    {
        if (HoldsWeights)
            return 1;
        WideDouble total = _exits[state];
        foreach (WideDouble rate in Rates(state))
            total += rate;
        return total;
    }

    /// <summary>1 minus the weight of the cycles through a state; 0 if they diverge. It refuses where the difference has lost its digits.</summary>
    public static WideDouble Pivot(WideDouble cycles) =>
        cycles > 1 + 1e-9 ? 0
        : cycles < 1 - 1e-6 ? 1 - cycles
        : throw new LimitException("a moment is too close to infinite to be computed");

    /// <summary>The sum over a row of rate times the target's value.</summary>
    public WideDouble Flow(int state, ReadOnlySpan<WideDouble> values)
    {
        ReadOnlySpan<int> targets = Targets(state);
        ReadOnlySpan<WideDouble> rates = Rates(state);
        WideDouble flow = 0;
        for (int entry = 0; entry < targets.Length; entry++)
            flow += rates[entry] * values[targets[entry]];
        return flow;
    }

    /// <summary>Adds an entry to the row that is being built.</summary>
    public void Add(int target, WideDouble rate)
    {
        _targets.Add(target);
        _rates.Add(rate);
    }

    public void EndRow(WideDouble exit)
    {
        _exits.Add(exit);
        _rowEnds.Add(_targets.Count);
    }

    /// <summary>The matrix of some states, numbered in the order given. Rates to any other state become exits.</summary>
    /// <param name="states">In rising order.</param>
    /// <param name="closed">A state that is left but never entered: rates into it become exits too.</param>
    public RateMatrix Within(int[] states, int closed = -1)
    {
        if (states.Length == Count && closed < 0)
            return this;
        RateMatrix part = new() { HoldsWeights = HoldsWeights };
        foreach (int state in states)
        {
            WideDouble exit = _exits[state];
            for (int entry = _rowEnds[state]; entry < _rowEnds[state + 1]; entry++)
            {
                if (
                    _targets[entry] != closed
                    && (states.Length == Count ? _targets[entry] : Array.BinarySearch(states, _targets[entry])) is int target and >= 0
                )
                {
                    part.Add(target, _rates[entry]);
                }
                else
                {
                    exit += _rates[entry];
                }
            }
            part.EndRow(exit);
        }
        return part;
    }
}
