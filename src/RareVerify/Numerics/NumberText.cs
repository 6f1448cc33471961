using System.Numerics;

namespace RareVerify.Numerics;

/// <summary>Reads the numbers in options and suites, and says what is wrong with a bad one.</summary>
internal static class NumberText
{
    /// <summary>A whole number in any notation, such as 1e6.</summary>
    public static Int128 Whole(string what, string text, Int128 least, Int128 most)
    {
        if (DecimalNumber.TryParse(text.Trim(), out DecimalNumber number) && Math.Abs(number.Exponent) < 100)
        {
            BigInteger scale = BigInteger.Pow(10, (int)Math.Abs(number.Exponent));
            (BigInteger whole, BigInteger rest) =
                number.Exponent >= 0 ? (number.Digits * scale, 0) : BigInteger.DivRem(number.Digits, scale);
            if (rest.IsZero && whole >= least && whole <= most)
                return (Int128)whole;
        }
        throw new InputException($"{what} must be a whole number from {Figure.Plain(least)} to {Figure.Plain(most)}, not '{text}'");
    }

    /// <summary>A number strictly between two bounds.</summary>
    public static double Between(string what, string text, double above, double below) =>
        DecimalNumber.TryParse(text.Trim(), out DecimalNumber number)
        && number.ToWide().ToDouble() is double value
        && value > above
        && value < below
            ? value
            : throw new InputException(
                $"{what} must be a number above {(WideDouble)above}{(double.IsFinite(below) ? $" and below {(WideDouble)below}" : "")}, not '{text}'"
            );
}
