using RareVerify.Checks.Tail;
using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>Says "draw so many" only where the sample gives reason to think that so many would settle a finding.</summary>
internal sealed class ReplicationAdvice(Evidence evidence)
{
    public const string MissingMass =
        "Look for a wrong weight, or for outcomes that are drawn far too seldom or never. "
        + "The sample cannot tell how rare they are; --exhaustive on a small model can.";

    private const double LeastMargin = 1.2;

    private readonly SampleSummary _sample = evidence.Summary;

    /// <summary>The factor on a need that follows from the skew or the kurtosis. A short sample understates both, often by far.</summary>
    public double ShapeMargin
    {
        get
        {
            if (KnowsMoments)
                return LeastMargin;
            return HitsAreAlike ? LeastMargin * Math.Pow(1 + (2 / Math.Sqrt(Carrying)), 2) : 2 + (300 / Carrying);
        }
    }

    /// <summary>The same for a need that follows from the variance.</summary>
    public double VarianceMargin => KnowsMoments ? LeastMargin : Math.Max(LeastMargin, 1 + (3 / Math.Sqrt(Carrying)));

    // Without hits, crude sampling's moments stand in.
    private bool KnowsMoments => _sample.Hits == 0 || evidence.Trust.LikelyMoments == evidence.ExactMoments;

    // Then only their number is in doubt. Equal hits have an effective count of about their number, and uniform ones of over half of it.
    private bool HitsAreAlike =>
        _sample.IsZeroOne || _sample.EffectiveCount >= (_sample.Hits < 25 ? Math.Max(2, 0.999 * _sample.Hits) : _sample.Hits / 2.5);

    // From a shape of 1/4 on the kurtosis is infinite, and from 1/3 on the skew: each larger sample would then ask for more. With few
    // hits the kurtosis must tell, which is 9 for an exponential law.
    private bool TailIsHeavy =>
        !KnowsMoments
        && (evidence.Tail is { Count: >= TailFit.TellingCount } fit ? fit.Shape > 0.3 : _sample.EffectiveCount < _sample.Hits / 10.0);

    private double Carrying => Math.Max(1, _sample.EffectiveCount);

    /// <summary>A finding as inconclusive for this reason, with the number needed unless the sample speaks against it.</summary>
    public Finding Needs(Finding seen, WideDouble needed, string reason)
    {
        Finding WithoutNumber(string advice) => seen.Concluding(Verdict.Inconclusive, reason, advice);
        if (evidence.Trust.VarianceLooksInfinite)
            return WithoutNumber(TailCheck.Advice(evidence));
        if (evidence.Trust.LacksPartOfTheMean)
            return WithoutNumber(MissingMass);
        if (evidence.ExactMoments is null && _sample is { Hits: > 1, Squares.IsZero: true })
            return WithoutNumber("Check that the estimator draws its random numbers, and that they reach its result.");
        if (evidence.ExactMoments is null && _sample.Hits == 0 && _sample.Count * evidence.Exact.Abs() > 3)
            return WithoutNumber("Even crude sampling would have scored by now: check that the estimator can score at all.");
        if (TailIsHeavy)
            return WithoutNumber("Even out the weights. A larger sample may help, but its tail is too heavy to tell how large.");
        return needed > _sample.Count ? seen.Needs(needed, reason) : WithoutNumber("Use an estimator of lower variance.");
    }
}
