using RareVerify.Exact.Markov.Transient;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact.Markov.FailureTime;

/// <summary>The exact law of T, the time to the first down state.</summary>
/// <param name="chain">Listed up to its down states.</param>
/// <param name="method">A solver for times, if the user has chosen one.</param>
/// <param name="control">Cancellation.</param>
internal sealed class TimeDistribution(ListedChain chain, string? method, RunControl control) : IFailureTimeLaw
{
    // Below this, an error in the tail moves a quantile by a thousand times as much.
    private const double LeastElasticity = 1e-3;
    private const int MostStatesSquared = 500;

    private readonly UntimedMeasures _untimed = new(chain, new(null, control.Quiet()));

    /// <summary>The solver of the latest time-bounded value.</summary>
    public string Method { get; private set; } = method ?? TimedMeasures.Uniformisation;

    public WideDouble Mean => Means[0];

    /// <summary>E[T^2]. A path earns twice its mean time left in each unit of time; in discrete time, 1 less.</summary>
    public WideDouble SecondMoment => SecondMoments[0];

    private ApproximationLimits Limits => field ??= new(chain, this, control);

    private bool IsDiscrete => chain.Problem.Model.IsDiscreteTime;

    private WideDouble[] SecondMoments => field ??= _untimed.UntilDown(state => (2 * Means[state]) - (IsDiscrete ? 1 : 0));

    private WideDouble[] Means => field ??= _untimed.UntilDown(_ => 1);

    /// <summary>P(T &lt;= t).</summary>
    public WideDouble Below(WideDouble time) => Solve(new(TimedScore.FirstPassage, time, chain.DownIndicator()));

    public WideDouble? LimitOf(Approximation approximation, WideDouble time) => Limits.At(approximation, time);

    /// <summary>P(T &gt; t), from the states that are still up, and not as a complement.</summary>
    public WideDouble Above(WideDouble time) => Expected(time, state => chain.IsDown(state) ? 0 : 1);

    /// <summary>The least t with P(T &lt;= t) at least the probability.</summary>
    public WideDouble Quantile(Tails probability)
    {
        if (chain.IsDown(0))
            return 0;
        if (!Mean.IsFinite && _untimed.Reach()[0] is WideDouble ever && ever <= probability.Lower * (1 + 1e-9))
            return ever < probability.Lower * (1 - 1e-9) ? WideDouble.Infinity : throw Flat();

        // The upper tail needs squaring where the time is huge, which a large chain does not allow.
        return probability.Upper >= (chain.Count > MostStatesSquared ? 1e-3 : 0.1)
            ? Quantile(Below, probability.Lower, isUpper: false)
            : Quantile(Above, probability.Upper, isUpper: true);
    }

    /// <summary>E[T | T &gt; quantile]: the quantile, and the mean time left from wherever a path that is still up may be.</summary>
    public WideDouble TailExpectation(Tails probability)
    {
        if (!Mean.IsFinite || Mean.IsZero)
            return Mean;
        (WideDouble quantile, WideDouble longest) = (Quantile(probability), Means.Max());
        if (TimedMeasures.SettledAverage(chain, quantile, [.. Means.Select(mean => mean / longest)], control) is WideDouble settled)
            return quantile + (longest * settled);
        return Above(quantile) is { IsZero: false } alive
            ? quantile + (longest * Expected(quantile, state => Means[state] / longest) / alive)
            : quantile;
    }

    private static LimitException Flat() =>
        new("the distribution is too flat at this probability for its quantile to keep the oracle's accuracy");

    private WideDouble Quantile(Func<WideDouble, WideDouble> tail, WideDouble probability, bool isUpper)
    {
        WideDouble scale = Mean.IsFinite ? Mean : 1 / chain.Rates.Total(0),
            guess = scale * (isUpper ? -probability.Log() : NearZero.MinusLog1M(probability));
        if (IsDiscrete)
            return WholeSteps(time => isUpper ? tail(time) <= probability * (1 + 1e-13) : tail(time) >= probability * (1 - 1e-13), guess);

        WideDouble root = Root.OfTail(tail, probability, isUpper, guess);
        return
            Math.Abs((tail(1.01 * root) / probability).Log()) >= 0.01 * LeastElasticity
            && Math.Abs((tail(root / 1.01) / probability).Log()) >= 0.01 * LeastElasticity
            ? root
            : throw Flat();
    }

    private static WideDouble WholeSteps(Func<WideDouble, bool> hasReached, WideDouble guess)
    {
        static WideDouble Floor(WideDouble time) => time < 1e15 ? Math.Floor(time.ToDouble()) : time;
        (WideDouble below, WideDouble above) = (0, Floor(guess) + 1);
        for (WideDouble factor = 2; !hasReached(above); factor *= 2)
            (below, above) = (above, above * factor);
        while (above - below > WideDouble.Max(1, 1e-12 * above))
        {
            WideDouble middle = Floor((below + above) / 2);
            (below, above) = hasReached(middle) ? (below, middle) : (middle, above);
        }

        return above;
    }

    private WideDouble Expected(WideDouble time, Func<int, WideDouble> score) =>
        Solve(new(TimedScore.AtTime, time, [.. Enumerable.Range(0, chain.Count).Select(score)]));

    private WideDouble Solve(TimedQuestion question)
    {
        StateValues found = TimedMeasures.Solve(chain, question, method, everyState: false, control.Quiet());
        Method = found.Method;
        return found.Values[0];
    }
}
