using System.Diagnostics;
using RareVerify.Estimators;
using RareVerify.Estimators.Contest;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies.Results;
using RareVerify.Studies.Sources;

namespace RareVerify.Studies.Estimates;

/// <summary>When an estimate is done. At most one is given; with none, the default rule holds.</summary>
internal sealed record StoppingRule(long? Replications = null, double? Precision = null, double? Seconds = null)
{
    /// <summary>So much work after the pilot runs, for a result that no clock decides.</summary>
    public double? Work { get; init; }
}

/// <param name="Estimator">With every option filled in.</param>
/// <param name="Totals">What was drawn.</param>
/// <param name="StandardError">The sample's own, or more where a cross-check has failed.</param>
/// <param name="Interval">At 95%.</param>
/// <param name="Seconds">Pilot runs included.</param>
/// <param name="Gain">Over crude sampling, where that is known.</param>
/// <param name="Notes">What the estimator has to say.</param>
/// <param name="Warnings">Why the interval should not be relied on.</param>
internal sealed record EstimateResult(
    EstimatorSpec Estimator,
    Totals Totals,
    WideDouble StandardError,
    ConfidenceInterval Interval,
    double Seconds,
    CrudeGain? Gain,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Warnings
);

/// <summary>Takes one estimate from its pilot runs to its interval.</summary>
/// <param name="model">What to estimate.</param>
/// <param name="rule">When to stop.</param>
/// <param name="clock">Started when the user's wait began.</param>
internal sealed class Estimation(Model model, StoppingRule rule, Stopwatch clock)
{
    // Past its limit an estimate gets this share more, and so many seconds. Then whatever is still running is stopped.
    private const double GraceShare = 0.05;
    private const double GraceSeconds = 0.45;

    private readonly TimeLimit? _time =
        rule is { Replications: null, Precision: null, Work: null } ? new(clock, rule.Seconds ?? Stopping.DefaultSeconds) : null;

    /// <summary>False to see what the estimators and their cross-check do without an oracle behind them.</summary>
    public bool AsksOracle { get; init; } = true;

    public EstimateResult Run(Method method, ulong seed, RunControl control)
    {
        using CancellationTokenSource timeUp = new();
        if (_time is { Seconds: < 1e6 } limit)
            timeUp.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, ((1 + GraceShare) * limit.Seconds) + GraceSeconds - Elapsed)));
        control = control with { TimeUp = timeUp.Token };

        (MethodSource source, WideDouble? exactVariance, ExactRemark? exact) = Prepare(method, seed, control);
        double pilotSeconds = Elapsed;
        Totals totals = Draw(source, control);
        double seconds = Elapsed;
        SampleSummary sample = totals.Summary;

        CrudeGain? gain = CrudeGain.Of(model, sample.Mean, sample, null);
        string? remark = null;
        control.UntilTimeUp(limited =>
        {
            remark = source.Prepared.Remark?.Invoke(totals, limited);
            gain = gain?.AtSpeed(source.SpeedOverCrude(sample.Count, seconds - pilotSeconds, limited));
        });

        CrossCheck crossCheck = CrossCheck.Of(source.Prepared, sample, exact is not null);
        ConfidenceInterval interval = crossCheck.Widened(Interval(sample)).AtMost(model.Problem.LargestValue);
        string?[] notes = [source.Note, remark, crossCheck.Note, exact?.Note];
        string?[] warnings =
        [
            IntervalCaution.For(source.Prepared, sample, exactVariance),
            crossCheck.Warning,
            exact?.Warning(interval, sample, tellsBadLuck: method.Spec.Name == Auto.Definition.Name),
        ];
        return new(
            source.Prepared.Spec,
            totals,
            crossCheck.Widened(sample),
            interval,
            seconds,
            gain,
            [.. notes.OfType<string>()],
            [.. warnings.OfType<string>()]
        );
    }

    private double Elapsed => clock.Elapsed.TotalSeconds;

    private (MethodSource Source, WideDouble? ExactVariance, ExactRemark? Exact) Prepare(Method method, ulong seed, RunControl control)
    {
        // What is prepared keeps this token, and so stops on time too.
        CancellationTokenSource either = CancellationTokenSource.CreateLinkedTokenSource(control.Cancellation, control.TimeUp);
        RunControl limited = control with { Cancellation = either.Token, TimeUp = default };
        try
        {
            double forOracle = Math.Min(1, (_time?.Seconds ?? double.PositiveInfinity) / 3);
            ExactRemark? exact = AsksOracle ? ExactRemark.Within(forOracle, model, limited) : null;
            MethodSource source = MethodSource.Prepare(model.Reference(new(), limited), method, seed, limited, _time);
            return (source, source.CheapVariance(), exact);
        }
        catch (OperationCanceledException) when (!control.Cancellation.IsCancellationRequested)
        {
            throw OutOfTime("the pilot runs have not ended");
        }
    }

    private Totals Draw(MethodSource source, RunControl control)
    {
        Totals totals = rule switch
        {
            { Replications: long replications } => Stopping.WithReplications(source, replications, control),
            { Precision: double precision } => Stopping.WithPrecision(source, precision, control),
            { Work: double work } => Stopping.WithWork(source, work, control),
            { Seconds: not null } => Stopping.WithSeconds(source, _time!, control),
            _ => Stopping.WithDefaults(source, _time!, control),
        };
        if (totals.Summary is { Count: > 0, Hits: 0 } && source.Prepared.Runs is not null)
            throw new LimitException($"too few of {Figure.Count(totals.Summary.Count, "cycle")} went down to estimate from; draw more");
        if (!control.TimeUp.IsCancellationRequested || totals.Summary.Count >= Stopping.FewestInTime)
            return totals;
        throw OutOfTime($"{source.Prepared.Spec.Name} has finished only {Figure.Count(totals.Summary.Count, "replication")}");
    }

    private LimitException OutOfTime(string what) =>
        new($"{what} in {Figure.Rounded(_time!.Seconds)} s; raise --seconds, or stop by --precision or --replications");

    private ConfidenceInterval Interval(SampleSummary sample) =>
        sample.Hits == 0 && !model.Problem.LargestValue.IsFinite
            ? new(0, WideDouble.Infinity)
            : ConfidenceInterval.Of(sample).WithRounding();
}
