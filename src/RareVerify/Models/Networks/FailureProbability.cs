using RareVerify.Numerics;

namespace RareVerify.Models.Networks;

/// <summary>A link's failure probability, q: <c>Coefficient</c> times eps^<c>Power</c>, or one minus that.</summary>
internal readonly record struct FailureProbability(WideDouble Coefficient, double Power = 0, bool IsComplement = false)
{
    public static FailureProbability Eps => new(1, 1);

    public bool NeedsEps => Power != 0;

    public WideDouble At(WideDouble eps)
    {
        WideDouble term = Coefficient * (double.IsInteger(Power) ? eps.Pow((long)Power) : WideDouble.Exp(Power * eps.Log()));
        return IsComplement ? 1 - term : term;
    }
}
