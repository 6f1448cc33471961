using RareVerify.Numerics;

namespace RareVerify.Tests.Numerics;

public class SeriesTests
{
    private static readonly Series Eps = Series.Eps(3);

    [Test]
    public void Known_expansions_come_out()
    {
        Assert.That($"{1 / (1 - Eps)}", Is.EqualTo("1 eps^0 + 1 eps^1 + 1 eps^2 + O(eps^3)"));
        Assert.That($"{(Eps + (Eps * Eps)).Pow((Rational)1 / 2)}", Is.EqualTo("1 eps^0.5 + 0.5 eps^1.5 + -0.125 eps^2.5 + O(eps^3.5)"));
        Assert.That($"{1 - (1 - Eps).Pow(4)}", Is.EqualTo("4 eps^1 + -6 eps^2 + O(eps^3)"));
        Assert.That($"{Series.Max(Eps, 1000 * Eps * Eps)}", Is.EqualTo("1 eps^1 + 0"));
    }

    [Test]
    public void What_cancels_is_unknown_and_not_zero()
    {
        var lost = (1 / (1 - Eps) * (1 - Eps)) - 1;
        Assert.That((lost.IsKnown, lost.IsZero, Series.Power(lost.Order)), Is.EqualTo((false, false, 3.0)));
        Assert.That(() => lost.Sign, Throws.TypeOf<TooFewTerms>());
    }

    [Test]
    public void Rounded_coefficients_that_nearly_cancel_prove_nothing()
    {
        var root = ((Series)2).Pow((Rational)1 / 2);
        Assert.That(((root * root) - 2 + Eps).IsKnown, Is.False);
    }

    [TestCase(0.5 / 3, 1, 6)]
    [TestCase(1 - 0.7, 3, 10)]
    [TestCase(-2.5, -5, 2)]
    [TestCase(1e-9, 1, 1_000_000_000)]
    [TestCase(0, 0, 1)]
    public void A_rounded_constant_is_read_as_its_fraction(double constant, int top, int bottom) =>
        Assert.That(
            Rational.Simplest(constant) is { IsExact: true } found ? Rational.Compare(found, (Rational)top / bottom) : null,
            Is.Zero
        );

    [Test]
    public void An_irrational_constant_stays_inexact() => Assert.That(Rational.Simplest(Math.PI).IsExact, Is.False);
}
