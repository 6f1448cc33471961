using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Regenerative.Laws;

/// <summary>
/// Estimator 5, with no loop over 1/p cycles. Sequences of resampled cycles are drawn up to a horizon of a few dozen, and the
/// geometric number of cycles is summed over and not drawn: the m-th partial sum weighs p (1 - p)^m. Past the horizon the sum
/// has forgotten its start, and its tail falls at the rate theta that solves E[e^(theta tau)] = 1 / (1 - p) on the cycles seen.
/// </summary>
internal sealed class Bootstrap
{
    // In the mean length of the cycle that covers a given moment, and at most so many cycles.
    private const double Horizon = 10,
        MostCycles = 400;

    private readonly (double Time, int Before, int Group)[] _sums;
    private readonly (int Count, int Group)[] _sequences;
    private readonly double _step,
        _covering,
        _mean,
        _horizon;

    /// <param name="cycles">From all of a run's cycles.</param>
    /// <param name="cycleCount">Their number.</param>
    /// <param name="step">The length of a step of a discrete-time chain; else 0.</param>
    /// <param name="random">For the resampling.</param>
    public Bootstrap(CycleEstimates cycles, long cycleCount, double step, RandomStream random)
    {
        _step = step;
        _covering = cycles.ComingBack(2) / cycles.ComingBack(1);
        _mean = cycles.ComingBack(1) / cycles.ComingBack(0);
        _horizon = Math.Min(Horizon * _covering, MostCycles * _mean);
        _sequences = new (int, int)[cycles.Returning is [] ? 0 : TimeHistogram.Groups * Math.Clamp(cycleCount / 1250, 8, 256)];
        Weights lengths = new([.. cycles.Returning.Select(atom => atom.Weight)]);
        List<(double, int, int)> sums = [];
        for (int sequence = 0; sequence < _sequences.Length; sequence++)
        {
            (int count, int group) = (0, sequence % TimeHistogram.Groups);
            for (double time = 0; time <= _horizon; time += cycles.Returning[random.Choose(lengths)].Time)
                sums.Add((time, count++, group));
            _sequences[sequence] = (count, group);
        }

        _sums = [.. sums.OrderBy(sum => sum.Item1)];
    }

    private double[] Times => field ??= [.. _sums.Select(sum => sum.Time)];

    /// <summary>The paper's own step 2. A sum of more than 32 cycles is drawn from its first three moments (Cornish-Fisher).</summary>
    public static EmpiricalLaw Plain(CycleEstimates cycles, long draws, double unit, RandomStream random)
    {
        (Weights returning, Weights failing) = (
            new([.. cycles.Returning.Select(atom => atom.Weight)]),
            new([.. cycles.Failing.Select(atom => atom.Weight)])
        );
        Moments one = Moments.FromRaw(Raw(1), Raw(2), Raw(3), 0);
        WideDouble exposure = NearZero.MinusLog1M(cycles.P);
        return new([.. Enumerable.Range(0, (int)draws).Select(_ => unit * (Sum() + cycles.Failing[random.Choose(failing)].Time))]);

        double Raw(int power) => cycles.ComingBack(power) / cycles.ComingBack(0);

        WideDouble Sum()
        {
            WideDouble count = cycles.Returning is [] || cycles.P >= 1 ? 0 : random.Exponential() / exposure;
            count = count < 1e15 ? Math.Floor(count.ToDouble()) : count;
            if (count <= 32)
                return Enumerable.Range(0, (int)count.ToDouble()).Sum(_ => cycles.Returning[random.Choose(returning)].Time);
            double z = NormalLaw.UpperQuantile(random.Uniform());
            return WideDouble.Max(
                0,
                (count * one.Mean)
                    + (one.Variance > 0 ? ((count * one.Variance).Sqrt() * z) + (one.Third / one.Variance * ((z * z) - 1) / 6) : 0)
            );
        }
    }

    /// <summary>Whether a time lies past a horizon that was cut short, and yet too near for the sum to have forgotten its start.</summary>
    public bool CannotReach(WideDouble time) => _horizon < Horizon * _covering && time > _horizon && time < 200 * _covering;

    /// <summary>The law for these estimates. The jackknife leaves a group of sequences out too, and stretches the rest to its own mean.</summary>
    public ITimeLaw Law(CycleEstimates cycles) =>
        new ConvolvedLaw(cycles.Failing, cycles.Returning is [] || cycles.P >= 1 ? null : new GeometricSum(this, cycles));

