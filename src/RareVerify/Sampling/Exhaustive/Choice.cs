using RareVerify.Numerics;

namespace RareVerify.Sampling.Exhaustive;

/// <summary>One discrete draw, with its possible outcomes ranked from the likeliest.</summary>
internal sealed class Choice
{
    private readonly Kind _kind;

    // Both are empty for Below, whose outcomes are all alike and may be billions.
    private readonly int[] _outcomes;
    private readonly double[] _probabilities;

    private Choice(Kind kind, int count, int[] outcomes, double[] probabilities) =>
        (_kind, Count, _outcomes, _probabilities) = (kind, count, outcomes, probabilities);

    internal enum Kind
    {
        Bernoulli,
        Below,
        Choose,
    }

    /// <summary>How many outcomes are possible.</summary>
    public int Count { get; }

    public static Choice Below(int count) => new(Kind.Below, count, [], []);

    public static Choice Among(Kind kind, ReadOnlySpan<double> weights, double total)
    {
        double[] shares = weights.ToArray();
        int[] outcomes =
        [
            .. Enumerable.Range(0, shares.Length).Where(index => shares[index] > 0).OrderByDescending(index => shares[index]),
        ];
        return new(kind, outcomes.Length, outcomes, [.. outcomes.Select(index => shares[index] / total)]);
    }

    public int Outcome(int rank) => _kind == Kind.Below ? rank : _outcomes[rank];

    public double Probability(int rank) => _kind == Kind.Below ? 1.0 / Count : _probabilities[rank];

    /// <summary>The probability of this rank and all after it.</summary>
    public double From(int rank) => _kind == Kind.Below ? (double)(Count - rank) / Count : _probabilities.Skip(rank).Sum();

    public bool IsBelow(int count) => _kind == Kind.Below && Count == count;

    /// <summary>Whether a draw with these weights gives an outcome the probability that it has here.</summary>
    public bool Agrees(int rank, Kind kind, ReadOnlySpan<double> weights, double total) =>
        _kind == kind && _outcomes[rank] < weights.Length && weights[_outcomes[rank]] / total == _probabilities[rank];

    /// <summary>As in <c>Bernoulli: true (0.1)</c>.</summary>
    public string Describe(int rank) =>
        _kind switch
        {
            Kind.Below => $"{Figure.Plain(rank)} of {Figure.Plain(Count)}",
            Kind.Bernoulli => $"{(_outcomes[rank] == 1 ? "true" : "false")} ({Figure.Rounded(_probabilities[rank])})",
            _ => $"index {Figure.Plain(_outcomes[rank])} ({Figure.Rounded(_probabilities[rank])})",
        };
}
