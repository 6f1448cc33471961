using System.Numerics;
using System.Text.RegularExpressions;

namespace RareVerify.Numerics;

/// <summary>Reads the numbers in options and suites, and says what is wrong with a bad one.</summary>
internal static partial class NumberText
{
    /// <summary>A number with a decimal comma, a percent sign or Fortran's D, written plainly. Any other text is left as it is.</summary>
    public static string Plain(string what, string text)
    {
        if (Thousands().IsMatch(text))
        {
            throw new InputException(
                $"{what} is '{text}', whose comma could be a decimal one or mark thousands; write it with a point, or with neither"
            );
        }

        return text.AsSpan().ContainsAny(",%dD\u2212") && Typed(text) is DecimalNumber number ? number.ToString() : text;
    }

    /// <summary>The same as a number, taking any comma for a decimal one.</summary>
    public static DecimalNumber? Typed(string text)
    {
        bool isPercentage = text.EndsWith('%');
        return DecimalNumber.TryParse(
            (isPercentage ? text[..^1] : text).Trim().Replace(',', '.').Replace('\u2212', '-'),
            out DecimalNumber number
        )
            ? number with
            {
                Exponent = number.Exponent - (isPercentage ? 2 : 0),
            }
            : null;
    }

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

    [GeneratedRegex("^[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();
}
