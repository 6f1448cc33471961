using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace RareVerify.Numerics;

/// <summary>A number exactly as it is written: <c>Digits</c> times 10^<c>Exponent</c>. It links text and <see cref="WideDouble"/>.</summary>
internal readonly partial record struct DecimalNumber(BigInteger Digits, long Exponent)
{
    // Conversions are exact while a power of five fits in this many bits, and right to about as many past that.
    private const int WorkingBits = 192;

    /// <summary>Reads forms such as <c>-1.5</c>, <c>.5</c>, <c>1e-05</c> and Fortran's <c>1.0D-05</c>.</summary>
    public static bool TryParse(string text, out DecimalNumber number)
    {
        Match match = Syntax().Match(text);
        number = default;
        if (!match.Success)
            return false;
        string decimals = match.Groups["decimals"].Value;
        BigInteger digits = BigInteger.Parse(match.Groups["whole"].Value + decimals, CultureInfo.InvariantCulture);
        long exponent = match.Groups["exponent"].Success ? long.Parse(match.Groups["exponent"].Value, CultureInfo.InvariantCulture) : 0;
        number = new(digits, digits.IsZero ? 0 : exponent - decimals.Length);
        return true;
    }

    /// <summary>A finite number to about 40 digits.</summary>
    public static DecimalNumber From(WideDouble value)
    {
        if (value.IsZero)
            return default;
        long twos = value.BinaryExponent - 52;
        long tens = (long)(twos * Math.Log10(2)) - 25;
        (BigInteger bits, long shift) = TimesPowerOfTen((BigInteger)value.Abs().ScaleB(-twos).ToDouble(), -tens);
        BigInteger digits = bits << (int)(shift + twos);
        return new(value < 0 ? -digits : digits, tens);
    }

    /// <summary>1 - x, subtracted in decimal, so that 0.999999999999 gives 1e-12 to the last digit.</summary>
    public DecimalNumber Complement()
    {
        long order = Exponent + DigitCount(Digits);
        if (Digits.IsZero || order < -WorkingBits)
            return new(1, 0);
        if (order > WorkingBits)
            return new(-Digits, Exponent);
        return Exponent >= 0
            ? new(1 - (Digits * BigInteger.Pow(10, (int)Exponent)), 0)
            : new(BigInteger.Pow(10, (int)-Exponent) - Digits, Exponent);
    }

    /// <summary>The nearest <see cref="WideDouble"/>, ties to even.</summary>
    public WideDouble ToWide()
    {
        if (Digits.IsZero)
            return WideDouble.Zero;
        (BigInteger bits, long shift) = TimesPowerOfTen(BigInteger.Abs(Digits), Exponent);
        return Digits.Sign * Nearest(bits, shift);
    }

    /// <summary>The number nearest to bits * 2^shift, for positive bits.</summary>
    public static WideDouble Nearest(BigInteger bits, long shift)
    {
        int excess = (int)Math.Max(0, bits.GetBitLength() - 62);
        long top = (long)(bits >> excess);
        if (BigInteger.TrailingZeroCount(bits) < excess)
            top |= 1; // A sticky bit, so that the conversion below rounds as if it saw every bit.
        return ((WideDouble)(double)top).ScaleB(shift + excess);
    }

    public DecimalNumber Round(int significantDigits)
    {
        int excess = DigitCount(Digits) - significantDigits;
        if (excess <= 0)
            return this;
        BigInteger unit = BigInteger.Pow(10, excess);
        return new((Digits + (Digits.Sign * unit / 2)) / unit, Exponent + excess);
    }

    /// <summary>Plain from 0.001 to below a million, and as <c>1.5e-7</c> elsewhere. Always a valid JSON number.</summary>
    public override string ToString()
    {
        if (Digits.IsZero)
            return "0";
        string all = BigInteger.Abs(Digits).ToString(CultureInfo.InvariantCulture),
            digits = all.TrimEnd('0');
        long order = Exponent + all.Length - 1;
        string text = order switch
        {
            >= -3 and < 0 => "0." + new string('0', (int)-order - 1) + digits,
            >= 0 and < 6 => WithPoint(digits.PadRight((int)order + 1, '0'), (int)order + 1),
            _ => WithPoint(digits, 1) + "e" + order.ToString(CultureInfo.InvariantCulture),
        };
        return Digits.Sign < 0 ? "-" + text : text;
    }

    private static string WithPoint(string digits, int wholeDigits) =>
        digits.Length == wholeDigits ? digits : digits.Insert(wholeDigits, ".");

    private static int DigitCount(BigInteger digits) => BigInteger.Abs(digits).ToString(CultureInfo.InvariantCulture).Length;

    // value * 10^power as Bits * 2^Shift.
    private static (BigInteger Bits, long Shift) TimesPowerOfTen(BigInteger value, long power)
    {
        (BigInteger five, long shift) = PowerOfFive(Math.Abs(power));
        return power >= 0 ? (value * five, power + shift) : ((value << (2 * WorkingBits)) / five, power - shift - (2 * WorkingBits));
    }

    private static (BigInteger Bits, long Shift) PowerOfFive(long power)
    {
        if (power == 0)
            return (1, 0);
        (BigInteger root, long shift) = PowerOfFive(power / 2);
        BigInteger bits = root * root * (power % 2 == 1 ? 5 : 1);
        int excess = (int)Math.Max(0, bits.GetBitLength() - WorkingBits);
        return (bits >> excess, (2 * shift) + excess);
    }

    [GeneratedRegex(
        @"^(?=[+-]?\.?[0-9])(?<whole>[+-]?[0-9]{0,2000})(\.(?<decimals>[0-9]{0,2000}))?([eEdD](?<exponent>[+-]?[0-9]{1,12}))?\z"
    )]
    private static partial Regex Syntax();
}
