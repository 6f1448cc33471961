using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>
/// The replications of an estimator whose result may be a ratio of two means, as a long-run share is. The two samples are
/// independent and of one size. For a plain mean the bottom is empty.
/// </summary>
internal readonly record struct Quotient(SampleSummary Top, SampleSummary Bottom = default)
{
    /// <summary>For a ratio r, the summary of r + (top - r bottom) / mean(bottom), whose interval is the delta method's.</summary>
    public SampleSummary Summary
    {
        get
        {
            if (Bottom.Count == 0)
                return Top;
            if (Bottom.Hits == 0)
                return new() { Count = Top.Count };
            WideDouble unit = Bottom.Mean,
                ratio = Top.Mean / unit,
                bottomSquares = ratio.Pow(2) * Bottom.Squares;
            return new()
            {
                Count = Top.Count,
                Hits = Top.Hits,
                Mean = ratio,
                Squares = (Top.Squares + bottomSquares) / unit.Pow(2),
                Cubes = (Top.Cubes - (ratio.Pow(3) * Bottom.Cubes)) / unit.Pow(3),
                FourthPowers =
                    (Top.FourthPowers + (6 * Top.Squares * bottomSquares / Top.Count) + (ratio.Pow(4) * Bottom.FourthPowers)) / unit.Pow(4),
            };
        }
    }

    public static Quotient Merge(IEnumerable<Quotient> parts) => parts.Aggregate(default(Quotient), (all, part) => all.Merge(part));

    public Quotient Merge(Quotient other) => new(Top.Merge(other.Top), Bottom.Merge(other.Bottom));
}
