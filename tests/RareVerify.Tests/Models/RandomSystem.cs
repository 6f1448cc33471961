using FsCheck;
using FsCheck.Fluent;
using RareVerify.Models.Markov;

namespace RareVerify.Tests.Models;

/// <summary>
/// Types of components, some repaired as a group, and some whose failure may take down one of the next type too. It is down
/// when any type has lost enough, so down states lie at many levels.
/// </summary>
internal sealed record RandomSystem(RandomSystem.Type[] Types, bool IsDiscreteTime) : IMarkovModel
{
    public static Arbitrary<RandomSystem> Any =>
        Arb.From(
            from count in Gen.Choose(2, 3)
            from types in (
                from size in Gen.Choose(2, 4)
                from fatal in Gen.Choose(2, size)
                from rate in Gen.Elements(0.02, 0.05, 0.1)
                from isGroup in Gen.Elements(false, true)
                from spread in Gen.Elements(0, 0, 0.2)
                select new Type(size, fatal, rate, isGroup, spread)
            ).ArrayOf(count)
            from isDiscrete in Gen.Elements(false, false, true)
            select new RandomSystem(types, isDiscrete)
        );

    public IReadOnlyList<StateVariable> Variables => [.. Types.Select((type, index) => new StateVariable($"x{index}", 0, type.Size, 0))];

    public void AddTransitions(ReadOnlySpan<int> state, Transitions transitions)
    {
        var (scale, total) = (IsDiscreteTime ? 1.0 / 16 : 1, 0.0);
        Span<int> Add(double rate)
        {
            total += scale * rate;
            return transitions.Add(scale * rate);
        }
        foreach (var (index, type) in Types.Index())
        {
            var (next, failure) = ((index + 1) % Types.Length, (type.Size - state[index]) * type.Rate);
            Add(failure * (1 - type.Spread))[index]++;
            var spreading = Add(failure * type.Spread);
            (spreading[index], spreading[next]) = (state[index] + 1, Math.Min(state[next] + 1, Types[next].Size));
            Add(type.IsGroup ? Math.Min(1, state[index]) : state[index])[index] = type.IsGroup ? 0 : state[index] - 1;
        }
        if (IsDiscreteTime)
            transitions.Add(1 - total);
    }

    public MarkovProblem Ask(Measure measure) => new(this, IsDown, measure);

    /// <summary>Reach, with the paths lost that come to three failures in all.</summary>
    public MarkovProblem AskUntil() => new(this, IsDown, Measure.Reach) { Allowed = state => state.ToArray().Sum() < 3 };

    public override string ToString() => $"{(IsDiscreteTime ? "dtmc" : "ctmc")} {string.Join<Type>(' ', Types)}";

    private bool IsDown(ReadOnlySpan<int> state) => state.ToArray().Zip(Types).Any(pair => pair.First >= pair.Second.Fatal);

    internal sealed record Type(int Size, int Fatal, double Rate, bool IsGroup, double Spread);
}
