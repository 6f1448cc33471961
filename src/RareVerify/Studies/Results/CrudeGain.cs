using RareVerify.Exact;
using RareVerify.Numerics;

namespace RareVerify.Studies.Results;

/// <summary>
/// An estimator against crude sampling, by the method of Murray (2014, 4.6). Crude sampling's variance follows from the value, and its
/// speed from a short run, so it needs no hits.
/// </summary>
/// <param name="VarianceRatio">VR: crude sampling's variance over the estimator's, for one replication each.</param>
/// <param name="SpeedUp">W: the same at equal time; null if no time was taken.</param>
internal sealed record CrudeGain(WideDouble VarianceRatio, WideDouble? SpeedUp)
{
    /// <summary>Without a speed-up. Null where either variance is not known.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="value">Its value, exact or estimated.</param>
    /// <param name="sample">The estimator's replications.</param>
    /// <param name="exactVariance">Of one of them, if it is known.</param>
    public static CrudeGain? Of(Model model, WideDouble value, SampleSummary sample, WideDouble? exactVariance)
    {
        bool showsVariance =
            sample.EffectiveCount >= Math.Min(10, sample.Count / 5.0) && sample.Variance.Sqrt() > ExactValue.Accuracy * value;
        bool isUncertain = value > 0 && value < model.Problem.LargestValue;
        if (!isUncertain || (exactVariance is null && !showsVariance))
            return null;
        return model.Kind.CrudeVariance(model.Problem, value) is WideDouble crude
            ? new(crude / (exactVariance ?? sample.Variance), null)
            : null;
    }

    /// <summary>With the speed-up of an estimator that draws so many replications in the time of one crude one, if that is known.</summary>
    public CrudeGain AtSpeed(double? relativeSpeed) => relativeSpeed is double speed ? this with { SpeedUp = VarianceRatio * speed } : this;

    public override string ToString() =>
        $"variance ratio {Figure.Rounded(VarianceRatio)}"
        + (SpeedUp is WideDouble speedUp ? $", speed-up {Figure.Rounded(speedUp, 2)}" : "");
}
