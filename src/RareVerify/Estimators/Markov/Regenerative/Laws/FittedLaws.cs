using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Regenerative.Laws;

/// <summary>Estimators 1 to 4 of Glynn, Nakayama and Tuffin. The formula numbers are theirs.</summary>
internal static class FittedLaws
{
    /// <summary>Formula (6).</summary>
    public static ITimeLaw Exponential(CycleEstimates cycles) => new ExponentialLaw(1 / cycles.Mean, 0);

    /// <summary>Formula (10): the last cycle, after an exponential time for those before it.</summary>
    public static ITimeLaw Convolution(CycleEstimates cycles) =>
        new ConvolvedLaw(cycles.Failing, cycles.Returning is [] ? null : new ExponentialLaw(cycles.P / cycles.ComingBack(1), 0));

    /// <summary>Estimator 3, which counts a cycle only once t has reached its length.</summary>
    public static ITimeLaw CorrectedConvolution(CycleEstimates cycles)
    {
        if (cycles.Returning is [])
            return Convolution(cycles);
        double Moment(int power) => cycles.ComingBack(power) / (1 - cycles.P.ToDouble());
        return
            Corrected(cycles.P, Moment(1), Moment(2), Moment(3)) is (WideDouble rate, WideDouble deficit)
            && cycles.P < 1
            && rate > 0
            && deficit >= 0
            ? new ConvolvedLaw(cycles.Failing, new ExponentialLaw(rate, deficit))
            : throw new LimitException(
                $"a cycle goes down with probability {Figure.Rounded(cycles.P, 2)}, too large for the series of corrected-convolution; use bootstrap"
            );
    }

    /// <summary>Formulas (12) and (13): theta, and -ln(1 - p) - r(p), from the first three moments of a cycle that comes back.</summary>
    public static (WideDouble Rate, WideDouble Deficit) Corrected(WideDouble p, double mean, double second, double third)
    {
        (double m2, double m3) = (second / (mean * mean), third / (mean * mean * mean));
        (double chi2, double chi3) = (1 - (m2 / 2), ((3 * m2 * m2) - (6 * m2) + 6 - m3) / 6);
        (double delta1, double delta2) = (1 - (m2 / 2), (12 - (12 * m2) + (15 * m2 * m2) - (8 * m3)) / 24);
        return (p * (1 + (p * (chi2 + (p * chi3)))) / mean, NearZero.MinusLog1M(p) - (p * (delta1 + (p * delta2))));
    }

    /// <summary>Formula (14), by the method of moments.</summary>
    public static ITimeLaw Gamma(CycleEstimates cycles) =>
        cycles.SecondMoment - cycles.Mean.Pow(2) is WideDouble variance && variance > 0
            ? new GammaTimeLaw((cycles.Mean.Pow(2) / variance).ToDouble(), cycles.Mean / variance)
            : throw new LimitException(
                "the cycles give the time to failure no positive variance; raise the option cycles, or use bootstrap"
            );

    // P(T > t) = e^-(deficit + rate t).
    private sealed class ExponentialLaw(WideDouble rate, WideDouble deficit) : ITimeLaw
    {
        public Tails At(WideDouble time)
        {
            WideDouble exposure = deficit + (rate * time);
            return new(NearZero.OneMinusExp(exposure), WideDouble.Exp(-exposure.ToDouble()));
        }

        public WideDouble Excess(WideDouble time) => At(time).Upper / rate;
    }

    private sealed class GammaTimeLaw(double shape, WideDouble rate) : ITimeLaw
    {
        public Tails At(WideDouble time) => GammaLaw.At(shape, rate * time);

        public WideDouble Excess(WideDouble time) => (shape / rate * GammaLaw.At(shape + 1, rate * time).Upper) - (time * At(time).Upper);
    }
}
