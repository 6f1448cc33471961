using RareVerify.Exact.Markov.Orders;
using RareVerify.Numerics;

namespace RareVerify.Checks.Robustness;

/// <summary>Decides each property from the orders of the moments, and finds what breaks those that fail.</summary>
internal sealed class ProvedVerdicts(MomentOrders orders)
{
    // Orders are multiples of 1 / Series.Unit, so this tells unequal ones apart and forgives the rounding of thirds.
    private const double Slack = 1e-9;

    private const string ZeroVariance = "The variance is zero.";

    private const string SoonLeft = "turns = O(1): a path leaves it only by a rare jump";

    // The paper's r.
    private double MeanOrder => orders.Mean.Power;

    // The paper's s.
    private double VarianceOrder => orders.Central[2].Power;

    private bool HasZeroVariance => double.IsPositiveInfinity(VarianceOrder);

    public static RobustnessResult Of(MomentOrders orders, string rarity)
    {
        if (!(orders.Mean.Power > 0 && double.IsFinite(orders.Mean.Power)))
            throw new LimitException($"the value does not fall to 0 with {rarity}");

        ProvedVerdicts proof = new(orders);
        PropertyVerdict relativeError = proof.RelativeError();
        PropertyVerdict normalApproximation = proof.Standardised(Property.BNA, 3, "3s/2", "3m/2 - 3s/4");
        PropertyVerdict varianceError = proof.Standardised(Property.BREEV, 4, "2s", "4m/3 - 2s/3");
        double relativeVarianceOrder = proof.VarianceOrder - (2 * proof.MeanOrder);
        double kurtosisOrder = orders.Central[4].Power - (2 * proof.VarianceOrder);

        // For powers of eps, equal logarithmic rates are equal orders (the paper's example 2).
        PropertyVerdict meanOptimality = relativeError with { Property = Property.AO };
        PropertyVerdict varianceOptimality = varianceError with { Property = Property.AOEV };
        PropertyVerdict[] verdicts =
        [
            relativeError,
            meanOptimality,
            proof.AtEqualWork(Property.BREff, relativeError, relativeVarianceOrder),
            normalApproximation,
            proof.MeanIsWellEstimated(relativeError),
            proof.VarianceIsWellEstimated(relativeError, normalApproximation),
            varianceError,
            proof.AtEqualWork(Property.BREffEV, varianceError, kurtosisOrder),
            varianceOptimality,
        ];
        return new(rarity, verdicts, LeadingTerm(orders.Mean), LeadingTerm(orders.Central[2]));
    }

    private static Asymptote LeadingTerm(LimitMoment moment) =>
        new(moment.Power, moment.Value.IsKnown ? moment.Value.Coefficient.ToWide() : default(WideDouble?));

    private static string MomentName(int power) => power == 2 ? "The variance" : $"E|Y - gamma|^{power}";

    private static string Text(double order) => Figure.Rounded(order, 6);

    private static PropertyVerdict Holds(Property property, string reason) => new(property, Holding.Holds, Basis.Proved, reason);

    private static PropertyVerdict Undecided(Property property) =>
        new(
            property,
            Holding.Unknown,
            Basis.Computed,
            "Paths turn ever longer in a cycle, so no single one carries the moment, and the moments alone do not tell."
        );

    private PropertyVerdict Fails(Property property, string reason, string kind, Walk walk, string violates) =>
        new(property, Holding.Fails, Basis.Proved, reason)
        {
            Witness = new(kind, walk.States, walk.ChainOrder, walk.SamplingOrder, violates),
            Diagram = WalkDiagram.Of(orders, walk),
        };

    // The score, a likelihood ratio, has order m - k.
    private bool ScoresFarAboveMean(Walk path) => path.ChainOrder - path.SamplingOrder + Slack < MeanOrder;

    private PropertyVerdict RelativeError()
    {
        if (HasZeroVariance)
            return Holds(Property.BRE, ZeroVariance);

        double needed = 2 * MeanOrder;
        if (VarianceOrder + Slack >= needed)
            return Holds(Property.BRE, $"The variance has order s = {Text(VarianceOrder)}, at least 2r = {Text(needed)}.");
        return TooLarge(Property.BRE, 2, needed, "2r", "2m - 2r");
    }

    // E|Y - gamma|^p against sigma^p. The two formulas are for the messages: the order needed, and the largest k that a path may have.
    private PropertyVerdict Standardised(Property property, int power, string neededFormula, string pathFormula)
    {
        if (HasZeroVariance)
            return Holds(property, ZeroVariance);

        double order = orders.Central[power].Power;
        double needed = power * VarianceOrder / 2;
        if (double.IsFinite(order) && order + Slack >= needed)
            return Holds(property, $"{MomentName(power)} has order {Text(order)} = {neededFormula}.");
        return TooLarge(property, power, needed, neededFormula, pathFormula);
    }

