using System.Diagnostics;
using RareVerify.Estimators.Markov.Regenerative.Laws;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Measures;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Regenerative;

/// <summary>A measure of an estimated law, with its error from leaving out each group of cycles in turn.</summary>
/// <param name="unit">The laws' unit of time.</param>
/// <param name="inWholeSteps">Whether the time is a whole number, between whose values the laws are joined up.</param>
/// <param name="whole">From all cycles.</param>
/// <param name="parts">Each without one group.</param>
internal sealed class Jackknife(double unit, bool inWholeSteps, ITimeLaw whole, IEnumerable<ITimeLaw> parts)
{
    // Student's law with 31 degrees of freedom is this much wider than the normal one at 95%.
    private const double Widening = 1.04;

    // The density at a quantile is taken between its product with this factor and its quotient.
    private const double Bandwidth = 1.15;

    /// <summary>The standard error of a figure, from its values without each group.</summary>
    public static WideDouble ErrorOf(IEnumerable<WideDouble> withoutEach)
    {
        SampleSummary summary = SampleSummary.Of([.. withoutEach]);
        return Widening * (summary.Squares * (summary.Count - 1) / summary.Count).Sqrt();
    }

    public Estimate Of(Measure measure) =>
        measure.Form.Statistic switch
        {
            Statistic.Mean => Unreliability(measure.Time!.Value),
            Statistic.Quantile => Quantile(measure.Probability!.Value),
            Statistic.TailExpectation => TailExpectation(measure.Probability!.Value),
            _ => throw new UnreachableException(),
        };

    private Estimate Unreliability(WideDouble bound)
    {
        WideDouble time = (IsCounted(bound) ? Math.Floor(bound.ToDouble()) : bound) / unit;
        return new(whole.At(time).Lower, Error(law => law.At(time).Lower));
    }

    // The quantile is found once. Its error is the tail's over the density.
    private Estimate Quantile(Tails probability)
    {
        WideDouble Tail(ITimeLaw law, WideDouble time) => probability.Lower <= 0.5 ? law.At(time).Lower : law.At(time).Upper;

        // The band spans several bins, and logarithms keep a steep tail straight across it.
        WideDouble quantile = whole.Quantile(probability);
        WideDouble from = Tail(whole, quantile / Bandwidth).IsZero ? quantile : quantile / Bandwidth;
        WideDouble to = quantile * Bandwidth;
        double elasticity = Math.Abs((Tail(whole, to) / Tail(whole, from)).Log() / (to / from).Log());

        WideDouble value = unit * quantile;
        WideDouble errorOfTail = Error(law => Tail(law, quantile));
        WideDouble smallerTail = WideDouble.Min(probability.Lower, probability.Upper);
        WideDouble error = errorOfTail.IsZero ? 0 : value * errorOfTail / smallerTail / elasticity;

        // A whole number that is in doubt is off by one at least.
        bool isInDoubt = inWholeSteps && RoundedUp(value - (2 * error)) != RoundedUp(value + (2 * error));
        return new(RoundedUp(value), isInDoubt ? WideDouble.Max(error, 0.55) : error);
    }

    // The tail expectation is flat in the quantile, so the parts share the whole law's.
    private Estimate TailExpectation(Tails probability)
    {
        WideDouble start = RoundedUp(unit * whole.Quantile(probability)) / unit;
        WideDouble beyond = whole.At(start).Upper;
        if (beyond.IsZero)
            return new(unit * start, 0);

        WideDouble MeanExcess(ITimeLaw law) => law.Excess(start) / (inWholeSteps ? law.At(start).Upper : beyond);
        return new(unit * (start + (whole.Excess(start) / beyond)), unit * Error(MeanExcess));
    }

    private WideDouble Error(Func<ITimeLaw, WideDouble> figure) => ErrorOf(parts.Select(figure));

    // Past 1e15 a double has no fraction to round.
    private bool IsCounted(WideDouble time) => inWholeSteps && time < 1e15;

    private WideDouble RoundedUp(WideDouble time) => IsCounted(time) ? Math.Ceiling(time.ToDouble() - 1e-6) : time;
}