    // Newton's method from above, where Jensen's inequality puts the first guess.
    private static WideDouble DecayRate(CycleEstimates cycles)
    {
        (double p, double share) = (cycles.P.ToDouble(), cycles.ComingBack(0));
        if (p < 1e-12)
            return cycles.P * share / cycles.ComingBack(1);

        double rate = Math.Min(-NearZero.Log1P(-p) * share / cycles.ComingBack(1), 100 / cycles.Returning.Max(atom => atom.Time));
        for (double step = rate; step > 1e-7 * rate; rate -= step)
        {
            (double excess, double slope) = (-share * p / (1 - p), 0);
            foreach ((double time, double weight) in cycles.Returning)
            {
                double growth = NearZero.ExpM1(rate * time);
                (excess, slope) = (excess + (weight * growth), slope + (weight * time * (1 + growth)));
            }

            step = excess / slope;
        }

        return rate;
    }

    private sealed class GeometricSum : ITimeLaw
    {
        private readonly double[] _times;

        // In units of p: the weight of the sums before each, and from each on the weight and the weight times the time.
        private readonly double[] _before,
            _after,
            _timeAfter;
        private readonly double _step,
            _stretch,
            _horizon,
            _beyond;
        private readonly WideDouble _p,
            _rate;

        public GeometricSum(Bootstrap drawn, CycleEstimates cycles)
        {
            (_p, _rate, _horizon, _stretch) = (
                cycles.P,
                DecayRate(cycles),
                drawn._horizon,
                cycles.ComingBack(1) / cycles.ComingBack(0) / drawn._mean
            );
            _step = drawn._step;
            double kept = drawn._sequences.Count(sequence => sequence.Group != cycles.LeftOut),
                logSurvival = NearZero.Log1P(-cycles.P.ToDouble());
            double[] survival =
            [
                .. Enumerable
                    .Range(0, 1 + drawn._sequences.Max(sequence => sequence.Count))
                    .Select(count => Math.Exp(count * logSurvival) / kept),
            ];
            _beyond = drawn._sequences.Where(sequence => sequence.Group != cycles.LeftOut).Sum(sequence => survival[sequence.Count]);

            int sums = drawn._sums.Length;
            (_times, _before, _after, _timeAfter) = (drawn.Times, new double[sums + 1], new double[sums + 1], new double[sums + 1]);
            double Weight(int sum) => drawn._sums[sum].Group == cycles.LeftOut ? 0 : survival[drawn._sums[sum].Before];
            for (int first = 0, last = sums - 1; first < sums; first++, last--)
            {
                (_before[first + 1], _after[last], _timeAfter[last]) = (
                    _before[first] + Weight(first),
                    _after[last + 1] + Weight(last),
                    _timeAfter[last + 1] + (Weight(last) * _times[last])
                );
            }
        }

        // In discrete time the law is joined up between whole steps, or the least stretch would move a whole step's mass across a time.
        public Tails At(WideDouble time)
        {
            if (_step == 0 || time >= _stretch * _horizon)
                return Stepwise(time);
            double steps = time.ToDouble() / _stretch / _step,
                whole = Math.Floor(steps + 1e-9),
                part = Math.Max(0, steps - whole);
            (Tails below, Tails above) = (Stepwise(whole * _step * _stretch), Stepwise((whole + 1) * _step * _stretch));
            return new(((1 - part) * below.Lower) + (part * above.Lower), ((1 - part) * below.Upper) + (part * above.Upper));
        }

        private Tails Stepwise(WideDouble time)
        {
            (int passed, WideDouble exposure) = Place(time);
            return new(
                (_p * _before[passed]) + (_beyond * NearZero.OneMinusExp(exposure)),
                (_p * _after[passed]) + (_beyond * WideDouble.Exp(-exposure.ToDouble()))
            );
        }

        public WideDouble Excess(WideDouble time)
        {
            (int passed, WideDouble exposure) = Place(time);
            return (_p * ((_stretch * _timeAfter[passed]) - (time * _after[passed])))
                + (_beyond * (WideDouble.Max(0, (_stretch * _horizon) - time) + (WideDouble.Exp(-exposure.ToDouble()) / _rate)));
        }

        // How many sums lie at or below a time, and the rate times how far it lies past the horizon.
        private (int Passed, WideDouble Exposure) Place(WideDouble time) =>
            time >= _stretch * _horizon
                ? (_times.Length, _rate * (time - (_stretch * _horizon)))
                : (~Array.BinarySearch(_times, Math.BitIncrement((time.ToDouble() / _stretch * (1 + 1e-9)) + double.Epsilon)), 0);
    }
}
