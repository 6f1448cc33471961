namespace RareVerify.Models.Markov.Measures;

/// <summary>A measure as data, before its time or probability is given.</summary>
/// <param name="Name">As users write it. Two measures may share one, if just one of them needs a time.</param>
/// <param name="Form">What is scored, over which window, and what ends a path.</param>
/// <param name="Reward">What a state earns.</param>
internal sealed record MeasureDefinition(string Name, MeasureForm Form, StateReward Reward)
{
    public static MeasureDefinition Gamma { get; } = new("gamma", MeasureForm.EntryInOneCycle, StateReward.None);

    public static MeasureDefinition Reach { get; } = new("reach", MeasureForm.EntryEver, StateReward.None);

    public static MeasureDefinition MeanTimeToFailure { get; } = new("mttf", MeasureForm.RewardUntilDown, StateReward.TimeElapsed);

    public static MeasureDefinition Unreliability { get; } = new("unreliability", MeasureForm.EntryByTime, StateReward.None);

    public static MeasureDefinition LongRunUnavailability { get; } =
        new("unavailability", MeasureForm.RewardInLongRun, StateReward.TimeDown);

    public static MeasureDefinition UnavailabilityAtTime { get; } = new("unavailability", MeasureForm.RewardAtTime, StateReward.TimeDown);

    public static MeasureDefinition IntervalUnavailability { get; } =
        new("interval-unavailability", MeasureForm.RewardOverInterval, StateReward.TimeDown);

    public static MeasureDefinition Quantile { get; } = new("quantile", MeasureForm.QuantileUntilDown, StateReward.TimeElapsed);

    public static MeasureDefinition TailExpectation { get; } = new("cte", MeasureForm.TailExpectationUntilDown, StateReward.TimeElapsed);
}
