using System.Diagnostics;
using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies.Results;
using RareVerify.Studies.Sources;

namespace RareVerify.Studies.Estimates;

/// <summary>When an estimate is done. At most one is given; with none, the default rule holds.</summary>
internal sealed record StoppingRule(long? Replications = null, double? Precision = null, double? Seconds = null);

/// <param name="Estimator">With every option filled in.</param>
/// <param name="Totals">What was drawn.</param>
/// <param name="Interval">At 95%.</param>
/// <param name="Seconds">Pilot runs included.</param>
/// <param name="Gain">Over crude sampling, where that is known.</param>
/// <param name="Notes">What the estimator has to say.</param>
/// <param name="Caution">Why the interval should not be relied on, or null.</param>
internal sealed record EstimateResult(
    EstimatorSpec Estimator,
    Totals Totals,
    ConfidenceInterval Interval,
    double Seconds,
    CrudeGain? Gain,
    IReadOnlyList<string> Notes,
    string? Caution
);

/// <summary>Takes one estimate from its pilot runs to its interval.</summary>
/// <param name="model">What to estimate.</param>
/// <param name="rule">When to stop.</param>
/// <param name="clock">Started when the user's wait began.</param>
internal sealed class Estimation(Model model, StoppingRule rule, Stopwatch clock)
{
    public EstimateResult Run(Method method, ulong seed, RunControl control)
    {
        MethodSource source = Prepare(method, seed, control);
        double pilotSeconds = clock.Elapsed.TotalSeconds;
        Totals totals = rule switch
        {
            { Replications: long replications } => Stopping.WithReplications(source, replications, control),
            { Precision: double precision } => Stopping.WithPrecision(source, precision, control),
            { Seconds: double limit } => Stopping.WithSeconds(source, clock, limit, control),
            _ => Stopping.WithDefaults(source, control),
        };
        double seconds = clock.Elapsed.TotalSeconds;

        SampleSummary sample = totals.Summary;
        CrudeGain? gain = CrudeGain
            .Of(model, sample.Mean, sample, null)
            ?.AtSpeed(source.SpeedOverCrude(sample.Count, seconds - pilotSeconds, control));
        string[] notes = [.. new[] { source.Note, source.Prepared.Remark?.Invoke(totals) }.OfType<string>()];
        return new(source.Prepared.Spec, totals, Interval(sample), seconds, gain, notes, IntervalCaution.For(source, sample));
    }

    private ConfidenceInterval Interval(SampleSummary sample)
    {
        WideDouble ceiling = model.Problem.LargestValue;
        bool isUnbounded = sample.Hits == 0 && !ceiling.IsFinite;
        return isUnbounded ? new(0, WideDouble.Infinity) : ConfidenceInterval.Of(sample).WithRounding().AtMost(ceiling);
    }

    // Refuses if the pilot runs alone overrun the time badly.
    private MethodSource Prepare(Method method, ulong seed, RunControl control)
    {
        using CancellationTokenSource deadline = CancellationTokenSource.CreateLinkedTokenSource(control.Cancellation);
        if (rule.Seconds is double seconds and < 1e6)
            deadline.CancelAfter(TimeSpan.FromSeconds((2 * seconds) + 5));
        try
        {
            RunControl bounded = control with { Cancellation = deadline.Token };
            MethodSource source = MethodSource.Prepare(model.Reference(new(), bounded), method, seed, bounded);
            deadline.CancelAfter(Timeout.Infinite); // What was prepared may keep the token.
            return source;
        }
        catch (OperationCanceledException) when (!control.Cancellation.IsCancellationRequested)
        {
            throw new LimitException("the pilot runs take far longer than --seconds allows; raise it, or set the estimator's options");
        }
    }
}
