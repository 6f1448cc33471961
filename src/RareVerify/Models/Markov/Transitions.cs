using RareVerify.Numerics;

namespace RareVerify.Models.Markov;

/// <summary>Collects the transitions out of one state.</summary>
public sealed class Transitions
{
    /// <summary>How far from 1 the probabilities of a step may add up to. They are then scaled to add up exactly.</summary>
    internal const double ProbabilityTolerance = 1e-9;

    /// <summary>The most out of one state. A model with many variables meets a limit on memory first.</summary>
    internal const int Most = 1_000_000;

    private const int MostStoredValues = 64_000_000;

    private readonly IMarkovModel _model;
    private readonly int[] _source;
    private readonly List<WideDouble> _rates = [];
    private int[] _targets = [];

    internal Transitions(IMarkovModel model) => (_model, _source) = (model, new int[model.Variables.Count]);

    internal int Count => _rates.Count;

    /// <summary>
    /// Adds a transition, and gives a copy of the present state to change into its target before the next call:
    /// <c>transitions.Add(lambda)[queue]++</c>. Transitions to one target add up.
    /// </summary>
    /// <param name="rate">The rate, or in discrete time the probability. Zero adds nothing.</param>
    public Span<int> Add(WideDouble rate)
    {
        int start = Count * _source.Length;
        if (Count >= Most || start > MostStoredValues)
            throw new LimitException($"state {Source} has more than {Figure.Count(Count, "jump")}, the most that one state may have");
        if (_targets.Length < start + _source.Length)
            Array.Resize(ref _targets, 2 * (start + _source.Length));
        _source.CopyTo(_targets, start);
        if (!(rate >= 0 && rate.IsFinite))
            throw new InputException($"in state {Source}, a transition has the rate {rate}");
        if (!rate.IsZero)
            _rates.Add(rate);
        return _targets.AsSpan(start, _source.Length);
    }

    private string Source => StateVariable.Describe(_model.Variables, _source);

    internal WideDouble Rate(int index) => _rates[index];

    internal ReadOnlySpan<int> Target(int index) => _targets.AsSpan(index * _source.Length, _source.Length);

    /// <summary>Replaces the contents with the model's transitions out of a state.</summary>
    internal void Collect(ReadOnlySpan<int> state)
    {
        state.CopyTo(_source);
        _rates.Clear();
        _model.AddTransitions(_source, this);
        if (!_model.IsDiscreteTime || Count == 0)
            return;
        WideDouble total = WideDouble.Sum(_rates);
        if ((total - 1).Abs() > ProbabilityTolerance)
            throw new InputException($"in state {Source}, the probabilities add up to {Figure.Rounded(total, 12)}, not 1");
        for (int index = 0; index < Count; index++)
            _rates[index] /= total;
    }
}
