using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks.Independence;

/// <summary>Watches a stream, beyond the values that a sample keeps, for its own start to come again (Knuth, Morris and Pratt 1977).</summary>
internal sealed class Recurrence
{
    private readonly WideDouble[] _start;
    private readonly int[] _fallback;
    private int _matched;
    private long _position;

    /// <param name="head">The values so far.</param>
    public Recurrence(IReadOnlyList<WideDouble> head)
    {
        _start = [.. head.Take(new Sequence(head).TellingStart(Sample.MaxReplications))];
        (_fallback, _position) = (new int[_start.Length + 1], head.Count);
        for (int length = 2; length <= _start.Length; length++)
            _fallback[length] = Advance(_fallback[length - 1], _start[length - 1]);
    }

    /// <summary>How many values come before the repeat; null if there has been none.</summary>
    public long? FoundAt { get; private set; }

    public void Add(WideDouble value)
    {
        if (FoundAt is not null || _start.Length == 0)
            return;
        (_matched, _position) = (Advance(_matched, value), _position + 1);
        FoundAt = _matched == _start.Length ? _position - _matched : null;
    }

    private int Advance(int matched, WideDouble value)
    {
        while (matched > 0 && _start[matched] != value)
            matched = _fallback[matched];
        return _start[matched] == value ? matched + 1 : 0;
    }
}
