using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks.Robustness;

/// <summary>A figure that lies between two bounds: they meet where it is exact, and the upper is infinite where a sample cannot bound it.</summary>
internal sealed record Bounds(WideDouble Lower, WideDouble Upper)
{
    public static Bounds None { get; } = new(0, WideDouble.Infinity);

    public static Bounds At(WideDouble value) => new(value, value);

    public Bounds Squared() => new(Lower * Lower, Upper * Upper);

    public Bounds Times(WideDouble factor) => new(Lower * factor, Upper * factor);
}

/// <summary>An estimator at one value of the rarity constant.</summary>
/// <param name="Value">The constant's.</param>
/// <param name="Estimator">With its options filled in.</param>
/// <param name="Exact">gamma.</param>
/// <param name="RelativeVariance">sigma^2 / gamma^2.</param>
/// <param name="BerryEsseen">E|Y - gamma|^3 / sigma^3.</param>
/// <param name="Kurtosis">E(Y - gamma)^4 / sigma^4.</param>
internal sealed record RarityPoint(
    WideDouble Value,
    string Estimator,
    WideDouble Exact,
    Bounds RelativeVariance,
    Bounds BerryEsseen,
    Bounds Kurtosis
)
{
    // Standard errors on each side. Two such intervals together hold well over 99 times in 100.
    private const double Reach = 2.5;

    // Below this, the steps that make up a variance are lost in the rounding of doubles.
    private const double Rounding = 1e-22;

    /// <summary>Transitions, links or draws for one replication; null where they cannot be counted.</summary>
    public WideDouble? Work { get; init; }

    /// <summary>The share of the exact mean that a sample lacks, where chance does not explain it.</summary>
    public WideDouble? Lacking { get; init; }

    /// <summary>A sample's mean over the exact one, where it is too high for chance.</summary>
    public WideDouble? TimesTooHigh { get; init; }

    /// <summary>The share of 95% intervals that cover, and the replications behind each.</summary>
    public CoverageShare? Coverage { get; init; }

    /// <summary>ln(1 / gamma).</summary>
    public double Rarity => -Exact.Log();

    public static RarityPoint FromMoments(WideDouble value, string estimator, WideDouble exact, Moments moments)
    {
        WideDouble relative = moments.Variance / exact.Pow(2);
        if (!relative.IsFinite || relative < Rounding)
        {
            return relative.IsFinite
                ? new(value, estimator, exact, Bounds.At(0), Bounds.None, Bounds.None)
                : new(value, estimator, exact, Bounds.At(relative), Bounds.At(relative), Bounds.At(relative));
        }

        // E|Y - gamma|^3 is at least |mu3| and sigma^3. It is at most sqrt(mu2 mu4) and, as Y is never negative, mu3 + 2 gamma mu2.
        Bounds third = new(
            WideDouble.Max(1, moments.Skewness.Abs()),
            WideDouble.Min(moments.Kurtosis.Sqrt(), moments.Skewness + (2 / relative.Sqrt()))
        );
        return new(value, estimator, exact, Bounds.At(relative), third, Bounds.At(moments.Kurtosis));
    }

    /// <summary>Only a sample that holds the exact mean is taken at its word.</summary>
    public static RarityPoint FromSample(WideDouble value, string estimator, WideDouble exact, Sample sample)
    {
        SampleSummary summary = sample.Summary;
        RarityPoint unknown = new(value, estimator, exact, Bounds.None, Bounds.None, Bounds.None);
        Evidence evidence = new(sample, exact);
        if (evidence.Deviation.IsExactConstant)
            return unknown with { RelativeVariance = Bounds.At(0) };

        // What is lacking comes from outcomes of probability 10 / n at most, which bounds their variance from below.
        WideDouble lacking = (exact - summary.Mean - (5 * summary.StandardError) - evidence.OracleError) / exact;
        if (lacking > 0)
        {
            return unknown with
            {
                RelativeVariance = new(lacking.Pow(2) * summary.Count / 10, WideDouble.Infinity),
                Lacking = (exact - summary.Mean) / exact,
            };
        }

        if (summary.EffectiveCount < MomentTrust.TrustedCount)
            return unknown;
        if (evidence.Deviation.Miss > 5 * summary.StandardError)
            return unknown with { TimesTooHigh = summary.Mean / exact };

        // The first values give the error of each standardised moment, by the delta method.
        double[] scores = [.. sample.Head.Select(replication => ((replication - summary.Mean) / summary.Variance.Sqrt()).ToDouble())];
        Bounds Around(WideDouble figure, double relativeError) =>
            new(figure / Math.Exp(Reach * relativeError), figure * Math.Exp(Reach * relativeError));
        double Error(int power, long count) =>
            scores.Average(score => Math.Pow(Math.Abs(score), power)) is double moment && moment > 0
                ? Math.Sqrt(
                    scores.Average(score =>
                        Math.Pow((Math.Pow(Math.Abs(score), power) / moment) - 1 - (power / 2.0 * ((score * score) - 1)), 2)
                    ) / count
                )
                : double.PositiveInfinity;
        return unknown with
        {
            RelativeVariance = Around(summary.Variance / exact.Pow(2), 1 / Math.Sqrt(summary.EffectiveCount)),
            BerryEsseen = Around(scores.Average(score => Math.Pow(Math.Abs(score), 3)), Error(3, scores.Length)),
            Kurtosis = Around(summary.Moments.Kurtosis, Error(4, summary.Count)),
        };
    }
}

internal sealed record CoverageShare(double Share, long RunLength);
