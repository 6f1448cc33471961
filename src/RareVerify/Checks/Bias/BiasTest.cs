using RareVerify.Numerics;

namespace RareVerify.Checks.Bias;

/// <summary>Which true means a sample rules out, by its moments or by betting: the p-value of <c>bias</c>, and its interval.</summary>
internal sealed class BiasTest
{
    private readonly Evidence _evidence;
    private readonly MeanTest _byMoments;
    private readonly BettingTest? _byBetting;

    // Whether the miss could come from values too rare to have been drawn, so that the moments cannot fail it.
    private readonly bool _isMissDoubted;

    public BiasTest(Evidence evidence, double significance)
    {
        _evidence = evidence;
        _byMoments = MeanTest.Of(evidence, significance);
        bool canBet = evidence.Sample.IsNeverNegative && evidence.Exact >= 0 && !evidence.Trust.RestsOnStrayHits;
        _byBetting = canBet ? new(evidence.Sample) : null;
        _isMissDoubted = evidence.ExactMoments is null && evidence.Trust.MayLackRareValues;

        WideDouble nearest = evidence.Deviation.NearestAllowedMean;
        bool isAllowed = nearest == evidence.Summary.Mean;
        double byMoments = isAllowed || _isMissDoubted ? 1 : _byMoments.ChanceAt(nearest);
        PValue = Math.Min(byMoments, _byBetting?.ChanceAt(nearest) ?? 1);
    }

    /// <summary>The chance of such a sample from an estimator whose bias is allowed.</summary>
    public double PValue { get; }

    /// <summary>The relative bias that the test finds with 90% power; infinite where the sample cannot tell.</summary>
    public WideDouble Detectable =>
        _evidence.Exact.IsZero ? WideDouble.Infinity : (_byMoments.Detectable + _evidence.Deviation.Allowed) / _evidence.Exact.Abs();

    /// <summary>The biases that the test would not reject at this level; null if the exact value is 0.</summary>
    public BiasInterval? Interval(double level)
    {
        if (_evidence.Exact.IsZero)
            return null;
        WideDouble mean = _evidence.Summary.Mean;
        WideDouble below = ReachOfMoments(-1, level);
        if (_byBetting is not null && (below >= mean || _byBetting.ChanceAt(mean - below) <= level))
            below = WideDouble.Min(WideDouble.Min(below, mean), Reach(distance => _byBetting.ChanceAt(mean - distance) <= level));
        return BiasInterval.OfMeans(mean - below, mean + ReachOfMoments(1, level), _evidence.Exact, 1 - level);
    }

    private WideDouble ReachOfMoments(int direction, double level)
    {
        Deviation deviation = _evidence.Deviation;
        bool facesDoubtedMiss =
            _isMissDoubted && direction != deviation.Direction && _byMoments.ChanceAt(deviation.NearestAllowedMean) <= level;
        return facesDoubtedMiss
            ? WideDouble.Infinity
            : Reach(distance => _byMoments.ChanceAt(_evidence.Summary.Mean + (direction * distance)) <= level);
    }

    // The least distance from the sample's mean that is ruled out, rounded up; infinite if none is. It halves the logarithm.
    private WideDouble Reach(Func<WideDouble, bool> rulesOut)
    {
        const int halvings = 24;
        WideDouble scale = WideDouble.Max(_evidence.Exact.Abs(), _evidence.Summary.Mean.Abs());
        WideDouble near = 1e-16 * scale;
        WideDouble far = 1e12 * scale;
        if (!rulesOut(far))
            return WideDouble.Infinity;
        for (int step = 0; step < halvings; step++)
        {
            WideDouble middle = (near * far).Sqrt();
            if (rulesOut(middle))
                far = middle;
            else
                near = middle;
        }

        return far;
    }
}
