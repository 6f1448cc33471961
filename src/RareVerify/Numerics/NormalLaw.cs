using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RareVerify.Numerics;

/// <summary>The standard normal law, by its tails.</summary>
internal static class NormalLaw
{
    public static double Density(double z) => Normal.PDF(0, 1, z);

    /// <summary>P(|Z| &gt; |z|).</summary>
    public static double TwoSided(double z) => SpecialFunctions.Erfc(Math.Abs(z) / Constants.Sqrt2);

    /// <summary>The z with P(Z &gt; z) equal to the tail.</summary>
    public static double UpperQuantile(double tail) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * tail);
}
