namespace RareVerify.Numerics;

/// <summary>The beta law, and the binomial and Student laws that follow from it. Shapes run from 0.5 to about 1e15.</summary>
internal static class BetaLaw
{
    /// <summary>The regularised incomplete beta function and its complement.</summary>
    public static Tails At(double a, double b, double x) => At(a, b, x, 1 - x);

    public static double LowerQuantile(double a, double b, double lowerTail) => Tails.Invert(x => At(a, b, x).Lower >= lowerTail, 1);

    public static double UpperQuantile(double a, double b, double upperTail) => Tails.Invert(x => At(a, b, x).Upper <= upperTail, 1);

    /// <summary>P(K &lt;= count) for a binomial K.</summary>
    public static double BinomialAtMost(long count, long trials, double probability) =>
        count < 0 ? 0
        : count >= trials ? 1
        : At(count + 1, trials - count, probability).Upper.ToDouble();

    /// <summary>P(K &gt;= count) for a binomial K.</summary>
    public static double BinomialAtLeast(long count, long trials, double probability) =>
        count <= 0 ? 1
        : count > trials ? 0
        : At(count, trials - count + 1, probability).Lower.ToDouble();

    /// <summary>P(|T| &gt; |t|) for Student's T.</summary>
    public static double StudentTwoSided(double degreesOfFreedom, double t)
    {
        double total = degreesOfFreedom + (t * t);
        return double.IsInfinity(total) ? 0 : At(degreesOfFreedom / 2, 0.5, degreesOfFreedom / total, t * t / total).Lower.ToDouble();
    }

    /// <summary>The t > 0 with P(T &gt; t) equal to the tail, which is below one half.</summary>
    public static double StudentUpperQuantile(double degreesOfFreedom, double tail) =>
        Tails.Invert(t => StudentTwoSided(degreesOfFreedom, t) <= 2 * tail, 1e150);

    // y = 1 - x comes separately, as either may be the small one.
    private static Tails At(double a, double b, double x, double y) =>
        x <= 0 ? new(0, 1)
        : y <= 0 ? new(1, 0)
        : a * y >= b * x ? Tails.FromLower(BelowTheMean(a, b, x, y))
        : Tails.FromLower(BelowTheMean(b, a, y, x)).Swapped;

    // The continued fraction of DiDonato and Morris (1992). Unlike the textbook one it does not cancel when x is close to 1.
    private static WideDouble BelowTheMean(double a, double b, double x, double y)
    {
        double excess = (a * y) - (b * x) + 1;
        double fraction = ContinuedFraction.Evaluate(a * excess / (a + 1), m =>
        {
            double odd = a + (2 * m) - 1,
                shared = m * (b - m) * x / odd;
            return (shared * (a + m - 1) * (a + b + m - 1) * x / odd, m + shared + ((a + m) * (excess + (m * (1 + y))) / (odd + 2)));
        });
        return SaddlePoint.BetaTerm(a, b, x, y) / fraction;
    }
}
