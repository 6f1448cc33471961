using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>How far a sample's mean lies from the exact value, and how much of that is no fault.</summary>
internal sealed class Deviation(Evidence evidence)
{
    public const string ConstantReason = "Every replication equals the exact value, and this check needs spread.";

    /// <summary>The bias that a whole run may have, in its own standard deviations.</summary>
    public const double RunBias = 0.1;

    private readonly SampleSummary _sample = evidence.Summary;

    /// <summary>The bias that is no fault. A whole run, such as a ratio, may have one too small to matter to its interval (Cochran's rule).</summary>
    public WideDouble Tolerated => evidence.OracleError + (evidence.HoldsRuns ? RunBias * _sample.Variance.Sqrt() : 0);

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
}
