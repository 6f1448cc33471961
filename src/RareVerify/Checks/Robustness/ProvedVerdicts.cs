using RareVerify.Exact.Markov.Orders;
using RareVerify.Numerics;

namespace RareVerify.Checks.Robustness;

/// <summary>Decides each property from the orders of the moments, and finds what breaks those that fail.</summary>
internal sealed class ProvedVerdicts(MomentOrders orders)
{
    // Orders are multiples of 1 / Series.Unit, so this tells unequal ones apart and forgives the rounding of thirds.
    private const double Slack = 1e-9;

    private const string SoonLeft = "turns = O(1): a path leaves it only by a rare jump";

    private double R => orders.Mean.Power;

    private double S => orders.Central[2].Power;

    public static RobustnessResult Of(MomentOrders orders, string rarity)
    {
        if (!(orders.Mean.Power > 0 && double.IsFinite(orders.Mean.Power)))
            throw new LimitException($"the value does not fall to 0 with {rarity}");

        ProvedVerdicts proof = new(orders);
        (PropertyVerdict error, PropertyVerdict normal, PropertyVerdict spread) = (
            proof.RelativeError(),
            proof.Standardised(Property.BNA, 3),
            proof.Standardised(Property.BREEV, 4)
        );

        // For powers of eps, equal logarithmic rates are equal orders (the paper's example 2).
        PropertyVerdict[] verdicts =
        [
            error,
            error with
            {
                Property = Property.AO,
            },
            proof.AtEqualWork(Property.BREff, error, proof.S - (2 * proof.R)),
            normal,
            proof.MeanIsWellEstimated(error),
            proof.VarianceIsWellEstimated(error, normal),
            spread,
            proof.AtEqualWork(Property.BREffEV, spread, orders.Central[4].Power - (2 * proof.S)),
            spread with
            {
                Property = Property.AOEV,
            },
        ];
        static Asymptote Leading(LimitMoment moment) =>
            new(moment.Power, moment.Value.IsKnown ? moment.Value.Coefficient.ToWide() : default(WideDouble?));
        return new(rarity, verdicts, Leading(orders.Mean), Leading(orders.Central[2]));
    }

    private static string Text(double order) => Figure.Rounded(order, 6);

    private static PropertyVerdict Holds(Property property, string reason) => new(property, Holding.Holds, Basis.Proved, reason);

    private static PropertyVerdict Fails(Property property, string reason, string kind, Walk walk, string violates) =>
        new(property, Holding.Fails, Basis.Proved, reason) { Witness = new(kind, walk.States, walk.M, walk.K, violates) };

    private static PropertyVerdict Undecided(Property property) =>
        new(
            property,
            Holding.Unknown,
            Basis.Computed,
            "Paths turn ever longer in a cycle, so no single one carries the moment, and the moments alone do not tell."
        );

    private PropertyVerdict RelativeError() =>
        double.IsPositiveInfinity(S) ? Holds(Property.BRE, "The variance is zero.")
        : S + Slack >= 2 * R ? Holds(Property.BRE, $"The variance has order s = {Text(S)}, at least 2r = {Text(2 * R)}.")
        : TooLarge(Property.BRE, 2, 2 * R, "2r", "2m - 2r");

    // E|Y - gamma|^p against sigma^p.
    private PropertyVerdict Standardised(Property property, int power)
    {
        (double order, double needed, string symbol) = (orders.Central[power].Power, power * S / 2, power == 3 ? "3s/2" : "2s");
        return double.IsPositiveInfinity(S) ? Holds(property, "The variance is zero.")
            : double.IsFinite(order) && order + Slack >= needed
                ? Holds(property, $"E|Y - gamma|^{power} has order {Text(order)} = {symbol}.")
            : TooLarge(property, power, needed, symbol, power == 3 ? "3m/2 - 3s/4" : "4m/3 - 2s/3");
    }

    private PropertyVerdict TooLarge(Property property, int power, double needed, string symbol, string pathBound)
    {
        if (orders.Central[power].Divergent is not null)
            return Infinite(property);

        LimitMoment moment = orders.Central[power];
        string reason =
            $"{(power == 2 ? "The variance" : $"E|Y - gamma|^{power}")} has order {Text(moment.Power)}, below {symbol} = {Text(needed)}.";

        // A path whose score is far above gamma adds order p m - (p - 1) k. Any other may cancel against gamma.
        if (Walk.HeaviestPath(orders, power) is Walk path && path.M - path.K + Slack < R && path.Order + Slack < needed)
            return Fails(property, reason, "path", path, $"k <= {pathBound} = {Text(((power * path.M) - needed) / (power - 1))}");
        if (Walk.HeaviestStep(orders, power) is Walk step && step.Order + Slack < needed)
        {
            return Fails(
                property,
                reason,
                "step",
                step,
                $"k + {power}t >= {symbol}, where t = {Text((step.Order - step.K) / power)} is the order by which it moves the estimate"
            );
        }

        int[] trap = moment.Trap
            ?? orders.Central[2].Trap
            ?? orders.Mean.Trap
            ?? throw new LimitException("no path, step or cycle explains the order of a moment");
        return Fails(property, reason, "cycle", Walk.Around(orders, trap), SoonLeft);
    }

