using RareVerify.Numerics;

namespace RareVerify.Sampling.Exhaustive;

/// <summary>A sequence of choices, known by its last. Branches share their beginnings.</summary>
/// <param name="before">The choices before the last; null if there are none.</param>
/// <param name="choice">The last draw.</param>
/// <param name="rank">Its outcome, where 0 is the likeliest.</param>
internal sealed class Branch(Branch? before, Choice choice, int rank)
{
    private const int ChoicesShown = 16;

    public Branch? Before => before;

    public Choice Choice => choice;

    public int Rank => rank;

    public WideDouble Probability { get; } = (before?.Probability ?? 1) * choice.Probability(rank);

    /// <summary>The probability of this branch together with those that differ only in a less likely last outcome.</summary>
    public WideDouble WithLaterSiblings => (before?.Probability ?? 1) * choice.From(rank);

    public Branch? NextSibling => rank + 1 < choice.Count ? new(before, choice, rank + 1) : null;

    /// <summary>The branch up to each of its choices, first choice on top.</summary>
    public static Stack<Branch> Steps(Branch? last)
    {
        Stack<Branch> steps = new();
        for (; last is not null; last = last.Before)
            steps.Push(last);
        return steps;
    }

    public override string ToString() => Describe(this);

    public static string Describe(Branch? last)
    {
        string[] steps = [.. Steps(last).Select(step => step.Choice.Describe(step.Rank))];
        return steps.Length == 0 ? "no choices"
            : steps.Length <= ChoicesShown ? string.Join(", ", steps)
            : $"{string.Join(", ", steps[..(ChoicesShown / 2)])}, {Figure.Count(steps.Length - ChoicesShown)} more, {string.Join(", ", steps[^(ChoicesShown / 2)..])}";
    }
}
