namespace RareVerify.Models.Markov;

/// <summary>
/// A Markov chain, given by the rule that leads from a state to its successors. A state is the values of the variables.
/// Nothing asks for a list of states, so a chain may be far too large for one.
/// </summary>
public interface IMarkovModel
{
    /// <summary>True if transitions have probabilities and each step takes one time unit; false if they have rates.</summary>
    bool IsDiscreteTime { get; }

    /// <summary>The variables, in the order in which a state holds them.</summary>
    IReadOnlyList<StateVariable> Variables { get; }

    /// <summary>Adds every transition out of a state. A state with none absorbs. Many threads may call this at once.</summary>
    void AddTransitions(ReadOnlySpan<int> state, Transitions transitions);
}

/// <summary>A set of states.</summary>
public delegate bool StatePredicate(ReadOnlySpan<int> state);

/// <summary>A whole number that depends on the state.</summary>
public delegate int StateFunction(ReadOnlySpan<int> state);
