using RareVerify.Numerics;

namespace RareVerify.Models.Markov;

/// <summary>Where a path stands towards the measure.</summary>
internal enum Fate
{
    Open,
    Down,

    /// <summary>It has left the allowed states, and scores nothing.</summary>
    Lost,
}

/// <summary>A measure of a Markov chain's down states, from its initial state.</summary>
/// <param name="model">The chain.</param>
/// <param name="down">The rare set.</param>
/// <param name="measure">What is asked about it.</param>
public sealed class MarkovProblem(IMarkovModel model, StatePredicate down, Measure measure) : Problem
{
    internal IMarkovModel Model => model;

    internal StatePredicate Down => down;

    internal Measure Measure => measure;

    /// <summary>The states through which a path must keep until it is down, as <c>a</c> in <c>a U down</c>; null for all.</summary>
    public StatePredicate? Allowed { get; init; }

    /// <summary>What tells this model and its down set from others. A C# model is known only by its type and variables.</summary>
    internal string Identity { get; init; } =
        $"{model.GetType().FullName} {string.Join(' ', model.Variables.Select(variable => variable.Name + variable.Range))}";

    internal override string Kind => $"the measure {Measure.Names[(int)measure.Kind]}";

    internal override string Description =>
        $"{measure} of a {(model.IsDiscreteTime ? "discrete" : "continuous")}-time chain with {Figure.Count(model.Variables.Count, "variable")}";

    internal override WideDouble LargestValue => measure.Kind == MeasureKind.Mttf ? WideDouble.Infinity : 1;

    internal Fate FateOf(ReadOnlySpan<int> state) =>
        down(state) ? Fate.Down
        : Allowed is null || Allowed(state) ? Fate.Open
        : Fate.Lost;

    private protected override string CanonicalText() => $"chain {Identity} {measure}";
}
