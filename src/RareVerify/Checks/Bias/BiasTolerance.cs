using RareVerify.Exact;
using RareVerify.Numerics;

namespace RareVerify.Checks.Bias;

/// <summary>Reads the relative bias that matters to a user.</summary>
internal static class BiasTolerance
{
    private const double Least = 10 * ExactValue.Accuracy;

    /// <param name="what">Names it in an error.</param>
    /// <param name="text">A share such as 0.01, or a percentage such as 1%.</param>
    public static double Parse(string what, string text)
    {
        double? share = NumberText.Typed(text.Trim())?.ToWide().ToDouble();
        return share switch
        {
            >= Least and < 1 => share.Value,
            > 0 and < Least => throw new InputException($"{what} cannot be below 1e-9, since the exact value is known to 1e-10 of itself"),
            _ => throw new InputException($"{what} is a relative bias above 0 and below 1, such as 0.01 or 1%, and not '{text}'"),
        };
    }
}
