using System.Runtime.CompilerServices;
using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Sampling;

namespace RareVerify.Estimators;

/// <summary>A state of a chain, for an estimator of your own to walk from. Successors are found once and kept.</summary>
public readonly record struct ChainState
{
    private static readonly ConditionalWeakTable<MarkovProblem, ChainGraph> Graphs = [];

    private readonly ChainGraph _graph;
    private readonly Node _node;

    private ChainState(ChainGraph graph, Node node) => (_graph, _node) = (graph, node);

    /// <summary>Whether this is a down state.</summary>
    public bool IsDown => _node.Fate == Fate.Down;

    /// <summary>
    /// Whether a path ends here: it is down and nothing after that matters, or it is lost. It is lost once it can no longer go
    /// down, and for gamma and the long run on coming back to the initial state.
    /// </summary>
    public bool IsEnd => _node == Node.Down || _node.Fate == Fate.Lost;

    /// <summary>The variables' values; none where the path has ended.</summary>
    public ReadOnlySpan<int> Values => _node.Values;

    /// <summary>The level. A path that has ended is above every level if it is down, and otherwise below.</summary>
    public int Level =>
        !IsEnd ? _node.Level
        : IsDown ? int.MaxValue
        : int.MinValue;

    /// <summary>The chain's own probability of each jump to another state. These add up to 1.</summary>
    public ReadOnlySpan<double> Probabilities => Row.Choice.Given;

    /// <summary>The mean time in this state; infinite if it absorbs.</summary>
    public double MeanStay => Row.MeanStay.ToDouble();

    private Row Row => IsEnd ? throw new InvalidOperationException("The path has ended, and has no jumps.") : _graph.RowOf(_node);

    /// <summary>Where every path starts.</summary>
    public static ChainState Initial(MarkovProblem problem)
    {
        ChainGraph graph = Graphs.GetValue(problem, static chain => new(chain, new()));
        return new(graph, graph.Start);
    }

    /// <summary>Whether a jump raises the level. Any other is a repair.</summary>
    public bool IsFailure(int jump) => Row.Failures[jump];

    /// <summary>The state that a jump leads to.</summary>
    public ChainState After(int jump) => new(_graph, Row.Target(jump));

    /// <summary>The next state, drawn with the chain's own probabilities.</summary>
    public ChainState Next(RandomStream random) => After(random.Choose(Row.Choice));
}
