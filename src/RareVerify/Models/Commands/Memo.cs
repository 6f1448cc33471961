using System.Collections.Concurrent;
using RareVerify.Models.Markov;

namespace RareVerify.Models.Commands;

/// <summary>Remembers a costly function of the state by the few whole numbers that decide it. Many threads may share it.</summary>
internal sealed class Memo<T>(StateFunction[] keys, StateValue<T> compute)
{
    private const int Capacity = 1 << 16;

    private readonly ConcurrentDictionary<long, T> _known = new();
    private readonly int _bitsPerKey = Math.Min(32, 63 / Math.Max(1, keys.Length));
    private int _count;

    public T At(ReadOnlySpan<int> state)
    {
        if (KeyOf(state) is not long key)
            return compute(state);
        if (_known.TryGetValue(key, out T? value))
            return value;
        value = compute(state);
        if (_count < Capacity && _known.TryAdd(key, value))
            Interlocked.Increment(ref _count);
        return value;
    }

    // Null if the numbers do not fit, or if one cannot be computed because it belongs to a branch that this state does not take.
    private long? KeyOf(ReadOnlySpan<int> state)
    {
        long key = 0;
        try
        {
            foreach (StateFunction part in keys)
            {
                long bits = (uint)part(state);
                if (bits >> _bitsPerKey != 0)
                    return null;
                key = (key << _bitsPerKey) | bits;
            }
        }
        catch (InputException)
        {
            return null;
        }
        // An odd multiplier is one-to-one, and spreads keys whose two halves would cancel in a long's hash code.
        return key * 0x2545F4914F6CDD1D;
    }
}
