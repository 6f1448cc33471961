using System.Buffers;
using System.Runtime.CompilerServices;

namespace RareVerify.Numerics;

/// <summary>
/// What is kept of a sample: counts, and moments up to the fourth. Summaries merge (Pébay 2008). Only deviations from
/// the mean are raised to powers, and at their own scale, so nothing cancels or underflows. The default is the empty sample.
/// </summary>
internal readonly record struct SampleSummary
{
    public long Count { get; init; }

    /// <summary>How many values are not zero.</summary>
    public long Hits { get; init; }

    /// <summary>How many values are exactly 1.</summary>
    public long Ones { get; init; }

    public WideDouble Mean { get; init; }

    /// <summary>What rounding took from <see cref="Mean"/>. It matters when the spread is far below the mean.</summary>
    public WideDouble MeanRemainder { get; init; }

    /// <summary>The sum of squared deviations from the mean; the next two likewise.</summary>
    public WideDouble Squares { get; init; }

    public WideDouble Cubes { get; init; }

    public WideDouble FourthPowers { get; init; }

    /// <summary>Whether every value is 0 or 1.</summary>
    public bool IsZeroOne => Hits == Ones;

    /// <summary>The unbiased estimate of one replication's variance; infinite until there are two values.</summary>
    public WideDouble Variance => Count < 2 ? WideDouble.Infinity : Squares / (Count - 1);

    public WideDouble StandardError => (Variance / Count).Sqrt();

    /// <summary>The sample's own moments, with divisor n.</summary>
    public Moments Moments => new(Mean, Squares / Count, Cubes / Count, FourthPowers / Count);

    /// <summary>About how many values carry the variance: n / kurtosis. For rare hits of equal weight, their number.</summary>
    public double EffectiveCount => Squares.IsZero ? 0 : (Squares * Squares / FourthPowers).ToDouble();

    /// <summary>Summarises finite values. Keep to a few thousand at a time, and merge.</summary>
    public static SampleSummary Of(ReadOnlySpan<WideDouble> values)
    {
        double[] multiples = ArrayPool<double>.Shared.Rent(values.Length);
        (int hits, WideDouble unit) = WideDouble.Narrow(values, multiples);
        SampleSummary counts = new()
        {
            Count = values.Length,
            Hits = hits,
            Ones = (1 / unit).ToDouble() is double one and > 0 ? multiples.AsSpan(0, hits).Count(one) : 0,
        };
        SampleSummary summary = hits == 0 ? counts : counts.WithMomentsOf(multiples.AsSpan(0, hits), unit);
        ArrayPool<double>.Shared.Return(multiples);
        return summary;
    }

    public static SampleSummary Merge(IEnumerable<SampleSummary> parts) =>
        parts.Aggregate(default(SampleSummary), (all, part) => all.Merge(part));

    public SampleSummary Merge(SampleSummary other)
    {
        if (other.Count > Count)
            return other.Merge(this); // The mean moves least from the larger part's.
        if (other.Count == 0)
            return this;
        double total = Count + other.Count,
            mine = Count / total,
            theirs = other.Count / total,
            pairs = Count * theirs;
        WideDouble gap = other.Mean - Mean + (other.MeanRemainder - MeanRemainder),
            gapSquared = gap * gap;
        WideDouble step = MeanRemainder + (gap * theirs),
            mean = Mean + step;
        return new()
        {
            Count = Count + other.Count,
            Hits = Hits + other.Hits,
            Ones = Ones + other.Ones,
            Mean = mean,
            MeanRemainder = Mean - mean + step,
            Squares = Squares + other.Squares + (gapSquared * pairs),
            Cubes =
                Cubes
                + other.Cubes
                + (gapSquared * gap * (pairs * (mine - theirs)))
                + (3 * gap * ((mine * other.Squares) - (theirs * Squares))),
            FourthPowers =
                FourthPowers
                + other.FourthPowers
                + (gapSquared * gapSquared * (pairs * (1 - (3 * mine * theirs))))
                + (6 * gapSquared * ((mine * mine * other.Squares) + (theirs * theirs * Squares)))
                + (4 * gap * ((mine * other.Cubes) - (theirs * Cubes))),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SampleSummary WithMomentsOf(ReadOnlySpan<double> hits, WideDouble unit)
    {
        double sum = 0,
            zeros = Count - Hits;
        foreach (double hit in hits)
            sum += hit;
        double rough = sum / Count,
            remainder = 0;
        foreach (double hit in hits)
            remainder += hit - rough;
        remainder = (remainder - (zeros * rough)) / Count;
        double ofZero = -rough - remainder,
            squares = zeros * ofZero * ofZero,
            cubes = squares * ofZero,
            fourthPowers = cubes * ofZero;
        foreach (double hit in hits)
        {
            double deviation = hit - rough - remainder,
                square = deviation * deviation;
            squares += square;
            cubes += square * deviation;
            fourthPowers += square * square;
        }

        // Zeros and ones add up exactly, and the second pass could only blur their mean.
        if (IsZeroOne)
            remainder = Math.FusedMultiplyAdd(-rough, Count, sum) / Count;
        double mean = rough + remainder;
        return this with
        {
            Mean = unit * mean,
            MeanRemainder = unit * (rough - mean + remainder),
            Squares = unit.Pow(2) * squares,
            Cubes = unit.Pow(3) * cubes,
            FourthPowers = unit.Pow(4) * fourthPowers,
        };
    }
}
