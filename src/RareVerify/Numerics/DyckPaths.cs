namespace RareVerify.Numerics;

internal static class DyckPaths
{
    /// <summary>Of the busy periods with so many arrivals after the first, the share in which the queue reaches a length.</summary>
    /// <remarks>
    /// By reflection it is 2 times the sum over k of (2 j^2 / n - 1) C(2n, n - j) / C(2n, n), with n = arrivals + 1 and j = k length.
    /// A term is negative only where the share is close to 1, so a small share keeps its digits.
    /// </remarks>
    public static WideDouble ShareReaching(long arrivals, int length)
    {
        double n = arrivals + 1;
        if (length > n || length <= (arrivals == 0 ? 1 : 2))
            return length > n ? 0 : 1;

        (WideDouble sum, WideDouble ratio) = (0, 1);
        for (long j = 1; j <= n; j++)
        {
            ratio *= (n - j + 1) / (n + j);
            if (j % length != 0)
                continue;
            WideDouble term = ratio * ((4.0 * j * j / n) - 2);
            sum += term;
            if (j * j > n && term < 1e-18 * sum)
                break;
        }

        return WideDouble.Min(1, sum);
    }
}