    private PropertyVerdict Infinite(Property property)
    {
        (int power, LimitMoment moment) = orders.Central.First(central => central.Value.Divergent is not null);
        Walk cycle = Walk.Around(orders, moment.Divergent!);
        string order = power == 2 ? "2m - k" : $"{power}m - {power - 1}k",
            weight = power == 2 ? "P^2 / P*" : $"P^{power} / P*^{power - 1}";
        return Fails(
            property,
            $"{(power == 2 ? "The variance" : $"E|Y - gamma|^{power}")} is infinite for all small eps.",
            "cycle",
            cycle,
            (power * cycle.M) + Slack < (power - 1) * cycle.K
                ? $"{order} >= 0"
                : $"sum of {weight} < 1, over the cycles with {order} = 0 that meet it"
        );
    }

    // The margin is the order of the squared relative error, which the work must not use up.
    private PropertyVerdict AtEqualWork(Property property, PropertyVerdict withoutWork, double margin) =>
        withoutWork.Verdict == Holding.Fails ? withoutWork with { Property = property }
        : orders.Work.Trap is not int[] trap || orders.Work.Power == 0
            ? Holds(property, $"{withoutWork.Reason} A path's expected transitions are bounded.")
        : !(margin + orders.Work.Power + Slack < 0)
            ? Holds(property, $"{withoutWork.Reason} That makes up for transitions of order {Text(orders.Work.Power)}.")
        : Fails(
            property,
            $"A path's expected transitions have order {Text(orders.Work.Power)}.",
            "cycle",
            Walk.Around(orders, trap),
            SoonLeft
        );

    // Where paths turn ever longer in a cycle, single ones say nothing. A bounded higher moment still does.
    private PropertyVerdict MeanIsWellEstimated(PropertyVerdict error)
    {
        const string holds = "The paths that carry the mean are not rare.",
            fails = "A rare path carries a share of the mean.";
        Walk path = Walk.HeaviestPath(orders, 1)!;
        return orders.Mean.Trap is null
                ? (
                    path.K == 0
                        ? Holds(Property.AGEM, holds)
                        : Fails(Property.AGEM, fails, "path", path, $"k = 0 for every path with m = r = {Text(R)}")
                )
            : error.Verdict == Holding.Holds ? Holds(Property.AGEM, holds)
            : orders.IsCrude ? Fails(Property.AGEM, "Every hit is rare.", "path", path, "k = 0")
            : Undecided(Property.AGEM);
    }

    private PropertyVerdict VarianceIsWellEstimated(PropertyVerdict error, PropertyVerdict normal)
    {
        const string holds = "The paths that carry the variance are not rare.",
            fails = "A rare path carries a share of the variance.";
        if (double.IsPositiveInfinity(S))
            return Holds(Property.AGEV, "The variance is zero.");
        if (orders.Central[2].Divergent is not null)
            return Infinite(Property.AGEV);

        // By Markov's inequality, scores far above gamma are rare.
        if (orders.Central[2].Trap is not null)
        {
            return error.Verdict == Holding.Fails
                    ? error with
                    {
                        Property = Property.AGEV,
                        Reason = $"{error.Reason} Only rare paths can carry that.",
                    }
                : normal.Verdict == Holding.Holds ? Holds(Property.AGEV, holds)
                : Undecided(Property.AGEV);
        }

        Walk step = Walk.HeaviestStep(orders, 2)!;
        return step.K == 0 ? Holds(Property.AGEV, holds)
            : Walk.HeaviestPath(orders, 2) is Walk path && path.M - path.K + Slack < R && Math.Abs(path.Order - S) < Slack
                ? Fails(Property.AGEV, fails, "path", path, $"k = 0 for every path with 2m - k = s = {Text(S)}")
            : Fails(Property.AGEV, fails, "step", step, $"k = 0 for every step that adds order s = {Text(S)} to the variance");
    }
}
