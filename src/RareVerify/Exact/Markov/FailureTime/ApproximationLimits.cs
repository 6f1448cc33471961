using System.Diagnostics;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact.Markov.FailureTime;

/// <summary>What each estimator of the time to failure tends to as its cycles grow many. Its distance from the exact law is the method's own bias.</summary>
internal sealed class ApproximationLimits(ListedChain chain, TimeDistribution exact, RunControl control)
{
    private const int MostStatesConvolved = 600;

    private CycleMoments Cycle => field ??= CycleMoments.Of(chain, control);

    /// <summary>The limit of the estimated P(T &lt;= t); null where it is out of reach.</summary>
    public WideDouble? At(Approximation approximation, WideDouble time) =>
        approximation switch
        {
            Approximation.None => exact.Below(time),
            Approximation.Exponential => NearZero.OneMinusExp(time / exact.Mean),
            Approximation.Gamma => GammaFit(time),
            Approximation.Convolution or Approximation.Corrected when Cycle.Returning[0].IsZero => exact.Below(time),
            Approximation.Convolution => Convolved(Cycle.P / Cycle.Returning[1], 0, time),
            Approximation.Corrected => CorrectedConvolution(time),
            _ => throw new UnreachableException(),
        };

    /// <summary>
    /// theta to the third power of p, and -ln((1 - p) c(p)) with ln c to the second (Blanchet and Glynn 2007). The series are found
    /// here by substitution, and not from the printed coefficients that the estimator uses.
    /// </summary>
    public static (WideDouble Rate, WideDouble Deficit) Corrected(CycleMoments cycle)
    {
        // In units of the mean length of a cycle that comes back. A polynomial in p is its coefficients up to p^3.
        WideDouble mean = cycle.Returning[1] / cycle.Returning[0];
        double Moment(int power) => (cycle.Returning[power] / cycle.Returning[0] / mean.Pow(power)).ToDouble();
        static double[] Times(double[] left, double[] right) =>
            [.. Enumerable.Range(0, 4).Select(power => Enumerable.Range(0, power + 1).Sum(own => left[own] * right[power - own]))];
        static double[] Mix(params (double Factor, double[] Terms)[] parts) =>
            [.. Enumerable.Range(0, 4).Select(power => parts.Sum(part => part.Factor * part.Terms[power]))];

        // Phi(theta) = 1 / (1 - p), where Phi = 1 + theta + m2 theta^2 / 2 + m3 theta^3 / 6.
        double[] odds = [0, 1, 1, 1],
            theta = odds;
        for (int round = 0; round < 2; round++)
            theta = Mix((1, odds), (-Moment(2) / 2, Times(theta, theta)), (-Moment(3) / 6, Times(theta, Times(theta, theta))));

        // 1 / c = (1 - p)^2 (theta / p) Phi'(theta) = 1 + x, and ln(1 + x) = x - x^2 / 2 to this order.
        double[] inverse = Times(
            Times([1, -2, 1, 0], [.. theta[1..], 0]),
            Mix((1, [1, 0, 0, 0]), (Moment(2), theta), (Moment(3) / 2, Times(theta, theta)))
        );
        WideDouble p = cycle.P;
        return (
            p * (theta[1] + (p * (theta[2] + (p * theta[3])))) / mean,
            NearZero.MinusLog1M(p) + (p * (inverse[1] + (p * (inverse[2] - (inverse[1] * inverse[1] / 2)))))
        );
    }

    private WideDouble GammaFit(WideDouble time)
    {
        WideDouble variance = exact.SecondMoment - exact.Mean.Pow(2);
        return GammaLaw.At((exact.Mean.Pow(2) / variance).ToDouble(), time * exact.Mean / variance).Lower;
    }

    private WideDouble? CorrectedConvolution(WideDouble time) =>
        Corrected(Cycle) is (WideDouble rate, WideDouble deficit) && rate > 0 && deficit >= 0 ? Convolved(rate, deficit, time) : null;

    // E[1 - e^-(deficit + rate (t - V)); V <= t], where V is the length of a cycle that goes down.
    private WideDouble? Convolved(WideDouble rate, WideDouble deficit, WideDouble time)
    {
        // Far beyond V, only E[e^(rate V)] matters, and three terms give it to about 1e-8.
        WideDouble[] moments = [.. Cycle.Failing.Select(moment => moment / Cycle.P)];
        WideDouble longest = moments[3] / moments[2];
        if (
            time > 50 * longest
            && rate * longest < 0.01
            && rate * (moments[1] + (rate * ((moments[2] / 2) + (rate * moments[3] / 6)))) is WideDouble excess
        )
        {
            return NearZero.OneMinusExp(deficit + (rate * time) - (excess < 1e-20 ? excess : NearZero.Log1P(excess.ToDouble())));
        }

        if (chain.Problem.Model.IsDiscreteTime || chain.Count > MostStatesConvolved)
            return null;

        LastCycle model = new(chain, rate, NearZero.OneMinusExp(deficit), WideDouble.Exp(-deficit.ToDouble()));
        return LimitException.OrNull<WideDouble?>(() =>
            ChainOracle
                .Solve(new MarkovProblem(model, state => state[0] == LastCycle.Done, Measure.Unreliability(time)), new(), control.Quiet())
                .Value / Cycle.P
        );
    }

    // One cycle, which on going down is either done at once or waits an exponential time.
    private sealed class LastCycle(ListedChain chain, WideDouble rate, WideDouble atOnce, WideDouble waits) : IMarkovModel
    {
        public const int Done = -1,
            Waiting = -2,
            Returned = -3;

        public bool IsDiscreteTime => false;

        public IReadOnlyList<StateVariable> Variables { get; } = [new("state", Returned, chain.Count, 0)];

        public void AddTransitions(ReadOnlySpan<int> state, Transitions transitions)
        {
            if (state[0] == Waiting)
                transitions.Add(rate)[0] = Done;
            for (int jump = 0; state[0] >= 0 && jump < chain.Rates.Targets(state[0]).Length; jump++)
            {
                (int target, WideDouble own) = (chain.Rates.Targets(state[0])[jump], chain.Rates.Rates(state[0])[jump]);
                transitions.Add(chain.IsDown(target) ? own * waits : own)[0] =
                    chain.IsDown(target) ? Waiting
                    : target == 0 ? Returned
                    : target;
                transitions.Add(chain.IsDown(target) ? own * atOnce : 0)[0] = Done;
            }
        }
    }
}
