using RareVerify.Numerics;

namespace RareVerify.Models.Networks;

/// <summary>A link's failure probability, q: <c>Coefficient</c> times eps^<c>Power</c>, or one minus that.</summary>
internal readonly record struct FailureProbability(WideDouble Coefficient, double Power = 0, bool IsComplement = false)
{
    public static FailureProbability Eps => new(1, 1);

    public bool NeedsEps => Power != 0;

    /// <summary>Computed in exact fractions, so that 1 - eps keeps its digits when eps is close to 1.</summary>
    public WideDouble At(Rational eps)
    {
        if (!NeedsEps && !IsComplement)
            return Coefficient;
        Rational term = Rational.AsWritten(Coefficient) * eps.Pow(Rational.AsWritten(Power));
        return (IsComplement ? 1 - term : term).ToWide();
    }
}
