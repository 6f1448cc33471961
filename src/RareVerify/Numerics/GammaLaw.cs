using MathNet.Numerics;

namespace RareVerify.Numerics;

/// <summary>The gamma law with scale 1, and the Poisson and chi-squared laws that follow from it.</summary>
internal static class GammaLaw
{
    /// <summary>The regularised incomplete gamma functions. Shapes far below 0.5 lose digits in the upper tail.</summary>
    public static Tails At(double shape, double x)
    {
        if (x <= 0)
            return new(0, 1);
        WideDouble leadingTerm = SaddlePoint.PoissonTerm(shape, x);
        if (x >= shape + 1)
        {
            double fraction = ContinuedFraction.Evaluate(x + 1 - shape, m => (m * (shape - m), x + (2 * m) + 1 - shape));
            return Tails.FromLower(leadingTerm * shape / fraction).Swapped;
        }
        double sum = 1;
        for (double n = shape + 1, term = 1; term * x > 1e-17 * sum * (n - x); n++)
        {
            term *= x / n;
            sum += term;
        }
        return Tails.FromLower(leadingTerm * sum);
    }

    /// <summary>The same for an x beyond a double's range.</summary>
    public static Tails At(double shape, WideDouble x) =>
        x > 1e-200 || x.IsZero
            ? At(shape, Math.Min(1e15, x.ToDouble()))
            : new(WideDouble.Exp((shape * x.Log()) - SpecialFunctions.GammaLn(shape + 1)), 1);

    /// <summary>P(N &lt;= count) and P(N &gt; count) for a Poisson N.</summary>
    public static Tails Poisson(double mean, long count) => At(count + 1.0, mean).Swapped;

    public static double ChiSquaredQuantile(double degreesOfFreedom, double lowerTail) =>
        2 * Tails.Invert(x => At(degreesOfFreedom / 2, x).Lower >= lowerTail, 1e100);
}
