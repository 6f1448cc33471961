using RareVerify.Exact;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies.Estimates;

/// <summary>The exact value beside an estimate, where the oracle is quick. Nothing else in an estimate depends on it.</summary>
internal sealed record ExactRemark(WideDouble Value)
{
    // A miss by more standard errors than this is no bad luck.
    private const double BeyondChance = 4;

    public string Note => $"the exact value is {Figure.Rounded(Value, 11)}";

    /// <summary>Null if the oracle refuses, or takes longer than this.</summary>
    public static ExactRemark? Within(double seconds, Model model, RunControl control)
    {
        if (!model.Kind.MayBeSolvedQuickly(model.Problem, control))
            return null;
        using CancellationTokenSource timeUp = new(TimeSpan.FromSeconds(seconds));
        ExactRemark? remark = null;
        (control.Quiet() with { TimeUp = timeUp.Token }).UntilTimeUp(limited =>
            remark = LimitException.OrNull(() => new ExactRemark(model.Reference(new(), limited).Exact.Value))
        );
        return remark;
    }

    /// <summary>Null if the interval holds the value.</summary>
    /// <param name="interval">At 95%.</param>
    /// <param name="sample">Behind it.</param>
    /// <param name="tellsBadLuck">Whether a miss that chance explains is told too.</param>
    public string? Warning(ConfidenceInterval interval, SampleSummary sample, bool tellsBadLuck)
    {
        WideDouble accuracy = Value.IsFinite ? ExactValue.Accuracy * Value.Abs() : 0;
        if (Value + accuracy >= interval.Lower && Value - accuracy <= interval.Upper)
            return null;
        string miss = $"the interval misses the exact value {Figure.Rounded(Value, 6)}";
        if ((Value - sample.Mean).Abs() > BeyondChance * sample.StandardError)
            return $"{miss} by more than chance explains; do not rely on this estimator here";
        return tellsBadLuck ? $"{miss}, narrowly, as a 95% interval does one time in twenty" : null;
    }
}
