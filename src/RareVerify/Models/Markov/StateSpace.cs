using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Models.Markov;

/// <summary>A transition to a numbered state, with its rate or probability.</summary>
internal readonly record struct Arc(int Target, WideDouble Rate);

/// <summary>
/// The states of a model that have been met so far, packed, and numbered in the order of meeting. The initial state is
/// number 0, and a state's successors are found only when they are asked for. One thread uses it at a time.
/// </summary>
internal sealed class StateSpace
{
    private readonly StatePacking _packing;
    private readonly Transitions _transitions;
    private readonly int[] _values;
    private readonly List<Arc> _arcs = [];
    private ulong[] _packed;

    // Open addressing: 1 + a state's number, or 0 for a free place.
    private int[] _index = new int[64];

    public StateSpace(IMarkovModel model)
    {
        Variables = model.Variables;
        (_packing, _transitions, _values) = (new(Variables), new(model), new int[Variables.Count]);
        _packed = new ulong[32 * _packing.Words];
        NumberOf([.. Variables.Select(variable => variable.Initial)]);
    }

    public IReadOnlyList<StateVariable> Variables { get; }

    public int Count { get; private set; }

    /// <summary>The peak, just after the arrays have grown.</summary>
    public int BytesPerState => (24 * _packing.Words) + 24;

    /// <summary>A state's variables, valid until the next call.</summary>
    public ReadOnlySpan<int> Values(int state)
    {
        _packing.Unpack(Words(state), _values);
        return _values;
    }

    public string Describe(int state) => StateVariable.Describe(Variables, Values(state));

    /// <summary>One arc for each target, a self-loop included, in the model's own order. Valid until the next call.</summary>
    public IReadOnlyList<Arc> Successors(int state)
    {
        _transitions.Collect(Values(state));
        _arcs.Clear();
        Dictionary<int, int>? places = _transitions.Count > 64 ? [] : null;
        for (int index = 0; index < _transitions.Count; index++)
        {
            int known = Count,
                target = NumberOf(_transitions.Target(index));
            int place =
                places is not null ? (places.TryAdd(target, _arcs.Count) ? -1 : places[target])
                : target >= known ? -1
                : PlaceOf(target);
            if (place < 0)
                _arcs.Add(new(target, _transitions.Rate(index)));
            else
                _arcs[place] = new(target, _arcs[place].Rate + _transitions.Rate(index));
        }
        return _arcs;
    }

    /// <summary>Forgets every state, and gives the arcs from this one to others. It lets a small space serve as scratch.</summary>
    public Arc[] ArcsFrom(ReadOnlySpan<int> state)
    {
        Array.Clear(_index);
        Count = 0;
        return [.. Successors(NumberOf(state)).Where(arc => arc.Target != 0)];
    }

    /// <summary>The number of a state, which is added if it is new.</summary>
    public int NumberOf(ReadOnlySpan<int> values)
    {
        if ((Count + 1L) * _packing.Words > _packed.Length)
            Array.Resize(ref _packed, (int)Math.Min(Array.MaxLength, 2L * _packed.Length));
        _packing.Pack(values, Words(Count));
        ref int place = ref Find(Words(Count));
        if (place > 0)
            return place - 1;
        place = ++Count;
        if (2 * Count > _index.Length)
        {
            _index = new int[2 * _index.Length];
            for (int state = 0; state < Count; state++)
                Find(Words(state)) = state + 1;
        }
        return Count - 1;
    }

    /// <summary>The number of a state, or -1 if it has not been met. It changes nothing, so many threads may call it at once.</summary>
    public int LookUp(ReadOnlySpan<int> values)
    {
        Span<ulong> words = _packing.Words <= 64 ? stackalloc ulong[_packing.Words] : new ulong[_packing.Words];
        _packing.Pack(values, words);
        return Find(words) - 1;
    }

    private int PlaceOf(int target)
    {
        int place = _arcs.Count - 1;
        while (place >= 0 && _arcs[place].Target != target)
            place--;
        return place;
    }

    private Span<ulong> Words(int state) => _packed.AsSpan(state * _packing.Words, _packing.Words);

    private ref int Find(ReadOnlySpan<ulong> words)
    {
        ulong hash = 0;
        foreach (ulong word in words)
            hash = RandomStream.Mix(hash + word + 1);
        int place = (int)hash & (_index.Length - 1);
        while (_index[place] > 0 && !words.SequenceEqual(Words(_index[place] - 1)))
            place = (place + 1) & (_index.Length - 1);
        return ref _index[place];
    }
}
