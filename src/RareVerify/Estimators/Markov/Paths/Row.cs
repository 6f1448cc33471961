using System.Runtime.CompilerServices;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Paths;

/// <summary>The jumps out of a node. A state that absorbs, or that a change of measure gives up, has one, which loses the path.</summary>
internal sealed class Row
{
    private readonly ChainGraph _graph;
    private readonly Node _from;
    private readonly Node?[] _targets;
    private StrongBox<WideDouble>? _downChance;

    /// <param name="graph">Finds the targets when they are needed.</param>
    /// <param name="from">The node.</param>
    /// <param name="jumps">Its jumps.</param>
    /// <param name="drawn">The probabilities to draw them with; null for the chain's own.</param>
    public Row(ChainGraph graph, Node from, Jumps jumps, WideDouble[]? drawn)
    {
        bool ends = jumps.Count == 0 || drawn?.All(chance => chance.IsZero) == true;
        (_graph, _from, _targets, MeanStay) = (graph, from, ends ? [Node.Lost] : new Node?[jumps.Count], 1 / jumps.TotalRate);
        Probabilities = ends ? [1] : [.. jumps.All.Select(jumps.Probability)];
        Ratios =
            drawn is null ? []
            : ends ? [1]
            : [.. Probabilities.Zip(drawn, (own, chance) => own / chance)];
        Choice = new([.. (drawn is null || ends ? Probabilities : drawn).Select(chance => chance.ToDouble())]);
    }

    public int Count => _targets.Length;

    public Weights Choice { get; }

    /// <summary>The chain's own.</summary>
    public WideDouble[] Probabilities { get; }

    /// <summary>Under a change of measure, the chain's own probabilities over those that are drawn with; else empty.</summary>
    public WideDouble[] Ratios { get; }

    /// <summary>The mean time in the state; infinite if it absorbs.</summary>
    public WideDouble MeanStay { get; }

    /// <summary>The chain's own probability that the next jump leads to a down state.</summary>
    public WideDouble DownChance =>
        (_downChance ??= new(WideDouble.Sum(Probabilities.Where((_, jump) => Target(jump).Fate == Fate.Down)))).Value;

    /// <summary>For each jump, whether it raises the level.</summary>
    public bool[] Failures => field ??= _graph.FailuresFrom(_from, Count);

    /// <summary>The next node, given that it is a down one.</summary>
    public Node DrawDown(RandomStream random) =>
        Target(
            random.Choose(
                new Weights([.. Probabilities.Select((own, jump) => Target(jump).Fate == Fate.Down ? (own / DownChance).ToDouble() : 0)])
            )
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Node Target(int jump) => _targets[jump] ??= _graph.TargetOf(_from, jump);
}
