using System.Numerics;

namespace RareVerify.Numerics;

/// <summary>
/// A real number that stays an exact fraction for as long as it can, so that a model's 1 - 0.999999999999 is 1e-12 and its
/// 0.3 - 3 * 0.1 is 0. After a root, a logarithm, a division by zero or too many digits, it goes on as a <see cref="WideDouble"/>.
/// </summary>
internal readonly struct Rational
{
    private const int MaxBits = 1 << 14;

    // A denominator of zero marks a number that is no longer exact.
    private readonly BigInteger _numerator,
        _denominator;
    private readonly WideDouble _approximation;

    private Rational(WideDouble approximation) => _approximation = approximation;

    private Rational(BigInteger numerator, BigInteger denominator)
    {
        BigInteger common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (_numerator, _denominator) = (numerator / common, denominator / common);
        if (Bits > MaxBits)
            this = new(ToWide());
    }

    public bool IsExact => !_denominator.IsZero;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => IsExact ? _numerator.Sign : _approximation.CompareTo(0);

    private long Bits => Math.Max(_numerator.GetBitLength(), _denominator.GetBitLength());

    public static implicit operator Rational(int value) => new(value, 1);

    public static Rational operator -(Rational value) =>
        value.IsExact ? new(-value._numerator, value._denominator) : new(-value._approximation);

    public static Rational operator +(Rational left, Rational right) =>
        left.IsExact && right.IsExact
            ? new((left._numerator * right._denominator) + (right._numerator * left._denominator), left._denominator * right._denominator)
            : new(left.ToWide() + right.ToWide());

    public static Rational operator -(Rational left, Rational right) => left + -right;

    public static Rational operator *(Rational left, Rational right) =>
        left.IsExact && right.IsExact
            ? new(left._numerator * right._numerator, left._denominator * right._denominator)
            : new(left.ToWide() * right.ToWide());

    public static Rational operator /(Rational left, Rational right) =>
        left.IsExact && right.IsExact && !right._numerator.IsZero
            ? new(left._numerator * right._denominator, left._denominator * right._numerator)
            : new(left.ToWide() / right.ToWide());

    public static Rational From(DecimalNumber number) =>
        Math.Abs(number.Exponent) > MaxBits / 4 ? new(number.ToWide())
        : number.Exponent >= 0 ? new(number.Digits * BigInteger.Pow(10, (int)number.Exponent), 1)
        : new(number.Digits, BigInteger.Pow(10, (int)-number.Exponent));

    /// <summary>The shortest decimal that rounds to this number: 0.1 is one tenth.</summary>
    public static Rational AsWritten(WideDouble value) =>
        DecimalNumber.TryParse(value.ToString(), out DecimalNumber number) ? From(number) : new(value);

    /// <summary>The short decimal or simple fraction that a few roundings have made this number, as 0.5 / 3 is 1/6; else the number, as inexact.</summary>
    public static Rational Simplest(WideDouble value)
    {
        // The convergents of its continued fraction.
        double target = value.ToDouble(),
            rest = target;
        (double Top, double Bottom) before = (0, 1),
            last = (1, 0);
        while (Math.Abs(rest) < 1e10 && (value.IsZero || Math.Abs(target) > 1e-6))
        {
            double whole = Math.Floor(rest);
            (before, last, rest) = (last, ((whole * last.Top) + before.Top, (whole * last.Bottom) + before.Bottom), 1 / (rest - whole));
            if (Math.Abs(last.Top) * last.Bottom > 1e10)
                break;
            if (Math.Abs((last.Top / last.Bottom) - target) <= 1e-15 * Math.Abs(target))
                return new((long)last.Top, (long)last.Bottom);
        }

        return value.IsFinite && WideDouble.Parse(value.ToString(10)) == value ? AsWritten(value) : new(value);
    }

    /// <summary>The sign of left - right; null if either is not a number.</summary>
    public static int? Compare(Rational left, Rational right)
    {
        if (left.IsExact && right.IsExact)
            return (left._numerator * right._denominator).CompareTo(right._numerator * left._denominator);
        (WideDouble first, WideDouble second) = (left.ToWide(), right.ToWide());
        return first <= second || second <= first ? first.CompareTo(second) : null;
    }

    public WideDouble ToWide()
    {
        if (!IsExact || _numerator.IsZero)
            return _approximation;
        int shift = (int)(80 + _denominator.GetBitLength() - BigInteger.Abs(_numerator).GetBitLength());
        return _numerator.Sign * DecimalNumber.Nearest((BigInteger.Abs(_numerator) << shift) / _denominator, -shift);
    }

    /// <summary>A whole number in full, as a program would parse it; any other to a double's precision.</summary>
    public override string ToString() => AsInt() is int whole ? Figure.Plain(whole) : ToWide().ToString();

    /// <summary>The value, if it is a whole number within the range of an int.</summary>
    public int? AsInt() => IsExact && _denominator.IsOne && BigInteger.Abs(_numerator) <= int.MaxValue ? (int)_numerator : null;

    /// <exception cref="OverflowException">The result is beyond an int, or not a number.</exception>
    public int Floor()
    {
        if (!IsExact)
        {
            return checked(
                (int)(_approximation < 0 ? Math.Min(-1, Math.Floor(_approximation.ToDouble())) : Math.Floor(_approximation.ToDouble()))
            );
        }

        (BigInteger whole, BigInteger rest) = BigInteger.DivRem(_numerator, _denominator);
        return (int)(rest.Sign < 0 ? whole - 1 : whole);
    }

    public Rational Pow(Rational exponent)
    {
        if (exponent.AsInt() is not int power)
            return new(ToWide().IsZero && exponent.ToWide() > 0 ? 0 : WideDouble.Exp(exponent.ToWide().ToDouble() * Log()));
        if (!IsExact || Bits * Math.Abs(power) > MaxBits)
            return new(Math.Abs(Log()) < 0.5 ? WideDouble.Exp(power * Log()) : ToWide().Pow(power));
        Rational raised = new(BigInteger.Pow(_numerator, Math.Abs(power)), BigInteger.Pow(_denominator, Math.Abs(power)));
        return power < 0 ? 1 / raised : raised;
    }

    /// <summary>Exact where this is a whole power of the base, so that floor(log(1000, 10)) is 3.</summary>
    public Rational Log(Rational logBase)
    {
        double quotient = Log() / logBase.Log();
        bool isWhole =
            Math.Abs(quotient) < MaxBits && logBase.Pow((int)Math.Round(quotient)) is { IsExact: true } power && Compare(power, this) == 0;
        return isWhole ? (int)Math.Round(quotient) : new Rational(quotient);
    }

    // Near 1, the exact distance from 1 keeps the digits that rounding would lose.
    private double Log() =>
        (this - 1).ToWide().ToDouble() is double excess && Math.Abs(excess) < 0.5 ? NearZero.Log1P(excess) : ToWide().Log();
}
