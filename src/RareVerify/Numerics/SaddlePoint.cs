using MathNet.Numerics;

namespace RareVerify.Numerics;

/// <summary>Poisson and binomial terms in the form of Loader (2000), which keeps its digits when counts are huge.</summary>
internal static class SaddlePoint
{
    /// <summary>mean^count e^-mean / count!, for any real count >= 0.</summary>
    public static WideDouble PoissonTerm(double count, double mean) =>
        count == 0 ? WideDouble.Exp(-mean)
        : mean == 0 ? WideDouble.Zero
        : WideDouble.Exp(-StirlingError(count) - Deviance(count, mean, count - mean)) / Math.Sqrt(2 * Math.PI * count);

    /// <summary>x^a y^b / B(a, b), where y = 1 - x.</summary>
    public static WideDouble BetaTerm(double a, double b, double x, double y)
    {
        double total = a + b,
            excess = (a * y) - (b * x);
        double exponent =
            StirlingError(total) - StirlingError(a) - StirlingError(b) - Deviance(a, total * x, excess) - Deviance(b, total * y, -excess);
        return WideDouble.Exp(exponent) * Math.Sqrt(a * b / (2 * Math.PI * total));
    }

    // log(n!) - log(sqrt(2 pi n) (n/e)^n)
    private static double StirlingError(double n)
    {
        if (n < 15)
            return SpecialFunctions.GammaLn(n + 1) - ((n + 0.5) * Math.Log(n)) + n - Constants.LogSqrt2Pi;
        double s = 1 / (n * n);
        return ((1.0 / 12) - (s * ((1.0 / 360) - (s * ((1.0 / 1260) - (s * ((1.0 / 1680) - (s / 1188)))))))) / n;
    }

    // count log(count / mean) - excess, where excess = count - mean. Close to the mean, a series avoids the cancellation.
    private static double Deviance(double count, double mean, double excess)
    {
        double ratio = excess / (count + mean);
        if (Math.Abs(ratio) >= 0.25)
            return (count * ((WideDouble)count / mean).Log()) - excess;
        double sum = excess * ratio,
            term = 2 * count * ratio;
        for (int odd = 3; odd < 40; odd += 2)
        {
            term *= ratio * ratio;
            sum += term / odd;
        }
        return sum;
    }
}
