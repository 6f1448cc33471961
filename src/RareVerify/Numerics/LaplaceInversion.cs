using System.Numerics;

namespace RareVerify.Numerics;

/// <summary>The points first, first + i spacing, first + 2 i spacing and so on, at which a transform is needed.</summary>
internal readonly record struct Frequencies(double First, double Spacing = 0, int Count = 1)
{
    public Complex this[int index] => new(First, index * Spacing);
}

/// <summary>
/// A function that is never negative, from its Laplace transform: a Fourier series with Euler summation (Abate and Whitt 1995). For a
/// sequence, the transform is the sum of f(n) e^(-s n), and the same series ends after n terms.
/// </summary>
internal static class LaplaceInversion
{
    // Their A. It leaves an error of e^-A times the value at three times the time, and multiplies rounding by e^(A/2).
    private const double LeastDamping = 22;
    private const double MostDamping = 300;

    private const int AveragedTerms = 20;

    /// <summary>Up to here a sequence's series is summed in full, which also follows one that is periodic.</summary>
    public const int LongestFullSeries = 64;

    private static readonly double[] BinomialShares =
    [
        .. Enumerable
            .Range(0, AveragedTerms + 1)
            .Select(k => MathNet.Numerics.SpecialFunctions.Binomial(AveragedTerms, k) / (1 << AveragedTerms)),
    ];

    /// <summary>The value at a positive time, and a guess at its numerical error.</summary>
    public static (double Value, double Error) At(Func<Frequencies, Complex[]> transform, double time, double damping, bool isSequence)
    {
        bool isFull = isSequence && time <= LongestFullSeries;
        int plainTerms = (int)Math.Min(12 + (damping / 2), isSequence ? time - AveragedTerms : int.MaxValue);
        int last = isFull ? (int)time : plainTerms + AveragedTerms;
        Complex[] values = transform(new(damping / (2 * time), Math.PI / time, last + 1));

        double scale = Math.Exp(damping / 2) / time;
        double[] sums = new double[last + 1];
        for (int k = 0; k <= last; k++)
        {
            double share = k == 0 || (isFull && k == last) ? 0.5 : 1;
            sums[k] = (k == 0 ? 0 : sums[k - 1]) + ((k % 2 == 0 ? scale : -scale) * share * values[k].Real);
        }

        double rounding = 1e-15 * scale * values.Sum(value => value.Magnitude);
        if (isFull)
            return (sums[last], rounding);
        double Averaged(int from) => BinomialShares.Select((share, k) => share * sums[from + k]).Sum();
        return (Averaged(plainTerms), rounding + Math.Abs(Averaged(plainTerms) - Averaged(plainTerms - 4)));
    }

    /// <summary>Enough that the damped function has its weight well before the time. One that rises steeply needs more than the least.</summary>
    public static double Damping(Func<Frequencies, Complex[]> transform, double time)
    {
        double MeanTime(double rate) => Math.Log(transform(new(rate))[0].Real / transform(new(1.01 * rate))[0].Real) / (0.01 * rate);
        double damping = LeastDamping;
        while (damping < MostDamping && MeanTime(damping / (2 * time)) > time / 1.4)
            damping *= 1.3;
        return damping;
    }
}
