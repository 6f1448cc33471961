namespace RareVerify.Numerics;

/// <summary>P(X &lt;= x) and P(X &gt; x). Each is accurate relative to itself, so never take one from the other.</summary>
internal readonly record struct Tails(WideDouble Lower, WideDouble Upper)
{
    public Tails Swapped => new(Upper, Lower);

    /// <summary>From a lower tail that is not close to 1.</summary>
    public static Tails FromLower(WideDouble lower) => new(lower, 1 - lower);

    /// <summary>The x in [e^-745, <paramref name="ceiling"/>] at which a rising function of x reaches a target, to the last bit.</summary>
    public static double Invert(Func<double, bool> hasReached, double ceiling)
    {
        // Positive doubles are ordered as their bits are, so 64 halvings find any magnitude.
        long below = 0,
            above = BitConverter.DoubleToInt64Bits(ceiling);
        while (above - below > 1)
        {
            long middle = below + ((above - below) / 2);
            if (hasReached(BitConverter.Int64BitsToDouble(middle)))
                above = middle;
            else
                below = middle;
        }
        return BitConverter.Int64BitsToDouble(above);
    }
}
