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
    // The horizon is so many length-biased mean cycles, and at most so many plain mean ones.
    private const double FullHorizon = 10,
        MostCycles = 400;

    // The plain bootstrap adds up to so many cycles one by one.
    private const int MostSummed = 32;

    // Of all sequences together, in rising order of time.
    private readonly PartialSum[] _sums;
    private readonly Sequence[] _sequences;
    private readonly double _step,
        _meanReturnTime,
        _horizon;

    // E[tau^2] / E[tau]: the mean length of the cycle that covers a given moment.
    private readonly double _lengthBiasedMean;

    /// <param name="cycles">From all of a run's cycles.</param>
    /// <param name="cycleCount">Their number.</param>
    /// <param name="step">The length of a step of a discrete-time chain; else 0.</param>
    /// <param name="random">For the resampling.</param>
    public Bootstrap(CycleEstimates cycles, long cycleCount, double step, RandomStream random)
    {
        _step = step;
        _lengthBiasedMean = cycles.ComingBack(2) / cycles.ComingBack(1);
        _meanReturnTime = cycles.MeanReturnTime;
        _horizon = Math.Min(FullHorizon * _lengthBiasedMean, MostCycles * _meanReturnTime);

        long sequencesPerGroup = cycles.Returning is [] ? 0 : Math.Clamp(cycleCount / 1250, 8, 256);
        _sequences = new Sequence[TimeHistogram.Groups * sequencesPerGroup];
        Weights returning = WeightsOf(cycles.Returning);
        List<PartialSum> sums = [];
        for (int sequence = 0; sequence < _sequences.Length; sequence++)
        {
            int group = sequence % TimeHistogram.Groups;
            int count = 0;
            double time = 0;
            while (time <= _horizon)
            {
                sums.Add(new(time, count, group));
                time += cycles.Returning[random.Choose(returning)].Time;
                count++;
            }

            _sequences[sequence] = new(count, group);
        }

        _sums = [.. sums.OrderBy(sum => sum.Time)];
    }

    private double[] Times => field ??= [.. _sums.Select(sum => sum.Time)];

    /// <summary>The paper's own step 2. A sum of more than 32 cycles is drawn from its first three moments (Cornish-Fisher).</summary>
    public static EmpiricalLaw Plain(CycleEstimates cycles, long draws, double unit, RandomStream random)
    {
        Weights returning = WeightsOf(cycles.Returning);
        Weights failing = WeightsOf(cycles.Failing);
        Moments oneCycle = Moments.FromRaw(cycles.ReturnTimeMoment(1), cycles.ReturnTimeMoment(2), cycles.ReturnTimeMoment(3), 0);
        WideDouble hazardPerCycle = NearZero.MinusLog1M(cycles.P);
        return new([.. Enumerable.Range(0, (int)draws).Select(_ => DrawTimeToFailure())]);

        WideDouble DrawTimeToFailure()
        {
            WideDouble returningTime = DrawSum(DrawReturnCount());
            double failingTime = cycles.Failing[random.Choose(failing)].Time;
            return unit * (returningTime + failingTime);
        }

        // Geometric, as the whole part of an exponential. A huge count has no fraction to drop.
        WideDouble DrawReturnCount()
        {
            if (NeverReturns(cycles))
                return 0;
            WideDouble count = random.Exponential() / hazardPerCycle;
            return count < 1e15 ? Math.Floor(count.ToDouble()) : count;
        }

        WideDouble DrawSum(WideDouble count) =>
            count <= MostSummed
                ? Enumerable.Range(0, (int)count.ToDouble()).Sum(_ => cycles.Returning[random.Choose(returning)].Time)
                : CornishFisherSum(oneCycle, count, NormalLaw.UpperQuantile(random.Uniform()));
    }

    /// <summary>Whether a time lies past a horizon that was cut short, and yet too near for the sum to have forgotten its start.</summary>
    public bool CannotReach(WideDouble time)
    {
        bool isCutShort = _horizon < FullHorizon * _lengthBiasedMean;
        return isCutShort && time > _horizon && time < 200 * _lengthBiasedMean;
    }

    /// <summary>
    /// The law for these estimates. The jackknife leaves a group of sequences out too, and stretches the rest to its own mean.
    /// </summary>
    public ITimeLaw Law(CycleEstimates cycles) =>
        new ConvolvedLaw(cycles.Failing, NeverReturns(cycles) ? null : new GeometricSum(this, cycles));

    private static bool NeverReturns(CycleEstimates cycles) => cycles.Returning is [] || cycles.P >= 1;

    private static Weights WeightsOf(Atom[] atoms) => new([.. atoms.Select(atom => atom.Weight)]);

    // n mu + sqrt(n sigma^2) z + (mu3 / sigma^2) (z^2 - 1) / 6, for n cycles and a standard normal z.
    private static WideDouble CornishFisherSum(Moments oneCycle, WideDouble count, double normal)
    {
        WideDouble sum = count * oneCycle.Mean;
        if (oneCycle.Variance > 0)
        {
            WideDouble spread = (count * oneCycle.Variance).Sqrt() * normal;
            WideDouble skew = oneCycle.Third / oneCycle.Variance * ((normal * normal) - 1) / 6;
            sum += spread + skew;
        }

        return WideDouble.Max(0, sum);
    }

    // Newton's method from above, where Jensen's inequality puts the first guess.
    private static WideDouble DecayRate(CycleEstimates cycles)
    {
        double failureProbability = cycles.P.ToDouble();
        double returningShare = cycles.ComingBack(0);
        if (failureProbability < 1e-12)
            return cycles.P * returningShare / cycles.ComingBack(1);

        double jensenBound = -NearZero.Log1P(-failureProbability) * returningShare / cycles.ComingBack(1);
        double overflowBound = 100 / cycles.Returning.Max(atom => atom.Time);
        double rate = Math.Min(jensenBound, overflowBound);
        double step = rate;
        while (step > 1e-7 * rate)
        {
            // E[e^(rate tau) - 1] - p / (1 - p) and its derivative, both times the returning share.
            double residual = -returningShare * failureProbability / (1 - failureProbability);
            double slope = 0;
            foreach ((double time, double weight) in cycles.Returning)
            {
                double growth = NearZero.ExpM1(rate * time);
                residual += weight * growth;
                slope += weight * time * (1 + growth);
            }

            step = residual / slope;
            rate -= step;
        }

        return rate;
    }

    // The time that the first so many cycles of a sequence take. The group is the jackknife's.
    private readonly record struct PartialSum(double Time, int Cycles, int Group);

    // So many cycles took it past the horizon.
    private readonly record struct Sequence(int Cycles, int Group);

    // The law of the time spent in the cycles that come back.
    private sealed class GeometricSum : ITimeLaw
    {
        private readonly double[] _times;

        // In units of p: the weight of the sums before each, and from each on the weight and the weight times the time.
        private readonly double[] _weightBefore,
            _weightFrom,
            _weightedTimeFrom;
        private readonly double _step,
            _stretch,
            _stretchedHorizon,
            _massPastHorizon;
        private readonly WideDouble _failureProbability,
            _decayRate;

        public GeometricSum(Bootstrap drawn, CycleEstimates cycles)
        {
            _failureProbability = cycles.P;
            _decayRate = DecayRate(cycles);
            _step = drawn._step;
            _stretch = cycles.MeanReturnTime / drawn._meanReturnTime;
            _stretchedHorizon = _stretch * drawn._horizon;
            _times = drawn.Times;

            double[] survival = SurvivalPerSequence(drawn._sequences, cycles);
            IEnumerable<Sequence> kept = drawn._sequences.Where(sequence => sequence.Group != cycles.LeftOut);
            _massPastHorizon = kept.Sum(sequence => survival[sequence.Cycles]);

            int sums = drawn._sums.Length;
            double Weight(int sum) => drawn._sums[sum].Group == cycles.LeftOut ? 0 : survival[drawn._sums[sum].Cycles];
            _weightBefore = new double[sums + 1];
            for (int sum = 0; sum < sums; sum++)
                _weightBefore[sum + 1] = _weightBefore[sum] + Weight(sum);

            _weightFrom = new double[sums + 1];
            _weightedTimeFrom = new double[sums + 1];
            for (int sum = sums - 1; sum >= 0; sum--)
            {
                double weight = Weight(sum);
                _weightFrom[sum] = _weightFrom[sum + 1] + weight;
                _weightedTimeFrom[sum] = _weightedTimeFrom[sum + 1] + (weight * _times[sum]);
            }
        }

        // In discrete time the law is joined up between whole steps, or the least stretch would move a whole step's mass across a time.
        public Tails At(WideDouble time)
        {
            if (_step == 0 || time >= _stretchedHorizon)
                return Stepwise(time);

            double steps = time.ToDouble() / _stretch / _step;
            double wholeSteps = Math.Floor(steps + 1e-9);
            double fraction = Math.Max(0, steps - wholeSteps);
            Tails below = Stepwise(wholeSteps * _step * _stretch);
            Tails above = Stepwise((wholeSteps + 1) * _step * _stretch);
            WideDouble lower = ((1 - fraction) * below.Lower) + (fraction * above.Lower);
            WideDouble upper = ((1 - fraction) * below.Upper) + (fraction * above.Upper);
            return new(lower, upper);
        }

        public WideDouble Excess(WideDouble time)
        {
            int passed = SumsUpTo(time);
            WideDouble ofSums = _failureProbability * ((_stretch * _weightedTimeFrom[passed]) - (time * _weightFrom[passed]));
            WideDouble untilHorizon = WideDouble.Max(0, _stretchedHorizon - time);
            WideDouble afterHorizon = WideDouble.Exp(-HazardPastHorizon(time).ToDouble()) / _decayRate;
            return ofSums + (_massPastHorizon * (untilHorizon + afterHorizon));
        }

        // (1 - p)^m for each number m of cycles, over the number of sequences that the jackknife keeps.
        private static double[] SurvivalPerSequence(Sequence[] sequences, CycleEstimates cycles)
        {
            double kept = sequences.Count(sequence => sequence.Group != cycles.LeftOut);
            double logSurvival = NearZero.Log1P(-cycles.P.ToDouble());
            int mostCycles = sequences.Max(sequence => sequence.Cycles);
            return [.. Enumerable.Range(0, 1 + mostCycles).Select(count => Math.Exp(count * logSurvival) / kept)];
        }

        private Tails Stepwise(WideDouble time)
        {
            int passed = SumsUpTo(time);
            WideDouble hazard = HazardPastHorizon(time);
            WideDouble lower = (_failureProbability * _weightBefore[passed]) + (_massPastHorizon * NearZero.OneMinusExp(hazard));
            WideDouble upper = (_failureProbability * _weightFrom[passed]) + (_massPastHorizon * WideDouble.Exp(-hazard.ToDouble()));
            return new(lower, upper);
        }

        // How many sums lie at or below a time.
        private int SumsUpTo(WideDouble time)
        {
            if (time >= _stretchedHorizon)
                return _times.Length;

            // A little above it, so that a sum that equals the time but for rounding counts, and the search meets no equal.
            double justAbove = Math.BitIncrement((time.ToDouble() / _stretch * (1 + 1e-9)) + double.Epsilon);
            return ~Array.BinarySearch(_times, justAbove);
        }

        // The cumulative hazard of the exponential tail, which starts at the horizon.
        private WideDouble HazardPastHorizon(WideDouble time) => time >= _stretchedHorizon ? _decayRate * (time - _stretchedHorizon) : 0;
    }
}
