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
    private const double TimedSeconds = 0.04;

    /// <summary>Without a speed-up. Null for a chain, whose crude paths may take any time, and where the estimator's variance is not known.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="value">Its value, exact or estimated.</param>
    /// <param name="sample">The estimator's replications.</param>
    /// <param name="exactVariance">Of one of them, if it is known.</param>
    public static CrudeGain? Of(Problem problem, WideDouble value, SampleSummary sample, WideDouble? exactVariance)
    {
        bool isTelling = sample.EffectiveCount >= Math.Min(10, sample.Count / 5.0) && sample.Variance.Sqrt() > ExactValue.Accuracy * value;
        return
            problem is NetworkProblem or ElementaryProblem
            && (exactVariance is not null || isTelling)
            && value > 0
            && value < problem.LargestValue
            ? new(
                (problem is ShiftedExponential shifted ? shifted.Rate.Pow(-2) : value * (1 - value)) / (exactVariance ?? sample.Variance),
                null
            )
            : null;
    }

    /// <summary>With the speed-up of an estimator whose sample took so long. A short run is mostly compiling, so then it is timed anew.</summary>
    public CrudeGain Timing(Problem problem, Experiment own, long replications, double seconds, RunControl control) =>
        this with
        {
            SpeedUp =
                VarianceRatio
                * SecondsEach(Experiment.Prepare(problem, new BuiltInMethod(new("crude")), Experiment.DefaultSeed, control), control)
                / (seconds > 1 ? seconds / replications : SecondsEach(own, control)),
        };

    public override string ToString() =>
        $"variance ratio {Figure.Rounded(VarianceRatio)}"
        + (SpeedUp is WideDouble speedUp ? $", speed-up {Figure.Rounded(speedUp, 2)}" : "");

    // The clock starts after the first block, which also compiles the code.
    private static double SecondsEach(Experiment experiment, RunControl control)
    {
        (Stopwatch clock, long untimed, double seconds) = (new(), 0, 0);
        Tally all = Tally.Draw(
            experiment.Estimator.Sampler,
            experiment.Streams.For("timing"),
            tally =>
            {
                untimed = clock.IsRunning ? untimed : tally.Summary.Count;
                clock.Start();
                return (seconds = clock.Elapsed.TotalSeconds) / TimedSeconds;
            },
            control.Quiet()
        );
        return seconds / (all.Summary.Count - untimed);
    }
}
