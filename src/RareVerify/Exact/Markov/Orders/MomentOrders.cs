using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Limit;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact.Markov.Orders;

/// <summary>One central moment as eps tends to 0.</summary>
/// <param name="Value">Its leading term. For the third and fourth only the order is meant.</param>
/// <param name="Divergent">A cycle that makes it infinite, if there is one.</param>
/// <param name="Trap">A cycle that adds to it ever more often, if there is one.</param>
internal sealed record LimitMoment(Series Value, int[]? Divergent, int[]? Trap)
{
    /// <summary>As a power of eps: -infinity for an infinite moment, and +infinity for zero.</summary>
    public double Power => Divergent is null ? Series.Power(Value.Order) : double.NegativeInfinity;
}

/// <summary>
/// The orders in eps of an importance sampling estimator's moments. Y - gamma is the sum of the martingale steps L d, where
/// d = ratio gamma(y) - gamma(x) for a jump from x to y. With v the variance from y, E|Y - gamma|^p is within constant factors of the
/// expected sum of L^p d^2 (|d| + ratio sqrt(v))^(p-2), by the inequalities of Burkholder and Doob. No term is negative, so none cancel.
/// </summary>
internal sealed class MomentOrders
{
    private const int MostArcs = 1_000_000;

    // From each state: gamma, and the variance v.
    private readonly Series[] _values,
        _variances;

    // For each jump: the likelihood ratio, and the martingale step d.
    private readonly Series[][] _ratios,
        _steps;

    private MomentOrders(SeriesChain chain, IChangeOfMeasure? change)
    {
        Chain = chain;
        IsCrude = change is null;

        SeriesSystem reaching = chain.Reaching((_, _) => true);
        if (reaching.Divergent is not null)
            throw NotStochastic();
        _values = reaching.Solve(chain.Terms);
        Mean = Established(_values[0], reaching);

        StateSpace scratch = new(chain.Listed.Problem.Model);
        Drawn = [.. chain.States.Select(state => SamplingProbabilities(state, change, scratch))];
        _ratios = ForEveryDrawnJump(Ratio);
        _steps = ForEveryDrawnJump(Step);

        Work = PathsEndSoon() ? new(1, null, null) : Solve(0, _ => 1).Moment;
        (LimitMoment variance, Series[] variances) = Solve(2, MeanSquaredStep);
        _variances = variances;
        LimitMoment third = HigherMoment(3, variance);
        LimitMoment fourth = HigherMoment(4, third);
        Central = new Dictionary<int, LimitMoment>
        {
            [2] = variance,
            [3] = third,
            [4] = fourth,
        };
    }

    public SeriesChain Chain { get; }

    public bool IsCrude { get; }

    /// <summary>gamma, of order r.</summary>
    public LimitMoment Mean { get; }

    /// <summary>The expected transitions of a path; only the order is meant.</summary>
    public LimitMoment Work { get; }

    /// <summary>E|Y - gamma|^p for p = 2, 3 and 4. The variance has order s.</summary>
    public IReadOnlyDictionary<int, LimitMoment> Central { get; }

    /// <summary>P* for each state in which a path goes on; else empty.</summary>
    public Series[][] Drawn { get; }

    /// <summary>Tries ever more terms, until the leading ones no longer cancel.</summary>
    /// <exception cref="RefusalException">No proof can be had; the message says why.</exception>
    public static MomentOrders Of(MarkovProblem problem, string eps, SamplingScheme? scheme, RunControl control)
    {
        Func<SeriesChain, IChangeOfMeasure?> change = scheme switch
        {
            IndicatorScheme when problem.Measure.IsHitting => new Func<SeriesChain, IChangeOfMeasure?>(_ => null),
            ImportanceScheme { InTheLimit: Func<SeriesChain, IChangeOfMeasure> formula } => formula,
            _ => throw new LimitException(
                "it is neither crude sampling of gamma or reach, nor a change of measure that is given by a formula"
            ),
        };
        Func<int, IExpansion> expand = problem.Insight?.Expansions(eps)
            ?? throw new LimitException("a model in code gives its rates only as numbers");
        ListedChain listed = new(problem.On(expand(Series.MostTerms).Model), MostArcs / 10, control);
        if (listed.Rates.Entries > MostArcs)
            throw new LimitException($"the chain has more than {Figure.Count(MostArcs)} transitions");

        for (int terms = 2; ; terms *= 2)
        {
            try
            {
                SeriesChain chain = new(listed, expand(terms), control);
                return new(chain, change(chain));
            }
            catch (TooFewTerms) when (terms < Series.MostTerms && (double)listed.Rates.Entries * terms * terms * terms < MostArcs) { }
        }
    }

    /// <summary>Whether a down state can follow a jump.</summary>
    public bool IsUseful(int state, int jump) => !ValueAfter(state, jump).IsZero;

    /// <summary>The order of P* ratio^power for a jump.</summary>
    public long WeightOrder(int state, int jump, int power) => Drawn[state][jump].Order + (power * _ratios[state][jump].Order);

    /// <summary>The leading term of d.</summary>
    public Series StepOf(int state, int jump) => _steps[state][jump];

