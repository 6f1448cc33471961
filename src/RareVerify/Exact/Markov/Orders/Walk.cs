using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Limit;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov.Orders;

/// <summary>A sequence of jumps, with the orders in eps of its probability.</summary>
/// <param name="Jumps">Each by its state, and its place among that state's jumps.</param>
/// <param name="States">In the model's own names.</param>
/// <param name="ChainOrder">Under the chain itself (m).</param>
/// <param name="SamplingOrder">Under the change of measure (k).</param>
/// <param name="Order">Of what it adds to the moment for which it was found.</param>
internal sealed record Walk(
    IReadOnlyList<(int State, int Jump)> Jumps,
    IReadOnlyList<string> States,
    double ChainOrder,
    double SamplingOrder,
    double Order
)
{
    /// <summary>A path to a down state that adds most to E[Y^power]; among those, a rare one if there is any.</summary>
    public static Walk? HeaviestPath(MomentOrders orders, int power) =>
        Heaviest(orders, power, (state, jump) =>
            orders.IsUseful(state, jump) && orders.Chain.Listed.IsDown(orders.Chain.Target(state, jump))
                ? orders.WeightOrder(state, jump, power)
                : Series.Never
        );

    /// <summary>Likewise, a walk whose last jump has the martingale step that adds most to a central moment.</summary>
    public static Walk? HeaviestStep(MomentOrders orders, int power) =>
        Heaviest(orders, power, (state, jump) =>
            orders.StepOf(state, jump) is { IsKnown: true } step ? orders.Drawn[state][jump].Order + (power * step.Order) : Series.Never
        );

    /// <summary>One turn around a cycle.</summary>
    public static Walk Around(MomentOrders orders, int[] cycle)
    {
        (int State, int Jump)[] jumps = new (int, int)[cycle.Length];
        for (int index = 0; index < cycle.Length; index++)
        {
            int next = cycle[(index + 1) % cycle.Length];
            int jump = orders.Chain.Listed.Rates.Targets(cycle[index]).IndexOf(next);
            if (jump < 0)
                throw new LimitException("its cycles of order zero are nested too deeply");
            jumps[index] = (cycle[index], jump);
        }

        return Of(orders, jumps, 0);
    }

    // The heaviest walk has the least order. endingOrder gives a jump's order as the last of a walk, or Series.Never if it cannot be that.
    private static Walk? Heaviest(MomentOrders orders, int power, Func<int, int, long> endingOrder)
    {
        long[] leastOrders = LeastOrders(orders, power, endingOrder);
        if (leastOrders[0] >= Series.Never)
            return null;
        Prefix? heaviest = Search(orders, power, endingOrder, leastOrders);
        return heaviest is null ? null : Of(orders, heaviest.Jumps(), leastOrders[0]);
    }

    private static IEnumerable<int> DrawnJumps(MomentOrders orders, int state) =>
        Enumerable.Range(0, orders.Drawn[state].Length).Where(jump => !orders.Drawn[state][jump].IsZero);

    // Of a walk from each state.
    private static long[] LeastOrders(MomentOrders orders, int power, Func<int, int, long> endingOrder)
    {
        SeriesChain chain = orders.Chain;
        (int, long)[] Arcs(int state) =>
            [
                .. DrawnJumps(orders, state)
                    .Where(jump => orders.IsUseful(state, jump))
                    .Select(jump => (chain.Target(state, jump), orders.WeightOrder(state, jump, power))),
            ];
        long LeastEnding(int state) =>
            DrawnJumps(orders, state).Select(jump => endingOrder(state, jump)).DefaultIfEmpty(Series.Never).Min();
        return new Potentials([.. chain.States.Select(Arcs)], [.. chain.States.Select(LeastEnding)]).Orders;
    }

    // Breadth first over the walks of least order, keeping apart those that have made a rare jump. One of those is preferred.
    private static Prefix? Search(MomentOrders orders, int power, Func<int, int, long> endingOrder, long[] leastOrders)
    {
        Prefix start = new(before: null, jump: -1, state: 0, isRare: false);
        Queue<Prefix> waiting = new([start]);
        HashSet<(int State, bool IsRare)> seen = [(start.State, start.IsRare)];
        Prefix? firstCommon = null;
        while (waiting.TryDequeue(out Prefix? prefix))
        {
            int state = prefix.State;
            foreach (int jump in DrawnJumps(orders, state))
            {
                bool isRare = prefix.IsRare || orders.Drawn[state][jump].Order > 0;
                Prefix next = new(prefix, jump, orders.Chain.Target(state, jump), isRare);
                if (endingOrder(state, jump) == leastOrders[state])
                {
                    if (isRare)
                        return next;
                    firstCommon ??= next;
                }

                bool keepsLeastOrder =
                    orders.IsUseful(state, jump) && orders.WeightOrder(state, jump, power) + leastOrders[next.State] == leastOrders[state];
                if (keepsLeastOrder && seen.Add((next.State, isRare)))
                    waiting.Enqueue(next);
            }
        }

        return firstCommon;
    }

    private static Walk Of(MomentOrders orders, (int State, int Jump)[] jumps, long order)
    {
        ListedChain listed = orders.Chain.Listed;
        int lastState = listed.Rates.Targets(jumps[^1].State)[jumps[^1].Jump];
        IEnumerable<int> states = jumps.Select(jump => jump.State).Append(lastState);
        long chainOrder = jumps.Sum(jump => orders.Chain.Probabilities[jump.State][jump.Jump].Order);
        long samplingOrder = jumps.Sum(jump => orders.Drawn[jump.State][jump.Jump].Order);
        string[] names = [.. states.Select(listed.States.Describe)];
        return new(jumps, names, Series.Power(chainOrder), Series.Power(samplingOrder), Series.Power(order));
    }

    // A walk from the start so far: a shorter one, and the jump from there to this state.
    private sealed class Prefix(Prefix? before, int jump, int state, bool isRare)
    {
        public int State => state;

        public bool IsRare => isRare;

        private Prefix? Before => before;

        private int Jump => jump;

        public (int State, int Jump)[] Jumps()
        {
            Stack<(int, int)> jumps = new();
            for (Prefix prefix = this; prefix.Before is not null; prefix = prefix.Before)
                jumps.Push((prefix.Before.State, prefix.Jump));
            return [.. jumps];
        }
    }
}
