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

    /// <summary>What is asked.</summary>
    public Measure Measure => measure;

    /// <summary>The states through which a path must keep until it is down, as <c>a</c> in <c>a U down</c>; null for all.</summary>
    public StatePredicate? Allowed { get; init; }

    /// <summary>
    /// Counts failed components or customers: a jump that raises it is a failure, and any other a repair. Null for the sum of
    /// each variable's distance from its initial value.
    /// </summary>
    public StateFunction? Level { get; init; }

    internal IModelInsight? Insight { get; init; }

    internal int[] Initial { get; } = [.. model.Variables.Select(variable => variable.Initial)];

    /// <summary>Whether a path ends when it comes back to the initial state, as a cycle does.</summary>
    internal bool EndsOnReturn => measure.Kind == MeasureKind.Gamma || measure.IsLongRun;

    /// <summary>What tells this model and its down set from others. A C# model is known only by its type and variables.</summary>
    internal string Identity { get; init; } =
        $"{model.GetType().FullName} {string.Join(' ', model.Variables.Select(variable => variable.Name + variable.Range))}";

    internal override string Kind => $"the measure {Measure.Names[(int)measure.Kind]}";

    internal override string Description =>
        $"{measure} of a {(model.IsDiscreteTime ? "discrete" : "continuous")}-time chain with {Figure.Count(model.Variables.Count, "variable")}";

    internal override WideDouble LargestValue => measure.IsDuration ? WideDouble.Infinity : 1;

    internal Fate FateOf(ReadOnlySpan<int> state) =>
        down(state) ? Fate.Down
        : Allowed is null || Allowed(state) ? Fate.Open
        : Fate.Lost;

    internal Fate FateOnEntering(ReadOnlySpan<int> state) => EndsOnReturn && state.SequenceEqual(Initial) ? Fate.Lost : FateOf(state);

    internal int LevelOf(ReadOnlySpan<int> state)
    {
        if (Level is not null)
            return Level(state);
        long distance = 0;
        for (int variable = 0; variable < state.Length; variable++)
            distance += Math.Abs((long)state[variable] - Initial[variable]);
        return (int)Math.Min(distance, int.MaxValue);
    }

    /// <summary>The same question of another model with the same variables.</summary>
    internal MarkovProblem On(IMarkovModel other) => new(other, down, measure) { Allowed = Allowed, Level = Level };

    /// <summary>For an unavailability, the problem of meeting a down state at all, in one cycle or within the time.</summary>
    internal MarkovProblem UntilDown() => Asking(measure.Time is WideDouble time ? Measure.Unreliability(time) : Measure.Gamma);

    /// <summary>Another measure of the same down states.</summary>
    internal MarkovProblem Asking(Measure other) =>
        new(model, down, other)
        {
            Allowed = Allowed,
            Level = Level,
            Insight = Insight,
        };

    internal override bool IsRarerWhenLarger(string constant) => Insight?.IsWhole(constant) == true;

    private protected override string CanonicalText() => $"chain {Identity} {measure}";
}
