using RareVerify.Exact;
using RareVerify.Numerics;
using RareVerify.Sampling.Exhaustive;
using RareVerify.Studies.Results;

namespace RareVerify.Studies.Cases.Hints;

/// <summary>An estimate that is off, and the test of whether some other number explains it.</summary>
/// <param name="Estimate">The mean of the sample or of the replay.</param>
/// <param name="StandardError">0 for a replay.</param>
/// <param name="Exact">What it should have been; not 0.</param>
internal sealed record Miss(WideDouble Estimate, WideDouble StandardError, WideDouble Exact)
{
    public WideDouble Ratio => Estimate / Exact;

    /// <summary>How far the estimate may be from its own mean.</summary>
    public WideDouble Noise => 3.5 * StandardError;

    /// <summary>The size of the relative bias, at its least and at its most.</summary>
    public ConfidenceInterval RelativeSize =>
        new(((Estimate - Exact).Abs() - Noise) / Exact.Abs(), ((Estimate - Exact).Abs() + Noise) / Exact.Abs());

    /// <summary>Null if the result has no estimate that could be judged by.</summary>
    public static Miss? Of(CaseResult result)
    {
        if (result.Exact.IsZero || result.Estimate is not WideDouble estimate)
            return null;
        if (result.Exploration is Exploration replay)
            return replay.ProbabilityLeft <= ExactValue.Accuracy ? new(estimate, 0, result.Exact) : null;
        return result.Sample.Hits >= 2 ? new(estimate, result.Sample.StandardError, result.Exact) : null;
    }

    /// <summary>Whether the estimate is this value, by a match sharp enough to be more than luck.</summary>
    /// <param name="candidate">What the estimator would give with some fault.</param>
    /// <param name="slack">For a rough match: a share of its size, or of its distance from the right value if that is less.</param>
    public bool IsExplainedBy(WideDouble candidate, double slack)
    {
        WideDouble scale = WideDouble.Min(candidate.Abs(), (candidate - Exact).Abs());
        WideDouble rounding = 10 * ExactValue.Accuracy * candidate.Abs();
        return candidate.IsFinite && Noise + rounding < scale / 4 && (Estimate - candidate).Abs() <= Noise + rounding + (slack * scale);
    }
}
