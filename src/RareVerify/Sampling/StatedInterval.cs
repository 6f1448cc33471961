using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>The interval that a run prints, which need not be symmetric about its estimate.</summary>
internal sealed record StatedInterval(WideDouble Lower, WideDouble Upper, double Confidence)
{
    /// <summary>
    /// How far out a value lies, on a scale that is 0 at the estimate and 1 at either end. In between and beyond, the scale is the
    /// logarithm of a shifted value, which is exact for an interval that is symmetric in the value or in its logarithm.
    /// </summary>
    public double Reach(WideDouble estimate, WideDouble value)
    {
        WideDouble below = estimate - Lower;
        WideDouble above = Upper - estimate;

        // An interval that is cut off at 0 or 1 has the same width on both sides.
        if (Lower.IsZero && value > 0 && below < above)
            below = above;
        if (Upper == 1 && value < 1 && above < below)
            above = below;
        if (below <= 0 || above <= 0)
            return ((value - ((Lower + Upper) / 2)).Abs() / ((Upper - Lower) / 2)).ToDouble();

        WideDouble miss = value - estimate;
        double logRatio = below.IsFinite && above.IsFinite ? (above / below).Log() : 0;
        if (Math.Abs(logRatio) is < 1e-9 or > 600)
            return (miss.Abs() / (miss > 0 ? above : below)).ToDouble();
        double growth = (miss / above).ToDouble() * NearZero.ExpM1(logRatio);
        return growth <= -1 ? double.PositiveInfinity : Math.Abs(NearZero.Log1P(growth) / logRatio);
    }
}
