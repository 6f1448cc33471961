using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>How far a sample's mean lies from the exact value, and how much of that is no fault.</summary>
internal sealed class Deviation(Evidence evidence)
{
    public const string ConstantReason = "Every replication equals the exact value, and this check needs spread.";

    /// <summary>The bias that a whole run may have, in its own standard deviations.</summary>
    public const double RunBias = 0.1;

    /// <summary>A miss of this share of the value matters to nobody, unless a tolerance says so.</summary>
    public const double Negligible = 1e-6;

    private readonly SampleSummary _sample = evidence.Summary;

    /// <summary>The bias that is no fault. A whole run, such as a ratio, may have one too small to matter to its interval (Cochran's rule).</summary>
    public WideDouble Tolerated =>
        evidence.OracleError + (ForgivesNegligible ? NegligibleMiss : 0) + (evidence.HoldsRuns ? RunBias * _sample.Variance.Sqrt() : 0);

    /// <summary>The bias that passes <c>bias</c>: the user's tolerance, or else what is no fault.</summary>
    public WideDouble Allowed =>
        evidence.Tolerance is double tolerance ? evidence.OracleError + (tolerance * evidence.Exact.Abs()) : Tolerated;

    /// <summary>Of the means whose bias is allowed, the one nearest to the sample's.</summary>
    public WideDouble NearestAllowedMean =>
        WideDouble.Max(evidence.Exact - Allowed, WideDouble.Min(evidence.Exact + Allowed, _sample.Mean));

    public bool IsNegligible => (_sample.Mean - evidence.Exact).Abs() <= evidence.OracleError + NegligibleMiss;

    /// <summary>The distance of the mean from the exact value, less what is tolerated; never negative.</summary>
    public WideDouble Miss => WideDouble.Max(0, (_sample.Mean - evidence.Exact).Abs() - Tolerated);

    /// <summary>1 if the mean is too high, and -1 if it is too low.</summary>
    public int Direction => _sample.Mean.CompareTo(evidence.Exact);

    public bool IsExactConstant => Miss.IsZero && _sample.Variance.Sqrt() <= evidence.OracleError;

    /// <summary>Whether the rounding of a stated value would bring the mean back within its noise.</summary>
    public bool MayBeRounding =>
        !evidence.Rounding.IsZero
        && Miss > 2 * _sample.StandardError
        && Miss <= evidence.Rounding + (3 * _sample.StandardError)
        && evidence.Rounding > _sample.StandardError / 2;

    // Exact moments tell a real bias from values that were not drawn, however small it is.
    private bool ForgivesNegligible => evidence.ExactMoments is null && evidence.Tolerance is null or > Negligible;

    private WideDouble NegligibleMiss => Negligible * evidence.Exact.Abs();
}
