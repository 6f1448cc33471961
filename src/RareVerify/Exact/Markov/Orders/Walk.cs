using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Limit;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov.Orders;

/// <summary>A sequence of jumps, with the orders of its probability under the chain (m) and under the change of measure (k).</summary>
/// <param name="States">In the model's own names.</param>
/// <param name="M">m.</param>
/// <param name="K">k.</param>
/// <param name="Order">Of what it adds to the moment for which it was found.</param>
internal sealed record Walk(IReadOnlyList<string> States, double M, double K, double Order)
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
        (int State, int Jump)[] jumps =
        [
            .. cycle.Select((state, index) => (state, orders.Chain.Listed.Rates.Targets(state).IndexOf(cycle[(index + 1) % cycle.Length]))),
        ];
        return jumps.Any(jump => jump.Jump < 0)
            ? throw new LimitException("its cycles of order zero are nested too deeply")
            : Of(orders, jumps, 0);
    }

    private static Walk? Heaviest(MomentOrders orders, int power, Func<int, int, long> ending)
    {
        SeriesChain chain = orders.Chain;
        IEnumerable<int> Drawn(int state) =>
            Enumerable.Range(0, orders.Drawn[state].Length).Where(jump => !orders.Drawn[state][jump].IsZero);
        IEnumerable<int> Onward(int state) => Drawn(state).Where(jump => orders.IsUseful(state, jump));
        long[] least = new Potentials(
            [
                .. chain.States.Select(state =>
                    Onward(state).Select(jump => (chain.Target(state, jump), orders.WeightOrder(state, jump, power))).ToArray()
                ),
            ],
            [.. chain.States.Select(state => Drawn(state).Select(jump => ending(state, jump)).DefaultIfEmpty(Series.Never).Min())]
        ).Orders;

        // Breadth first over the shortest walks, keeping apart those that have made a rare jump.
        (Queue<Trail> waiting, HashSet<(int, bool)> seen, Trail? found) = (new([new(null, -1, 0, false)]), [(0, false)], null);
        while (least[0] < Series.Never && found is not { IsRare: true } && waiting.TryDequeue(out Trail? trail))
        {
            foreach (int jump in Drawn(trail.State))
            {
                Trail next = new(trail, jump, chain.Target(trail.State, jump), trail.IsRare || orders.Drawn[trail.State][jump].Order > 0);
                if (ending(trail.State, jump) == least[trail.State] && (found is null || (next.IsRare && !found.IsRare)))
                    found = next;
                if (
                    orders.IsUseful(trail.State, jump)
                    && orders.WeightOrder(trail.State, jump, power) + least[next.State] == least[trail.State]
                    && seen.Add((next.State, next.IsRare))
                )
                {
                    waiting.Enqueue(next);
                }
            }
        }

        Stack<(int, int)> jumps = new();
        for (Trail? step = found; step?.Before is not null; step = step.Before)
            jumps.Push((step.Before.State, step.Jump));
        return found is null ? null : Of(orders, [.. jumps], least[0]);
    }

    private static Walk Of(MomentOrders orders, (int State, int Jump)[] jumps, long order)
    {
        ListedChain listed = orders.Chain.Listed;
        return new(
            [
                .. jumps
                    .Select(jump => jump.State)
                    .Append(listed.Rates.Targets(jumps[^1].State)[jumps[^1].Jump])
                    .Select(listed.States.Describe),
            ],
            Series.Power(jumps.Sum(jump => orders.Chain.Probabilities[jump.State][jump.Jump].Order)),
            Series.Power(jumps.Sum(jump => orders.Drawn[jump.State][jump.Jump].Order)),
            Series.Power(order)
        );
    }

    private sealed class Trail(Trail? before, int jump, int state, bool isRare)
    {
        public Trail? Before => before;

        public int Jump => jump;

        public int State => state;

        public bool IsRare => isRare;
    }
}
