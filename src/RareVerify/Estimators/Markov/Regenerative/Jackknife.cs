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

    // A whole number that is in doubt may be off by one, which an interval of this standard error holds.
    private const double ErrorOfAStep = 0.55;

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

    private static WideDouble Smaller(Tails probability) => WideDouble.Min(probability.Lower, probability.Upper);

    // The one on the probability's smaller side, which has the digits.
    private static WideDouble Tail(ITimeLaw law, WideDouble time, Tails probability) =>
        probability.Lower <= 0.5 ? law.At(time).Lower : law.At(time).Upper;

    private Estimate Unreliability(WideDouble bound)
    {
        WideDouble time = (IsCounted(bound) ? Math.Floor(bound.ToDouble()) : bound) / unit;
        return new(whole.At(time).Lower, Error(law => law.At(time).Lower));
    }

    // The quantile is found once. Its error is the tail's over the density.
    private Estimate Quantile(Tails probability)
    {
        // The band spans several bins, and logarithms keep a steep tail straight across it.
        WideDouble quantile = whole.Quantile(probability);
        WideDouble from = Tail(whole, quantile / Bandwidth, probability).IsZero ? quantile : quantile / Bandwidth;
        WideDouble to = quantile * Bandwidth;
        double elasticity = Math.Abs((Tail(whole, to, probability) / Tail(whole, from, probability)).Log() / (to / from).Log());

        // A law made of bins has steps that the chain's has not. The middle of a step lies on the chain's law.
        WideDouble value = unit * quantile;
        if (BinStep(quantile, probability) is WideDouble middle && elasticity > 0)
            value *= WideDouble.Exp((Smaller(probability) / middle).Log() / (probability.Lower <= 0.5 ? elasticity : -elasticity));
        WideDouble errorOfTail = Error(law => Tail(law, quantile, probability));
        WideDouble error = errorOfTail.IsZero ? 0 : value * errorOfTail / Smaller(probability) / elasticity;
        return new(RoundedUp(value), IsStepInDoubt(RoundedUp(value), probability) ? WideDouble.Max(error, ErrorOfAStep) : error);
    }

    // The middle of the tail's step at a time in continuous time; null if it has none that matters.
    private WideDouble? BinStep(WideDouble time, Tails probability)
    {
        if (inWholeSteps || time.IsZero)
            return null;
        WideDouble before = Tail(whole, time * (1 - 1e-6), probability);
        WideDouble after = Tail(whole, time * (1 + 1e-6), probability);
        return (after - before).Abs() > 1e-3 * Smaller(probability) ? (before + after) / 2 : null;
    }

    // Whether the law at this step, or at the one before, is within two standard errors of the probability.
    private bool IsStepInDoubt(WideDouble step, Tails probability)
    {
        bool IsNear(WideDouble time) =>
            (Tail(whole, time, probability) - Smaller(probability)).Abs() <= 2 * Error(law => Tail(law, time, probability));
        return inWholeSteps && (!IsCounted(step) || IsNear(step / unit) || (step > 1 && IsNear((step - 1) / unit)));
    }

    // The tail expectation is flat in the quantile, so the parts share the whole law's.
    private Estimate TailExpectation(Tails probability)
    {
        WideDouble step = RoundedUp(unit * whole.Quantile(probability));
        WideDouble start = step / unit;
        WideDouble beyond = BinStep(start, probability) is null ? whole.At(start).Upper : probability.Upper;
        if (beyond.IsZero)
            return new(unit * start, 0);

        // Where the quantile surely stays on its step, the probability beyond it is what moves.
        WideDouble value = unit * (start + (whole.Excess(start) / beyond));
        if (inWholeSteps && !IsStepInDoubt(step, probability))
            return new(value, unit * Error(law => law.Excess(start) / law.At(start).Upper));
        return new(value, WideDouble.Max(unit * Error(law => law.Excess(start) / beyond), inWholeSteps ? ErrorOfAStep : 0));
    }

    private WideDouble Error(Func<ITimeLaw, WideDouble> figure) => ErrorOf(parts.Select(figure));

    // Past 1e15 a double has no fraction to round.
    private bool IsCounted(WideDouble time) => inWholeSteps && time < 1e15;

    private WideDouble RoundedUp(WideDouble time) => IsCounted(time) ? Math.Ceiling(time.ToDouble() - 1e-6) : time;
}
