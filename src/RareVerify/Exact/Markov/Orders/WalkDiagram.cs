using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov.Orders;

/// <summary>A walk marked on its chain, or on the part of the chain that lies around it.</summary>
internal sealed class WalkDiagram
{
    private const int MostStatesOfWalk = 30;

    // A chain up to this size is drawn whole. A larger one is drawn as the walk, and its neighbours up to the second size.
    private const int MostStatesOfWholeChain = 20;
    private const int MostStatesWithNeighbours = 14;

    private const int MostJumpsMarkedApart = 8;

    private readonly MomentOrders _orders;
    private readonly ListedChain _chain;
    private readonly (int State, int Jump)[] _jumps;
    private readonly List<int> _states;
    private readonly List<DiagramEdge> _edges;

    private WalkDiagram(MomentOrders orders, Walk walk)
    {
        _orders = orders;
        _chain = orders.Chain.Listed;
        _jumps = [.. walk.Jumps.TakeLast(MostStatesOfWalk - 1)];
        _states = StatesShown();
        _edges =
        [
            .. from state in _states
            from target in _chain.Rates.Targets(state).ToArray()
            where _states.Contains(target)
            select EdgeBetween(state, target),
        ];
    }

    public static Diagram Of(MomentOrders orders, Walk walk) => new WalkDiagram(orders, walk).Draw(walk.Jumps.Count);

    private Diagram Draw(int jumpCount)
    {
        string part = _states.Count == _chain.Count ? "" : $" {_states.Count} of {Figure.Count(_chain.Count)} states are drawn.";
        string variables = string.Join(',', _chain.States.Variables.Select(variable => variable.Name));
        string caption =
            $"The square is the initial state, a diamond is down, and a label gives {variables}.{part} "
            + $"A jump's probability is of the order of {_orders.Chain.Rarity} to the power m in the chain, and k under the estimator.";
        DiagramMark[] marks = jumpCount <= MostJumpsMarkedApart ? [.. _jumps.Select(Mark)] : [MarkOfAll(jumpCount)];
        return new([.. _states.Select(Node)], _edges, IsDirected: true, marks, caption);
    }

    private List<int> StatesShown()
    {
        int[] walked = [.. _jumps.Select(jump => jump.State).Append(Target(_jumps[^1])).Distinct()];
        if (_chain.Count <= MostStatesOfWholeChain)
            return [.. walked.Union(Enumerable.Range(0, _chain.Count))];

        // Each state of the walk gets its first neighbour before any gets its second.
        IEnumerable<int> neighbours = walked
            .SelectMany(state => _chain.Rates.Targets(state).ToArray().Except(walked).Index())
            .OrderBy(neighbour => neighbour.Index)
            .Select(neighbour => neighbour.Item);
        return [.. walked.Union(neighbours).Take(Math.Max(walked.Length, MostStatesWithNeighbours))];
    }

    private int Target((int State, int Jump) jump) => _chain.Rates.Targets(jump.State)[jump.Jump];

    private DiagramEdge EdgeBetween(int state, int target) => new(_states.IndexOf(state), _states.IndexOf(target));

    private int PlaceOf((int State, int Jump) jump) => _edges.IndexOf(EdgeBetween(jump.State, Target(jump)));

    private DiagramNode Node(int state)
    {
        string values = string.Join(',', _chain.States.Values(state).ToArray().Select(value => Figure.Plain(value)));
        NodeShape ofUpState = state == 0 ? NodeShape.Square : NodeShape.Circle;
        return new(values, _chain.IsDown(state) ? NodeShape.Diamond : ofUpState);
    }

    private DiagramMark Mark((int State, int Jump) jump)
    {
        static string Power(Series probability) => Figure.Rounded(Series.Power(probability.Order), 6);
        string m = Power(_orders.Chain.Probabilities[jump.State][jump.Jump]);
        string k = Power(_orders.Drawn[jump.State][jump.Jump]);
        return new($"To {_chain.States.Describe(Target(jump))}: m = {m}, k = {k}", [PlaceOf(jump)], []);
    }

    private DiagramMark MarkOfAll(int jumpCount)
    {
        string which = jumpCount == _jumps.Length ? "All" : $"The last {_jumps.Length} of";
        return new($"{which} its {Figure.Count(jumpCount, "jump")}", [.. _jumps.Select(PlaceOf).Distinct()], []);
    }
}
