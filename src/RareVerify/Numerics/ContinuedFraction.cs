namespace RareVerify.Numerics;

internal static class ContinuedFraction
{
    private const int MaxTerms = 100_000_000;

    /// <summary>first + a1 / (b1 + a2 / (b2 + ...)) by Lentz's method, where term(m) is (am, bm) and first is not zero.</summary>
    public static double Evaluate(double first, Func<double, (double Numerator, double Denominator)> term)
    {
        double value = first,
            forward = first,
            backward = 0;
        for (int m = 1; m < MaxTerms; m++)
        {
            (double numerator, double denominator) = term(m);
            backward = 1 / (denominator + (numerator * backward));
            forward = denominator + (numerator / forward);
            value *= forward * backward;
            if (!(Math.Abs((forward * backward) - 1) > 3e-16))
                return value;
        }
        throw new LimitException("a tail probability did not converge: its parameters are too large");
    }
}
