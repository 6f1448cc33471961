using System.Diagnostics;
using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies;

/// <summary>Runs an estimator with no oracle beside it, under one of three rules for when to stop.</summary>
internal static class Estimation
{
    public const double DefaultPrecision = 0.01;

    // In units of work: about ten seconds of two cores, and about ten days.
    private const double PatienceBudget = 1e9;
    private const double HopelessBudget = 1e14;

    public static Tally WithReplications(Experiment experiment, long replications, RunControl control) =>
        experiment.Estimator.Runs is RunPlan plan
            ? CycleEstimation.Draw(experiment, plan, replications, control)
            : Sample.Draw(experiment.Estimator.Sampler, experiment.Streams, replications, control).Tally;

    /// <summary>Prepares a run that is meant to take so many seconds, and refuses if that alone overruns them badly.</summary>
    public static T WithinTime<T>(double? seconds, RunControl control, Func<RunControl, T> work)
    {
        using CancellationTokenSource deadline = CancellationTokenSource.CreateLinkedTokenSource(control.Cancellation);
        if (seconds < 1e6)
            deadline.CancelAfter(TimeSpan.FromSeconds((2 * seconds.Value) + 5));
        try
        {
            T result = work(control with { Cancellation = deadline.Token });
            deadline.CancelAfter(Timeout.Infinite); // What was prepared may keep the token.
            return result;
        }
        catch (OperationCanceledException) when (!control.Cancellation.IsCancellationRequested)
        {
            throw new LimitException("the pilot runs take far longer than --seconds allows; raise it, or set the estimator's options");
        }
    }

    /// <param name="experiment">What to run.</param>
    /// <param name="clock">Started before the pilot runs, which count towards the time.</param>
    /// <param name="seconds">When to stop.</param>
    /// <param name="control">Threads, cancellation and progress.</param>
    public static Tally WithSeconds(Experiment experiment, Stopwatch clock, double seconds, RunControl control) =>
        Draw(experiment, tally => tally.Summary.Count < 2 ? 0 : clock.Elapsed.TotalSeconds / seconds, control);

    /// <summary>Until the 95% interval's half-width is this share of the estimate. Refuses a precision that would take days.</summary>
    public static Tally WithPrecision(Experiment experiment, double precision, RunControl control) =>
        Draw(
            experiment,
            tally =>
            {
                double share = ShareOfPrecision(experiment, tally, precision);
                // With no hits, or a variance that still rests on a few, five times the patience shows that the end is far off.
                bool isHopeless = tally.Summary is { Hits: 0 } or { IsZeroOne: false, EffectiveCount: < Evidence.TrustedCount }
                    ? tally.Work > 5 * experiment.Estimator.Afforded(PatienceBudget)
                    : tally.Work > experiment.Estimator.Afforded(PatienceBudget)
                        && tally.Work > share * experiment.Estimator.Afforded(HopelessBudget);
                return !isHopeless
                    ? share
                    : throw new LimitException(
                        $"a precision of {Figure.Percent(precision)} is out of reach for {experiment.Estimator.Spec}, with {Figure.Count(tally.Summary.Hits, "hit")} in "
                            + $"{Figure.Count(tally.Summary.Count, "replication")}; choose another estimator, or set --replications or --seconds"
                    );
            },
            control
        );

    /// <summary>Until the default precision, or until a user's patience would end.</summary>
    public static Tally WithDefaults(Experiment experiment, RunControl control) =>
        Draw(
            experiment,
            tally =>
                tally.Summary.Count < 2
                    ? 0
                    : Math.Max(
                        ShareOfPrecision(experiment, tally, DefaultPrecision),
                        tally.Work / experiment.Estimator.Afforded(PatienceBudget)
                    ),
            control
        );

    /// <summary>Why the sample's interval should not be relied on, or null.</summary>
    public static string? Caution(Experiment experiment, SampleSummary sample) =>
        sample.Hits == 0
            ? "there were no hits, so the interval is only a bound: for a probability, the Clopper-Pearson one on the chance of a hit"
        : experiment.CheapVariance() is WideDouble variance && Evidence.FallsFarShort(sample, variance)
            ? $"the estimator's variance is {(variance.IsFinite ? $"about {Figure.Rounded(variance, 2)}" : "infinite")} here, but the sample shows {Figure.Rounded(sample.Variance, 2)}: "
                + "it lacks rare paths, and the interval cannot be trusted"
        : !sample.IsZeroOne && sample.Variance.Sqrt() <= ExactValue.Accuracy * sample.Mean.Abs()
            ? experiment.Estimator.DrawsEveryWay || experiment.CheapVariance() is not null ? null
                : "all replications were alike, so the interval leaves out whatever is too rare to have been drawn"
        : !sample.IsZeroOne && sample.EffectiveCount < Evidence.TrustedCount / 3 && sample.EffectiveCount < sample.Count / 5.0
            ? "a few replications carry most of the variance, so the interval may be far too narrow"
        : null;

    private static Tally Draw(Experiment experiment, Func<Tally, double> shareDone, RunControl control) =>
        experiment.Estimator.Runs is RunPlan plan
            ? CycleEstimation.Draw(experiment, plan, shareDone, control)
            : Tally.Draw(experiment.Estimator.Sampler, experiment.Streams, shareDone, control);

    // Stopping on a variance that a few replications carry would favour the samples that understate it.
    private static double ShareOfPrecision(Experiment experiment, Tally tally, double precision)
    {
        SampleSummary sample = tally.Summary;
        if (sample.Hits == 0 || sample.Mean.IsZero)
            return 0;
        double trust =
            sample.IsZeroOne ? double.PositiveInfinity
            : sample.Squares.IsZero ? sample.Count / 1000.0
            : sample.EffectiveCount / Evidence.TrustedCount;

        // An outcome too rare to have been drawn can move the mean by some 3 / n of itself, which a narrow interval must outweigh.
        if (!sample.IsZeroOne && experiment.Estimator.Runs is null)
        {
            trust = Math.Min(
                trust,
                Math.Max(
                    (sample.Count * sample.Variance / (3 * sample.Mean).Pow(2)).ToDouble(),
                    tally.Work / experiment.Estimator.Afforded(PatienceBudget / 50)
                )
            );
        }

        WideDouble allowed = precision * sample.Mean.Abs();
        // The interval is never narrower than the normal one, which is far cheaper to find.
        double share = Math.Min(trust, (allowed / (1.9599 * sample.StandardError)).Pow(2).ToDouble());
        return share < 1 ? share : Math.Min(share, (allowed / ConfidenceInterval.Of(sample).HalfWidth).Pow(2).ToDouble());
    }
}
