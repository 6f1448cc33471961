using System.Numerics;

namespace RareVerify.Models.Markov;

/// <summary>Packs a state into 64-bit words, each variable in as many bits as its range needs.</summary>
internal sealed class StatePacking
{
    private readonly StateVariable[] _variables;
    private readonly (int Word, int Shift, ulong Mask)[] _fields;

    public StatePacking(IReadOnlyList<StateVariable> variables)
    {
        _variables = [.. variables];
        _fields = new (int, int, ulong)[variables.Count];
        int used = 0;
        foreach ((int index, StateVariable variable) in variables.Index())
        {
            int bits = 64 - BitOperations.LeadingZeroCount((ulong)((long)variable.Maximum - variable.Minimum));
            if (used + bits > 64)
                (Words, used) = (Words + 1, 0);
            _fields[index] = (Words - 1, used, (1UL << bits) - 1);
            used += bits;
        }
    }

    public int Words { get; } = 1;

    public void Pack(ReadOnlySpan<int> state, Span<ulong> words)
    {
        words.Clear();
        for (int index = 0; index < _fields.Length; index++)
        {
            StateVariable variable = _variables[index];
            if (!variable.Allows(state[index]))
                StateVariable.RequireInRange(_variables, state);
            words[_fields[index].Word] |= (ulong)((long)state[index] - variable.Minimum) << _fields[index].Shift;
        }
    }

    public void Unpack(ReadOnlySpan<ulong> words, Span<int> state)
    {
        for (int index = 0; index < _fields.Length; index++)
        {
            state[index] = (int)(
                (long)((words[_fields[index].Word] >> _fields[index].Shift) & _fields[index].Mask) + _variables[index].Minimum
            );
        }
    }
}
