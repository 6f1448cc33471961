using RareVerify.Estimators.Markov.Regenerative.Laws;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Renewal;

/// <summary>The law of the time to failure of an <see cref="AnchorChain"/>. In discrete time it is joined up between the steps.</summary>
internal sealed class AnchorLaw(AnchorChain chain) : ITimeLaw
{
    public Tails At(WideDouble time)
    {
        double lower = Joined(Yield.Down, time);
        return new(lower, lower < 0.5 ? 1 - lower : Joined(Yield.Survival, time));
    }

    // Where a path may never go down, this counts the time until that is sure, which serves a quantile as a first guess.
    public WideDouble Excess(WideDouble time)
    {
        double mean = Math.Min(chain.Total(Yield.Open), 1e140);
        return time.IsZero ? mean : mean - chain.At(Yield.Open, time.ToDouble(), isAddedUp: true).Value;
    }

    private double Joined(Yield yield, WideDouble time)
    {
        double At(double when) => chain.At(yield, when).Value is double value and > 0 ? Math.Min(1, value) : 0;
        double bounded = Math.Clamp(time.ToDouble(), 1e-100, 1e140);
        double whole = Math.Floor(bounded);
        return chain.IsDiscreteTime && bounded > whole ? double.Lerp(At(whole), At(whole + 1), bounded - whole) : At(bounded);
    }
}
