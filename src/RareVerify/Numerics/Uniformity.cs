using MathNet.Numerics;

namespace RareVerify.Numerics;

/// <summary>The Kolmogorov-Smirnov and Anderson-Darling tests of the uniform law on [0, 1]. Samples come sorted.</summary>
internal static class Uniformity
{
    /// <summary>D: the largest distance between the sample's distribution function and the diagonal.</summary>
    public static double KolmogorovSmirnov(IReadOnlyList<double> sorted) =>
        sorted.Select((value, rank) => Math.Max(((rank + 1.0) / sorted.Count) - value, value - ((double)rank / sorted.Count))).Max();

    /// <summary>
    /// P(D &gt;= distance), as twice the exact one-sided tail of Birnbaum and Tingey (1951). That is an upper bound,
    /// and within 0.03% of the truth below 0.1.
    /// </summary>
    public static double KolmogorovSmirnovTail(int count, double distance)
    {
        if (distance <= 0)
            return 1;
        double sum = 0;
        for (int below = 0; below < count * (1 - distance); below++)
        {
            double point = Math.Min(1, distance + ((double)below / count));
            sum += Math.Exp(
                SpecialFunctions.BinomialLn(count, below) + ((below - 1) * Math.Log(point)) + ((count - below) * Math.Log(1 - point))
            );
        }
        return Math.Min(1, 2 * distance * sum);
    }

    /// <summary>A^2, which weighs the two ends more than D does.</summary>
    public static double AndersonDarling(IReadOnlyList<double> sorted) =>
        -sorted.Count
        - (
            sorted
                .Select(
                    (value, rank) => (((2 * rank) + 1) * Math.Log(value)) + (((2 * (sorted.Count - rank)) - 1) * NearZero.Log1P(-value))
                )
                .Sum() / sorted.Count
        );

    /// <summary>P(A^2 &gt;= statistic) in the limit of large samples, accurate in the far tail.</summary>
    public static double AndersonDarlingTail(double statistic)
    {
        if (statistic < 0.03)
            return 1;
        // A^2 is a sum of chi-squared variables with weights 1 / (k (k + 1)). With y = s^2 - 1/4, Smirnov's formula gives
        // the tail as an alternating sum of integrals of 2 s exp(-A^2 y / 2) / sqrt(pi y cos(pi s)) over |s - 2k| < 1/2.
        // Chebyshev's nodes absorb the singularities at both ends.
        const int nodes = 200;
        double sum = 0;
        for (int k = 1; k <= 30; k++)
        {
            for (int node = 0; node < nodes; node++)
            {
                (double sine, double cosine) = Math.SinCos(Math.PI * (node + 0.5) / nodes);
                double s = (2 * k) + (cosine / 2),
                    y = (s * s) - 0.25;
                double integrand = s * sine * Math.Exp(-statistic * y / 2) / Math.Sqrt(Math.PI * y * Math.Cos(Math.PI * cosine / 2));
                sum += k % 2 == 1 ? integrand : -integrand;
            }
        }
        return Math.Min(1, sum * Math.PI / nodes);
    }
}