    // Finds the path, step or cycle that takes a moment's order below the one needed.
    private PropertyVerdict TooLarge(Property property, int power, double needed, string neededFormula, string pathFormula)
    {
        LimitMoment moment = orders.Central[power];
        if (moment.Divergent is not null)
            return Infinite(property);

        string reason = $"{MomentName(power)} has order {Text(moment.Power)}, below {neededFormula} = {Text(needed)}.";

        // A path whose score is far above gamma adds order p m - (p - 1) k. Any other may cancel against gamma.
        if (Walk.HeaviestPath(orders, power) is Walk path && ScoresFarAboveMean(path) && path.Order + Slack < needed)
        {
            double mostSamplingOrder = ((power * path.ChainOrder) - needed) / (power - 1);
            return Fails(property, reason, "path", path, $"k <= {pathFormula} = {Text(mostSamplingOrder)}");
        }

        if (Walk.HeaviestStep(orders, power) is Walk step && step.Order + Slack < needed)
        {
            double moveOrder = (step.Order - step.SamplingOrder) / power;
            string violates = $"k + {power}t >= {neededFormula}, where t = {Text(moveOrder)} is the order by which it moves the estimate";
            return Fails(property, reason, "step", step, violates);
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
        string order = power == 2 ? "2m - k" : $"{power}m - {power - 1}k";
        string weight = power == 2 ? "P^2 / P*" : $"P^{power} / P*^{power - 1}";
        bool hasNegativeOrder = (power * cycle.ChainOrder) + Slack < (power - 1) * cycle.SamplingOrder;
        string violates = hasNegativeOrder ? $"{order} >= 0" : $"sum of {weight} < 1, over the cycles with {order} = 0 that meet it";
        return Fails(property, $"{MomentName(power)} is infinite for all small eps.", "cycle", cycle, violates);
    }

    // The margin is the order of the squared relative error, which the work must not use up.
    private PropertyVerdict AtEqualWork(Property property, PropertyVerdict withoutWork, double margin)
    {
        if (withoutWork.Verdict == Holding.Fails)
            return withoutWork with { Property = property };

        double workOrder = orders.Work.Power;
        if (orders.Work.Trap is not int[] trap || workOrder == 0)
            return Holds(property, $"{withoutWork.Reason} A path's expected transitions are bounded.");
        if (margin + workOrder + Slack < 0)
        {
            string reason = $"A path's expected transitions have order {Text(workOrder)}.";
            return Fails(property, reason, "cycle", Walk.Around(orders, trap), SoonLeft);
        }

        return Holds(property, $"{withoutWork.Reason} That makes up for transitions of order {Text(workOrder)}.");
    }

    private PropertyVerdict MeanIsWellEstimated(PropertyVerdict relativeError)
    {
        const string holds = "The paths that carry the mean are not rare.",
            fails = "A rare path carries a share of the mean.";
        Walk path = Walk.HeaviestPath(orders, 1)!;
        if (orders.Mean.Trap is null)
        {
            if (path.SamplingOrder == 0)
                return Holds(Property.AGEM, holds);
            return Fails(Property.AGEM, fails, "path", path, $"k = 0 for every path with m = r = {Text(MeanOrder)}");
        }

        // Where paths turn ever longer in a cycle, single ones say nothing. A bounded higher moment still does.
        if (relativeError.Verdict == Holding.Holds)
            return Holds(Property.AGEM, holds);
        if (orders.IsCrude)
            return Fails(Property.AGEM, "Every hit is rare.", "path", path, "k = 0");
        return Undecided(Property.AGEM);
    }

    private PropertyVerdict VarianceIsWellEstimated(PropertyVerdict relativeError, PropertyVerdict normalApproximation)
    {
        const string holds = "The paths that carry the variance are not rare.",
            fails = "A rare path carries a share of the variance.";
        if (HasZeroVariance)
            return Holds(Property.AGEV, ZeroVariance);
        if (orders.Central[2].Divergent is not null)
            return Infinite(Property.AGEV);

        // By Markov's inequality, scores far above gamma are rare.
        if (orders.Central[2].Trap is not null)
        {
            if (relativeError.Verdict == Holding.Fails)
                return relativeError with { Property = Property.AGEV, Reason = $"{relativeError.Reason} Only rare paths can carry that." };
            return normalApproximation.Verdict == Holding.Holds ? Holds(Property.AGEV, holds) : Undecided(Property.AGEV);
        }

        Walk step = Walk.HeaviestStep(orders, 2)!;
        if (step.SamplingOrder == 0)
            return Holds(Property.AGEV, holds);
        if (Walk.HeaviestPath(orders, 2) is Walk path && ScoresFarAboveMean(path) && Math.Abs(path.Order - VarianceOrder) < Slack)
            return Fails(Property.AGEV, fails, "path", path, $"k = 0 for every path with 2m - k = s = {Text(VarianceOrder)}");
        return Fails(Property.AGEV, fails, "step", step, $"k = 0 for every step that adds order s = {Text(VarianceOrder)} to the variance");
    }
}
