namespace RareVerify.Numerics;

/// <summary>Functions whose versions in .NET and Math.NET lose small arguments. These are right to a few units in the last place.</summary>
internal static class NearZero
{
    /// <summary>e^x - 1. Dividing by log(u) cancels the rounding error of u (Kahan's method).</summary>
    public static double ExpM1(double x)
    {
        double u = Math.Exp(x);
        return u == 1 ? x
            : Math.Abs(x) > 1 ? u - 1
            : (u - 1) * (x / Math.Log(u));
    }

    /// <summary>1 - e^-x for x >= 0, at any scale.</summary>
    public static WideDouble OneMinusExp(WideDouble x) => x < 1e-20 ? x : -ExpM1(-x.ToDouble());

    /// <summary>log(1 + x), by the same method.</summary>
    public static double Log1P(double x)
    {
        double u = 1 + x;
        return u == 1 ? x
            : Math.Abs(x) > 0.5 ? Math.Log(u)
            : Math.Log(u) * (x / (u - 1));
    }

    /// <summary>-log(1 - x) for x from 0 to 1, at any scale.</summary>
    public static WideDouble MinusLog1M(WideDouble x) => x < 1e-20 ? x : -Log1P(-x.ToDouble());
}
