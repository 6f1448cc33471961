using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Contest;

/// <summary>A candidate's pilot run.</summary>
/// <param name="Estimator">As it was prepared.</param>
/// <param name="Family">Null if it has none.</param>
/// <param name="Totals">What it drew.</param>
/// <param name="ExactMoments">Of one replication, where they were cheap.</param>
internal sealed record Trial(PreparedEstimator Estimator, Family? Family, Totals Totals, Moments? ExactMoments)
{
    /// <summary>With fewer replications carrying it, a pilot's variance says little: it may only have missed the rare values.</summary>
    public const double TrustedCount = 10;

    /// <summary>Two estimates that are this many standard errors apart disagree.</summary>
    private const double Disagreement = 4;

    // How many times better a sampled variance must look to win against one that cannot hide anything.
    private const double SampledVariancePenalty = 10;

    // Relative variance times work at which a standard error of 1% takes some seconds.
    private const double LastResortCost = 1e5;

    /// <summary>Relative. A whole run's own error is a first-order one.</summary>
    public const double LargestErrorOfRuns = 0.25;

    public SampleSummary Summary => Totals.Summary;

    public string Name => Estimator.Spec.Name;

    public bool IsExact => ExactMoments is not null;

    /// <summary>Whether its standard error can be taken at its word.</summary>
    public bool IsTrusted =>
        Estimator.Runs is null
            ? Summary.EffectiveCount >= TrustedCount || IsConstant
            : Summary.Count > 0 && Summary.StandardError < LargestErrorOfRuns * Summary.Mean;

    /// <summary>Whether it is known to lack no rare paths that matter.</summary>
    public bool IsThorough =>
        ExactMoments is Moments exact
            ? exact.Variance.IsFinite && exact.Variance <= 0.1 * Summary.Count * exact.Mean.Pow(2)
            : IsTrusted && Estimator.HasNoRareBranch;

    /// <summary>By the exact variance, where that is known.</summary>
    public WideDouble StandardError => ExactMoments is Moments exact ? (exact.Variance / Summary.Count).Sqrt() : Summary.StandardError;

    /// <summary>Relative variance times work; infinite if it is unknown.</summary>
    public WideDouble Cost
    {
        get
        {
            if (!HasCost)
                return WideDouble.Infinity;
            Moments moments = ExactMoments ?? Summary.Moments;
            return moments.Variance.IsZero ? 0 : moments.Variance / moments.Mean.Pow(2) * Totals.WorkPerReplication * Estimator.CostOfWork;
        }
    }

    /// <summary>The cost with what speaks against it: a variance that is only sampled, or whole runs, which are slightly biased.</summary>
    public WideDouble WeighedCost
    {
        get
        {
            WideDouble weighed = IsExact ? Cost : SampledVariancePenalty * Cost;
            return Estimator.IsLastResort ? WideDouble.Max(weighed, SampledVariancePenalty * LastResortCost) : weighed;
        }
    }

    // An estimator that visits every state shows its variance even while its estimate is still rough.
    private bool HasCost => IsExact || IsTrusted || (Estimator is { Runs: not null, HasNoRareBranch: true } && Summary.Mean > 0);

    private bool IsConstant => Estimator.HasNoRareBranch && Summary.Count >= 10_000 && Summary.Variance <= 1e-20 * Summary.Mean.Pow(2);

    public bool Disagrees(WideDouble estimate, WideDouble error) =>
        (Summary.Mean - estimate).Abs() > (Disagreement * (StandardError.Pow(2) + error.Pow(2)).Sqrt()) + (1e-9 * estimate.Abs());

    public override string ToString() =>
        HasCost ? $"{Name} {Figure.Rounded(Cost, 2)}{(IsExact ? "" : " (sampled)")}" : $"{Name} unknown";
}
