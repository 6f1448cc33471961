using System.Diagnostics;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Models.Elementary;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies;

/// <summary>
/// An estimator against crude sampling, by the method of Murray (2014, 4.6). Crude sampling's variance follows from the value, and its
/// speed from a short run, so it needs no hits.
/// </summary>
/// <param name="VarianceRatio">VR: crude sampling's variance over the estimator's, for one replication each.</param>
/// <param name="SpeedUp">W: the same at equal time; null if no time was taken.</param>
internal sealed record CrudeGain(WideDouble VarianceRatio, WideDouble? SpeedUp)
{
    private const double TimedWork = 4e6;

    /// <summary>Null for a chain, whose crude paths may take any time, and where the estimator's variance is not known.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="value">Its value, exact or estimated.</param>
    /// <param name="sample">The estimator's replications.</param>
    /// <param name="exactVariance">Of one of them, if it is known.</param>
    /// <param name="seconds">What they took; null to leave the speed-up out.</param>
    /// <param name="control">The threads that they had.</param>
    public static CrudeGain? Of(
        Problem problem,
        WideDouble value,
        SampleSummary sample,
        WideDouble? exactVariance,
        double? seconds,
        RunControl control
    )
    {
        WideDouble? own = exactVariance
            ?? (
                sample.EffectiveCount >= Math.Min(10, sample.Count / 5.0) && sample.Variance.Sqrt() > ExactValue.Accuracy * value
                    ? sample.Variance
                    : default(WideDouble?)
            );
        if (
            problem is not (NetworkProblem or ElementaryProblem)
            || own is not WideDouble variance
            || !(value > 0 && value < problem.LargestValue)
        )
        {
            return null;
        }

        WideDouble ratio = (problem is ShiftedExponential shifted ? shifted.Rate.Pow(-2) : value * (1 - value)) / variance;
        return new(ratio, seconds > 0 ? ratio * CrudeSeconds(problem, control) / (seconds.Value / sample.Count) : default(WideDouble?));
    }

    public override string ToString() =>
        $"variance ratio {Figure.Rounded(VarianceRatio)}"
        + (SpeedUp is WideDouble speedUp ? $", speed-up {Figure.Rounded(speedUp, 2)}" : "");

    // The faster of two runs, as the first also compiles the code.
    private static double CrudeSeconds(Problem problem, RunControl control)
    {
        Experiment crude = Experiment.Prepare(problem, new BuiltInMethod(new("crude")), Experiment.DefaultSeed, control);
        double Timed()
        {
            Stopwatch clock = Stopwatch.StartNew();
            long count = Tally
                .Draw(crude.Estimator.Sampler, crude.Streams, tally => tally.Work / crude.Estimator.Afforded(TimedWork), control.Quiet())
                .Summary.Count;
            return clock.Elapsed.TotalSeconds / count;
        }

        return Math.Min(Timed(), Timed());
    }
}
