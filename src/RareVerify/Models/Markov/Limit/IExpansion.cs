using RareVerify.Numerics;

namespace RareVerify.Models.Markov.Limit;

/// <summary>A model's rates as series in one of its constants, here called eps.</summary>
internal interface IExpansion
{
    /// <summary>The constant.</summary>
    string Name { get; }

    /// <summary>How many terms a series keeps.</summary>
    int Terms { get; }

    /// <summary>The model at a value so small that it has the transitions of the limit.</summary>
    IMarkovModel Model { get; }

    /// <summary>Each transition out of a state, with its rate up to a factor that they all share.</summary>
    IEnumerable<(int[] Target, Series Rate)> From(int[] state);
}
