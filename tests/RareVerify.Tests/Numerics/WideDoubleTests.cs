using System.Globalization;
using FsCheck;
using RareVerify.Numerics;

namespace RareVerify.Tests.Numerics;

public class WideDoubleTests
{
    [ForAll(Replay = "1,3", MaxTest = 2000, QuietOnSuccess = true)]
    public bool Arithmetic_rounds_as_a_doubles_does_at_any_scale(NormalFloat first, NormalFloat second, sbyte gap, short scale)
    {
        double x = Moderate(first),
            y = Math.ScaleB(Moderate(second), 4 * gap);
        WideDouble wideX = ((WideDouble)x).ScaleB(scale * 37),
            wideY = ((WideDouble)y).ScaleB(scale * 37);
        return (wideX + wideY).ScaleB(-scale * 37) == x + y
            && (wideX - wideY).ScaleB(-scale * 37) == x - y
            && (wideX * wideY).ScaleB(-scale * 74) == x * y
            && (y == 0 || wideX / wideY == x / y)
            && wideX.CompareTo(wideY) == x.CompareTo(y)
            && wideX <= wideY == x <= y;
    }

    [ForAll(Replay = "2,3", MaxTest = 2000, QuietOnSuccess = true)]
    public bool Text_reads_back_as_the_same_number(NormalFloat value, short scale)
    {
        var number = ((WideDouble)value.Get).ScaleB(scale * 1001);
        return WideDouble.Parse(number.ToString()) == number;
    }

    [ForAll(Replay = "3,3", MaxTest = 2000, QuietOnSuccess = true)]
    public bool Parsing_agrees_with_the_runtime(DoNotSize<long> digits, sbyte exponent)
    {
        var text = FormattableString.Invariant($"{digits.Item}e{2 * exponent}");
        return WideDouble.Parse(text) == double.Parse(text, CultureInfo.InvariantCulture);
    }

    [TestCase("5e-440", "5e-440")]
    [TestCase("0.02152", "0.02152")]
    [TestCase("1E-05", "1e-5")]
    [TestCase("1.0D-05", "1e-5")]
    [TestCase("-.5", "-0.5")]
    [TestCase("4072.0", "4072")]
    [TestCase("1200", "1200")]
    [TestCase("4.5e602", "4.5e602")]
    [TestCase("0e999", "0")]
    [TestCase("inf", "inf")]
    [SetCulture("de-DE")]
    public void Text_is_short_and_the_same_in_every_culture(string text, string shown) =>
        Assert.That(WideDouble.Parse(text).ToString(), Is.EqualTo(shown));

    [Test]
    public void Other_text_is_refused([Values("", ".", "-", "1e", "1,5", "0x10", "NaN", "1e9999999999999999999", "1\n")] string text) =>
        Assert.Throws<FormatException>(() => WideDouble.Parse(text));

    [Test]
    public void Rounding_carries() => Assert.That(WideDouble.Parse("9.996e-400").ToString(3), Is.EqualTo("1e-399"));

    [Test]
    public void Functions_hold_far_below_the_range_of_a_double()
    {
        AssertClose(WideDouble.Exp(-2000), "2.5765358729611497e-869", 1e-15);
        AssertClose(((WideDouble)2).Pow(-2000), "8.7098098162172167e-603", 1e-15);
        AssertClose(WideDouble.Parse("2.5765358729611497e-869").Log(), -2000, 1e-15);
        AssertClose(WideDouble.Parse("4e-602").Sqrt(), "2e-301", 1e-15);
        AssertClose(WideDouble.Parse("9e-500").Sqrt(), "3e-250", 1e-15);
    }

    [Test]
    public void Infinity_and_zero_order_against_any_scale()
    {
        WideDouble[] rising =
        [
            -WideDouble.Infinity,
            WideDouble.Parse("-1e900"),
            WideDouble.Parse("-1e-900"),
            0,
            WideDouble.Parse("1e-900"),
            WideDouble.Parse("1e900"),
            WideDouble.Infinity,
        ];
        Assert.That(Enumerable.Reverse(rising).Order(), Is.EqualTo(rising));
    }

    [TestCase("0.999999999999", "1e-12")]
    [TestCase("0.99999999999999999999999999999999999975", "2.5e-37")]
    [TestCase("1", "0")]
    [TestCase("0", "1")]
    [TestCase("1e-999999999", "1")]
    public void A_complement_is_taken_in_decimal(string text, string complement)
    {
        Assert.That(DecimalNumber.TryParse(text, out var number), Is.True);
        Assert.That(number.Complement().ToWide(), Is.EqualTo(WideDouble.Parse(complement)));
    }

    private static double Moderate(NormalFloat value) => Math.Abs(value.Get) is > 1e-30 and < 1e30 ? value.Get : 0;
}
