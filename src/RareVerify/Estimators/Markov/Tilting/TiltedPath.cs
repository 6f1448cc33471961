using System.Runtime.Intrinsics;
using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Measures;
using RareVerify.Models.Markov.Stepping;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Tilting;

/// <summary>
/// Draws one thread's paths under a <see cref="RateTilt"/>. The likelihood ratio is taken against the mixture of all the times at which
/// the tilt could have started, so it does not matter which of them was drawn.
/// </summary>
internal sealed class TiltedPath(MarkovProblem problem, RateTilt tilt, Walker walker)
{
    private readonly Stepper _stepper = Stepper.For(problem);
    private readonly ChannelLottery _own = new();
    private readonly ChannelLottery _tilted = new();
    private readonly double[] _logFactors = [.. tilt.Factors.Select(factor => Math.Log(factor))];
    private readonly bool _isDiscrete = problem.Model.IsDiscreteTime;
    private readonly bool _scoresAtEnd = problem.Measure.Form.Window == Window.AtTime;

    // For each slab, ln of the path's density there with the tilt over that without it.
    private readonly double[] _logGains = new double[tilt.Slabs];
    private double[] _tiltedRates = [];

    /// <summary>For a pilot run: the path stops once it has reached this importance.</summary>
    public (StateFunction Importance, double Goal)? Climb { get; init; }

    /// <summary>For a pilot run: takes the counts of each slab.</summary>
    public ChannelCounts[]? Counts { get; init; }

    /// <summary>The last path's highest importance, or its final one if the measure looks only at the end. Down is infinite.</summary>
    public double Progress { get; private set; }

    /// <summary>When it stopped.</summary>
    public double Time { get; private set; }

    public Node LastNode(ChainGraph graph) => graph.PassingNode(_stepper.State, _stepper.Fate);

    /// <summary>Follows a path to the time bound, or to its first down state unless only the end counts.</summary>
    /// <returns>Whether it stopped in a down state.</returns>
    public bool Draw()
    {
        Array.Clear(_logGains);
        _stepper.Load(problem.Initial);
        Time = 0;
        Progress = double.NegativeInfinity;
        int firstTilted = walker.Random.Choose(tilt.StartChances);
        double bound = _isDiscrete ? Math.Floor(walker.TimeBound) : walker.TimeBound;
        bool goesOn = GoesOn();
        for (int slab = 0; slab < tilt.Slabs && goesOn; slab++)
        {
            double end = slab + 1 == tilt.Slabs ? bound : bound * (slab + 1) / tilt.Slabs;
            end = _isDiscrete ? Math.Floor(end) : end;
            while (goesOn && Jump(slab, end, slab >= firstTilted))
                goesOn = GoesOn();
        }

        return _stepper.Fate == Fate.Down;
    }

    /// <summary>For each slab, its start's part of the mixture's density, over the chain's own.</summary>
    public WideDouble[] MixtureTerms()
    {
        WideDouble[] terms = new WideDouble[tilt.Slabs];
        double logGain = 0;
        for (int slab = tilt.Slabs - 1; slab >= 0; slab--)
        {
            logGain += _logGains[slab];
            terms[slab] = tilt.StartChances[slab] * WideDouble.Exp(Math.Max(logGain, -1e6));
        }

        return terms;
    }

    private bool GoesOn()
    {
        if (Climb is (StateFunction importance, double goal))
        {
            double height = _stepper.Fate == Fate.Down ? double.PositiveInfinity : importance(_stepper.State);
            Progress = _scoresAtEnd ? height : Math.Max(Progress, height);
            if (!_scoresAtEnd && height >= goal)
                return false;
        }

        return _scoresAtEnd || _stepper.Fate == Fate.Open;
    }

    // Stays in the state, and jumps unless the slab ends first. A stay has no memory, so the next slab draws its own.
    private bool Jump(int slab, double end, bool isTilted)
    {
        walker.CountTransition();
        double[] rates = _stepper.Rates;
        double ownTotal = _own.Fill(rates);
        double tiltedTotal = _tilted.Fill(TiltedRates(rates));
        if (double.IsNaN(ownTotal))
            throw _stepper.Diagnosis(_stepper.State);
        double total = isTilted ? tiltedTotal : ownTotal;
        double staying = _isDiscrete ? _stepper.StayingWeight : 0;
        double stay = total == 0 ? double.PositiveInfinity : walker.QuickStay(_isDiscrete ? 1 + (staying / total) : 1 / total);
        bool jumps = Time + stay <= end;
        double spent = jumps ? stay : end - Time;
        Time = jumps ? Time + stay : end;
        if (total == 0)
            return false;

        // In discrete time the tilted weights are scaled to add up to 1, at every step.
        double scale = _isDiscrete ? staying + tiltedTotal : 1;
        _logGains[slab] -= spent * (_isDiscrete ? LogOfRatio(tiltedTotal, ownTotal, staying) : tiltedTotal - ownTotal);
        int channel = jumps ? (isTilted ? _tilted : _own).ChannelAt(walker.Random.Uniform() * total) : -1;
        if (Counts is not null)
            Count(Counts[slab], rates, spent / scale, channel);
        if (!jumps)
            return false;

        _logGains[slab] += channel < _logFactors.Length ? _logFactors[channel] : 0;
        _stepper.Fire(channel);
        return true;
    }

    private static double LogOfRatio(double top, double bottom, double addedToBoth) =>
        top > bottom
            ? NearZero.Log1P((top - bottom) / (bottom + addedToBoth))
            : -NearZero.Log1P((bottom - top) / (top + addedToBoth));

    private static void Count(ChannelCounts counts, double[] rates, double exposure, int fired)
    {
        for (int channel = 0; channel < Math.Min(rates.Length, counts.Fired.Length); channel++)
        {
            counts.Expected[channel] += rates[channel] * exposure;
            counts.Fired[channel] += channel == fired ? 1 : 0;
        }
    }

    private double[] TiltedRates(double[] rates)
    {
        if (_tiltedRates.Length != rates.Length)
            _tiltedRates = new double[rates.Length];
        double[] factors = tilt.Factors;
        int shared = Math.Min(rates.Length, factors.Length);
        for (int channel = 0; channel < shared; channel += Stepper.Lanes)
            (Vector256.LoadUnsafe(ref rates[channel]) * Vector256.LoadUnsafe(ref factors[channel])).StoreUnsafe(ref _tiltedRates[channel]);
        for (int channel = shared; channel < rates.Length; channel++)
            _tiltedRates[channel] = rates[channel];
        return _tiltedRates;
    }
}
