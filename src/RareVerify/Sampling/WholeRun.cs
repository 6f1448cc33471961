using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>A replication that is a whole run, with the interval that it claims.</summary>
/// <param name="Estimate">Its value and standard error.</param>
/// <param name="Distribution">For a run that estimates a law, its distribution function at the times asked for.</param>
internal sealed record WholeRun(Estimate Estimate, WideDouble[]? Distribution = null)
{
    /// <summary>If the run gives an interval in place of a standard error.</summary>
    public StatedInterval? Interval { get; init; }

    /// <summary>False if the run gives its estimate alone.</summary>
    public bool StatesError { get; init; } = true;

    /// <summary>
    /// How far a value that is known to within so much lies from the estimate: in standard errors, or in a stated interval's reach.
    /// </summary>
    public double Distance(WideDouble value, WideDouble accuracy)
    {
        WideDouble miss = (Estimate.Value - value).Abs();
        if (miss <= accuracy)
            return 0;
        WideDouble nearest = value + (Estimate.Value.CompareTo(value) * accuracy);
        return Interval?.Reach(Estimate.Value, nearest) ?? (miss / Estimate.StandardError).ToDouble();
    }
}
