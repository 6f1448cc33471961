using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies.Sources;

namespace RareVerify.Studies.Estimates;

/// <summary>Draws from a method with no oracle beside it, under one of the rules for when to stop.</summary>
internal static class Stopping
{
    public const double DefaultPrecision = 0.01;

    /// <summary>The default rule's work should take less. If it takes longer, this ends it.</summary>
    public const double DefaultSeconds = 10;

    /// <summary>A sample that the clock cuts shorter than this leans towards the quick replications.</summary>
    public const int FewestInTime = 10;

    // In units of work: about ten seconds of two cores, and about ten days.
    private const double PatienceBudget = 1e9;
    private const double HopelessBudget = 1e14;

    public static Totals WithReplications(MethodSource source, long replications, RunControl control) =>
        source.Prepared.Runs is RunPlan plan
            ? new PooledRuns(plan, source.Streams).Draw(replications, control)
            : Sample.DrawForEstimate(source.Prepared.Sampler, source.Streams, replications, control).Totals;

    /// <summary>The pilot runs count towards the time. A sample too short for an interval goes on until the time is up for good.</summary>
    public static Totals WithSeconds(MethodSource source, TimeLimit time, RunControl control) =>
        Draw(source, totals => ShareOfTime(totals, time), control);

    public static Totals WithWork(MethodSource source, double work, RunControl control) =>
        Draw(source, totals => totals.Summary.Count < FewestInTime ? 0 : totals.Work / source.Afforded(work), control);

    /// <summary>Until the 95% interval's half-width is this share of the estimate. Refuses a precision that would take days.</summary>
    public static Totals WithPrecision(MethodSource source, double precision, RunControl control)
    {
        double ShareDone(Totals totals)
        {
            double share = ShareOfPrecision(source, totals, precision);
            if (!IsHopeless(source, totals, share))
                return share;
            throw new LimitException(
                $"a precision of {Figure.Percent(precision)} is out of reach for {source.Prepared.Spec}, with {Figure.Count(totals.Summary.Hits, "hit")} in "
                    + $"{Figure.Count(totals.Summary.Count, "replication")}; choose another estimator, or set --replications or --seconds"
            );
        }

        return Draw(source, ShareDone, control);
    }

    /// <summary>Until the default precision, or until a user's patience would end.</summary>
    public static Totals WithDefaults(MethodSource source, TimeLimit time, RunControl control)
    {
        double ShareDone(Totals totals) =>
            Math.Max(ShareOfPrecision(source, totals, DefaultPrecision), totals.Work / source.Afforded(PatienceBudget));
        return Draw(source, totals => totals.Summary.Count < 2 ? 0 : Math.Max(ShareDone(totals), ShareOfTime(totals, time)), control);
    }

    private static double ShareOfTime(Totals totals, TimeLimit time) =>
        totals.Summary.Count < FewestInTime ? Math.Min(0.99, time.ShareUsed) : time.ShareUsed;

    private static Totals Draw(MethodSource source, Func<Totals, double> shareDone, RunControl control) =>
        source.Prepared.Runs is RunPlan plan
            ? new PooledRuns(plan, source.Streams).Draw(shareDone, control)
            : Totals.Draw(source.Prepared.Sampler, source.Streams, shareDone, control);

    // With no hits, or a variance that still rests on a few, five times the patience shows that the end is far off.
    private static bool IsHopeless(MethodSource source, Totals totals, double shareDone)
    {
        double patience = source.Afforded(PatienceBudget);
        if (totals.Summary is { Hits: 0 } or { IsZeroOne: false, EffectiveCount: < MomentTrust.TrustedCount })
            return totals.Work > 5 * patience;
        return totals.Work > patience && totals.Work > shareDone * source.Afforded(HopelessBudget);
    }

    private static double ShareOfPrecision(MethodSource source, Totals totals, double precision)
    {
        SampleSummary sample = totals.Summary;
        if (sample.Hits == 0 || sample.Mean.IsZero)
            return 0;
        WideDouble allowed = precision * sample.Mean.Abs();

        // The interval is never narrower than the normal one, which is far cheaper to find.
        double share = Math.Min(ShareOfTrust(source, totals), (allowed / (1.9599 * sample.StandardError)).Pow(2).ToDouble());
        return share < 1 ? share : Math.Min(share, (allowed / ConfidenceInterval.Of(sample).HalfWidth).Pow(2).ToDouble());
    }

    // Stopping on a variance that a few replications carry would favour the samples that understate it.
    private static double ShareOfTrust(MethodSource source, Totals totals)
    {
        SampleSummary sample = totals.Summary;
        if (sample.IsZeroOne)
            return double.PositiveInfinity;
        double ofVariance = sample.Squares.IsZero ? sample.Count / 1000.0 : sample.EffectiveCount / MomentTrust.TrustedCount;
        if (source.Prepared.Runs is not null)
            return ofVariance;

        // An outcome too rare to have been drawn can move the mean by some 3 / n of itself, which a narrow interval must outweigh.
        double overUnseen = (sample.Count * sample.Variance / (3 * sample.Mean).Pow(2)).ToDouble();
        double ofPatience = totals.Work / source.Afforded(PatienceBudget / 50);
        return Math.Min(ofVariance, Math.Max(overUnseen, ofPatience));
    }
}
