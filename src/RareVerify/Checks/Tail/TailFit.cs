using RareVerify.Exact;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks.Tail;

/// <summary>How fast a sample's largest values thin out.</summary>
/// <param name="Count">How many of them were fitted.</param>
/// <param name="Shape">k of a <see cref="GeneralisedPareto"/> law; null where they are all equal.</param>
/// <param name="Points">Some of them, from the largest down, for a plot.</param>
internal sealed record TailFit(int Count, double? Shape, IReadOnlyList<TailPoint> Points)
{
    /// <summary>Above this shape the variance is infinite.</summary>
    public const double CriticalShape = 0.5;

    /// <summary>A fifth of them are fitted, and fewer than 20 say nothing.</summary>
    public const int FewestHits = 100;

    /// <summary>With so many fitted, a shape of 0.5 lies three standard errors from an exponential tail's.</summary>
    public const int TellingCount = 50;

    // From this many on, the shape's standard error is about 0.1 or less.
    private const int AmpleCount = 200;

    /// <summary>Whether the very largest values thin out much faster than the rest. The shape is then theirs.</summary>
    public bool LevelsOff { get; init; }

    /// <summary>Whether the shape lies within two standard errors of 0.5, so that another sample could put it on the other side.</summary>
    public bool IsBorderline =>
        !LevelsOff && Shape is double shape && Math.Abs(shape - CriticalShape) <= 2 * (1 + CriticalShape) / Math.Sqrt(Count);

    /// <summary>Whether the shape is known well enough to go by.</summary>
    public bool IsSharp => Count >= AmpleCount || !IsBorderline;

    /// <summary>Null with too few hits. Of a ratio's two samples, the one with the heavier tail.</summary>
    public static TailFit? Of(Sample sample) =>
        new[] { Of(sample.Extremes, sample.Totals.Parts.Top), Of(sample.DenominatorExtremes, sample.Totals.Parts.Bottom) }
            .OfType<TailFit>()
            .MaxBy(fit => fit.Shape ?? double.NegativeInfinity);

    private static TailFit? Of(Extremes? extremes, SampleSummary sample)
    {
        if (extremes is null || sample.Hits < FewestHits)
            return null;
        WideDouble[] largest = extremes.Largest();
        int count = (int)Math.Min(Math.Min(sample.Hits / 5.0, 3 * Math.Sqrt(sample.Hits)), largest.Length - 1);
        if (largest[0] - largest[count] <= ExactValue.Accuracy * largest[0])
            return new(count, null, []);

        double[] relative = WithoutTies(largest, count + 1);
        double shape = GeneralisedPareto.Fit([.. relative.Take(count).Select(value => value - relative[count]).Reverse()]).Shape;
        TailFit fit = new(count, shape, Plotted(largest, count, sample));
        return shape > CriticalShape && ShapeOfThinTop(relative, (sample.Mean.Abs() / largest[0]).ToDouble()) is double thinner
            ? fit with { Shape = thinner, LevelsOff = true }
            : fit;
    }

    // The first values, as shares of the largest. Weights often lie on a lattice, and a continuous law cannot fit ties. So each run of
    // equal values is spread up to the value before it, along a straight line in the logarithms of value and rank.
    private static double[] WithoutTies(WideDouble[] largest, int count)
    {
        const double leastLogarithm = -600;
        double LogShare(int rank) => Math.Max(leastLogarithm, (largest[rank - 1] / largest[0]).Log());
        List<double> spread = [];
        while (spread.Count < count)
        {
            int before = spread.Count;
            int last = before + 1;
            while (last < largest.Length && largest[last] >= (1 - ExactValue.Accuracy) * largest[before])
                last++;
            double slope = before == 0 ? 0 : (LogShare(last) - LogShare(before)) / Math.Log((double)last / before);
            for (int rank = before + 1; rank <= last; rank++)
                spread.Add(Math.Exp(LogShare(last) + (slope * Math.Log((double)rank / last))));
        }

        return [.. spread.Take(count)];
    }

    // A bounded law with a few values far above the rest looks heavy to the fit. Hill's (1975) estimate from the top j values tells:
    // under a shape k, j / k times it is gamma distributed. Null unless it is too small for k = 0.5.
    private static double? ShapeOfThinTop(double[] descending, double mean)
    {
        const double significance = 1e-3;
        double? shape = null;
        for (int top = 5; top < descending.Length && descending[top] > mean; top *= 2)
        {
            double threshold = descending[top] - mean;
            double hill = descending.Take(top).Average(value => Math.Log((value - mean) / threshold));
            if (GammaLaw.At(top, top * hill / CriticalShape).Lower <= significance)
                shape = hill;
        }

        return shape;
    }

    private static TailPoint[] Plotted(WideDouble[] largest, int count, SampleSummary sample)
    {
        const int steps = 40;
        return
        [
            .. Enumerable
                .Range(0, steps + 1)
                .Select(step => (int)Math.Round(Math.Pow(count, (double)step / steps)))
                .Distinct()
                .Select(rank => new TailPoint(largest[rank - 1] - sample.Mean.Abs(), (double)rank / sample.Count))
                .Where(point => point.Distance > 0),
        ];
    }
}

/// <summary>A large value.</summary>
/// <param name="Distance">How far its magnitude lies above the mean's.</param>
/// <param name="Share">The share of the sample that lies as far out, or farther.</param>
internal sealed record TailPoint(WideDouble Distance, double Share);
