using RareVerify.Numerics;

namespace RareVerify.Models.Markov.Limit;

/// <summary>A model's rates as series in one of its constants, here called eps.</summary>
internal interface IExpansion
{
    /// <summary>The constant.</summary>
    string Name { get; }

    /// <summary>How many terms a series keeps.</summary>
    int Terms { get; }

    /// <summary>A model with the transitions of the limit. Its rates mean nothing.</summary>
    IMarkovModel Model { get; }

    /// <summary>Each transition out of a state, with its rate up to a factor that they all share.</summary>
    IEnumerable<(int[] Target, Series Rate)> From(int[] state);
}

internal static class Expansions
{
    /// <summary>The rate of each of a listed state's jumps.</summary>
    public static Series[] RatesFrom(this IExpansion expansion, ListedChain listed, int state)
    {
        int[] targets = [.. listed.Rates.Targets(state)];
        Series[] rates = new Series[targets.Length];
        foreach ((int[] target, Series rate) in targets.Length == 0 ? [] : expansion.From([.. listed.States.Values(state)]))
        {
            if (Array.IndexOf(targets, listed.States.NumberOf(target)) is int jump and >= 0)
                rates[jump] += rate;
        }

        return rates;
    }
}
