using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Regenerative.Laws;

/// <summary>An estimated law of a time.</summary>
internal interface ITimeLaw
{
    Tails At(WideDouble time);

    /// <summary>E[max(T - time, 0)]; at 0, the mean.</summary>
    WideDouble Excess(WideDouble time);
}

internal static class TimeLaws
{
    public static WideDouble Quantile(this ITimeLaw law, Tails probability) =>
        probability.Lower <= 0.5
            ? Root.OfTail(time => law.At(time).Lower, probability.Lower, isUpper: false, law.Excess(0) * probability.Lower)
            : Root.OfTail(time => law.At(time).Upper, probability.Upper, isUpper: true, law.Excess(0) * -probability.Upper.Log());
}
