using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>A replication that is a whole run, with the interval that it claims.</summary>
/// <param name="Estimate">Its value and standard error.</param>
/// <param name="Distribution">For a run that estimates a law, its distribution function at the times asked for.</param>
internal sealed record WholeRun(Estimate Estimate, WideDouble[]? Distribution = null)
{
    /// <summary>The lowest confidence at which its interval holds a value that is known to within so much.</summary>
    public double CoveringConfidence(WideDouble value, WideDouble accuracy)
    {
        WideDouble miss = (Estimate.Value - value).Abs();
        return miss > accuracy ? 1 - NormalLaw.TwoSided((miss / Estimate.StandardError).ToDouble()) : 0;
    }
}