    private static LimitException NotStochastic() => new("the probabilities of a cycle add up to more than 1");

    private static LimitMoment Established(Series value, SeriesSystem system) =>
        value.IsKnown || value.IsZero ? new(value.Leading, null, system.Trap) : throw new TooFewTerms();

    private bool IsOpen(int state) => !Chain.Listed.IsDown(state) && !_values[state].IsZero;

    private Series ValueAfter(int state, int jump) => Chain.Target(state, jump) is int target and >= 0 ? _values[target] : default;

    private Series[] SamplingProbabilities(int state, IChangeOfMeasure? change, StateSpace scratch)
    {
        if (!IsOpen(state))
            return [];
        return change is null ? Chain.Probabilities[state] : Chain.Under(change, state, scratch);
    }

    private Series[][] ForEveryDrawnJump(Func<int, int, Series> valueOf) =>
        [.. Chain.States.Select(state => Drawn[state].Select((_, jump) => valueOf(state, jump)).ToArray())];

    private Series Ratio(int state, int jump)
    {
        if (IsCrude || !IsUseful(state, jump))
            return 1;
        if (!Drawn[state][jump].IsZero)
            return Chain.Probabilities[state][jump] / Drawn[state][jump];

        string from = Chain.Listed.States.Describe(state);
        string to = Chain.Listed.States.Describe(Chain.Target(state, jump));
        throw new InputException(
            $"the change of measure never draws the jump from {from} to {to}, "
                + "so it is biased, and robustness presumes that it is not; 'rareverify check' shows by how much"
        );
    }

    // The only jump that is drawn from a state changes nothing, which no number of terms could show.
    private Series Step(int state, int jump) =>
        Drawn[state][jump].IsZero || Drawn[state].Count(chance => !chance.IsZero) == 1
            ? default
            : ((_ratios[state][jump] * ValueAfter(state, jump)) - _values[state]).Leading;

    private Series MeanSquaredStep(int state) =>
        Series.Sum(Drawn[state].Select((chance, jump) => chance.Leading * _steps[state][jump] * _steps[state][jump]));

    // If jumps that are not rare lead from every state to an end, the work is bounded, and its large cycles need no solving.
    private bool PathsEndSoon()
    {
        IEnumerable<int> CommonJumps(int state) => Enumerable.Range(0, Drawn[state].Length).Where(jump => Drawn[state][jump].Order == 0);
        (int, long)[] CommonArcs(int state) =>
            [.. CommonJumps(state).Where(jump => IsUseful(state, jump)).Select(jump => (Chain.Target(state, jump), 0L))];
        bool MayEnd(int state) => !IsOpen(state) || CommonJumps(state).Any(jump => !IsUseful(state, jump));

        long[] endOrders = [.. Chain.States.Select(state => MayEnd(state) ? 0 : Series.Never)];
        Potentials toAnEnd = new([.. Chain.States.Select(CommonArcs)], endOrders);
        return toAnEnd.Orders.All(order => order == 0);
    }

    // A moment is infinite if the one below it is.
    private LimitMoment HigherMoment(int power, LimitMoment below) =>
        below.Divergent is null ? Solve(power, state => BurkholderSum(state, power)).Moment : below;

    private Series BurkholderSum(int state, int power) =>
        Series.Sum(Chain.JumpsOf(state).Where(jump => !_steps[state][jump].IsZero).Select(jump => BurkholderTerm(state, jump, power)));

    // P* d^2 (|d|^(p-2) + (ratio sqrt(v))^(p-2)). Only orders matter here, so every known term has the coefficient 1.
    private Series BurkholderTerm(int state, int jump, int power)
    {
        static Series OfOrder(long order, bool isKnown) => isKnown ? Series.Term(order, 1) : Series.Bounded(order);

        Series step = _steps[state][jump];
        Series varianceAfter = IsUseful(state, jump) ? _variances[Chain.Target(state, jump)] : default;
        long squareOrder = Drawn[state][jump].Order + (2 * step.Order);
        Series ofStep = OfOrder(squareOrder + ((power - 2) * step.Order), step.IsKnown);
        if (varianceAfter.IsZero)
            return ofStep;

        long deviationOrder = _ratios[state][jump].Order + (varianceAfter.Order / 2);
        return ofStep + OfOrder(squareOrder + ((power - 2) * deviationOrder), step.IsKnown && varianceAfter.IsKnown);
    }

    // Leading terms are enough for the weights, unless a pivot cancels.
    private (LimitMoment Moment, Series[] Values) Solve(int power, Func<int, Series> constant)
    {
        SeriesSystem System(Func<Series, Series> kept) =>
            Chain.System(
                (state, jump) =>
                    IsOpen(state) && IsUseful(state, jump) ? kept(Drawn[state][jump]) * kept(_ratios[state][jump]).Pow(power) : default,
                state => IsOpen(state) ? constant(state) : default
            );

        SeriesSystem system;
        try
        {
            system = System(series => series.Leading);
        }
        catch (TooFewTerms)
        {
            system = System(series => series);
        }

        if (system.Divergent is not null)
            return (new(default, system.Divergent, null), []);
        Series[] values = system.Solve(1);
        return (Established(values[0], system), values);
    }
}
