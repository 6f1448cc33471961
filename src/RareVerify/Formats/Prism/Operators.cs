using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Formats.Prism;

/// <summary>What PRISM's operators and functions compute.</summary>
internal static class Operators
{
    /// <summary>An operation on bools and ints.</summary>
    public static StateFunction OnWholes(Token symbol, StateFunction[] operands)
    {
        (StateFunction a, StateFunction b) = (operands[0], operands[^1]);
        int Fit(long value) => value == (int)value ? (int)value : throw Overflow(symbol);
        if (operands.Length > 2 && symbol.Text != "?")
        {
            return OnWholes(
                symbol,
                [OnWholes(symbol, operands[..(operands.Length / 2)]), OnWholes(symbol, operands[(operands.Length / 2)..])]
            );
        }

        return (symbol.Text, operands.Length) switch
        {
            ("!", _) => state => 1 - a(state),
            ("-", 1) => state => Fit(-(long)a(state)),
            (_, 1) => a,
            ("?", _) when operands[1] is StateFunction then => state => a(state) != 0 ? then(state) : b(state),
            ("&", _) => state => a(state) != 0 ? b(state) : 0,
            ("|", _) => state => a(state) != 0 ? 1 : b(state),
            ("=>", _) => state => a(state) != 0 ? b(state) : 1,
            ("=" or "<=>", _) => state => a(state) == b(state) ? 1 : 0,
            ("!=", _) => state => a(state) != b(state) ? 1 : 0,
            ("<", _) => state => a(state) < b(state) ? 1 : 0,
            ("<=", _) => state => a(state) <= b(state) ? 1 : 0,
            (">", _) => state => a(state) > b(state) ? 1 : 0,
            (">=", _) => state => a(state) >= b(state) ? 1 : 0,
            ("+", _) => state => Fit((long)a(state) + b(state)),
            ("-", _) => state => Fit((long)a(state) - b(state)),
            ("*", _) => state => Fit((long)a(state) * b(state)),
            ("min", _) => state => Math.Min(a(state), b(state)),
            ("max", _) => state => Math.Max(a(state), b(state)),
            ("mod", _) => state => Modulo(a(state), b(state), symbol),
            _ => state => Power(a(state), b(state), symbol),
        };
    }

    /// <summary>An operation that gives a double.</summary>
    public static StateValue<Rational> OnReals(Token symbol, StateValue<Rational>[] operands)
    {
        StateValue<Rational> first = operands[0];
        if (symbol.Text == "?")
            return state => first(state).AsInt() != 0 ? operands[1](state) : operands[2](state);
        if (symbol.Text == "-" && operands.Length == 1)
            return state => -first(state);
        Func<Rational, Rational, Rational> combine = symbol.Text switch
        {
            "+" => (a, b) => a + b,
            "-" => (a, b) => a - b,
            "*" => (a, b) => a * b,
            "/" => (a, b) => a / b,
            "min" => (a, b) => Rational.Compare(a, b) is int order ? (order <= 0 ? a : b) : a + b,
            "max" => (a, b) => Rational.Compare(a, b) is int order ? (order >= 0 ? a : b) : a + b,
            "log" => (a, b) => a.Log(b),
            _ => (a, b) => a.Pow(b),
        };
        return state =>
        {
            Rational value = first(state);
            foreach (StateValue<Rational> operand in operands.AsSpan(1))
                value = combine(value, operand(state));
            return value;
        };
    }

    /// <summary>A rounding or a comparison of doubles.</summary>
    public static StateValue<int> FromReals(Token symbol, StateValue<Rational>[] operands)
    {
        (StateValue<Rational> a, StateValue<Rational> b) = (operands[0], operands[^1]);
        if (operands.Length == 1)
            return state => Round(a(state), symbol);
        return state =>
            (symbol.Text, Rational.Compare(a(state), b(state)))
                is
                    ("<", < 0)
                    or
                    ("<=", <= 0)
                    or
                    (">", > 0)
                    or
                    (">=", >= 0)
                    or
                    ("=", 0)
                    or
                    ("!=", not 0)
                ? 1
                : 0;
    }

    private static int Round(Rational value, Token function)
    {
        try
        {
            return function.Text switch
            {
                "floor" => value.Floor(),
                "ceil" => checked(-(-value).Floor()),
                _ => (value + ((Rational)1 / 2)).Floor(),
            };
        }
        catch (OverflowException)
        {
            throw function.Error($"{function.Text}({value.ToWide()}) is not an int");
        }
    }

    private static int Modulo(int value, int divisor, Token symbol) =>
        divisor > 0
            ? (int)((((long)value % divisor) + divisor) % divisor)
            : throw symbol.Error($"mod needs a positive divisor, not {Figure.Plain(divisor)}");

    private static int Power(int value, int exponent, Token symbol) =>
        exponent < 0 ? throw symbol.Error("an int cannot be raised to a negative power; write the base as a double, as in 10.0")
        : Math.Pow(value, exponent) is double power && Math.Abs(power) <= int.MaxValue ? (int)Math.Round(power)
        : throw Overflow(symbol);

    private static InputException Overflow(Token symbol) =>
        symbol.Error($"the result of {symbol.Text} is too large for an int; write one operand as a double, as in 2.0");
}
