using RareVerify.Estimators;
using RareVerify.Estimators.Contest;
using RareVerify.Numerics;

namespace RareVerify.Studies.Estimates;

/// <summary>Holds the final estimate of auto's winner against the pilot runs of the other families.</summary>
/// <param name="Note">What confirms it, if anything does.</param>
/// <param name="Warning">Why it cannot be relied on, or null.</param>
/// <param name="Contradicting">The trial that disagrees with it most, unless a better one agrees.</param>
internal sealed record CrossCheck(string? Note, string? Warning = null, Trial? Contradicting = null)
{
    // A rival with a larger relative standard error would also agree with an estimate that lacks a fifth of the value.
    private const double RoughError = 0.05;

    // A relative standard error this small comes from replications that are nearly alike, whose variance lies in rare paths.
    private const double NearZeroError = 1e-5;

    public static CrossCheck Of(PreparedEstimator winner, SampleSummary sample, bool hasExactValue)
    {
        if (winner.Picked is not Trial picked || sample.Hits == 0)
            return new(Note: null);
        Trial[] rivals = [.. winner.Rivals.Where(rival => rival.Family != picked.Family).OrderBy(rival => rival.StandardError)];
        Trial? agreeing = rivals.FirstOrDefault(rival => !rival.Disagrees(sample.Mean, sample.StandardError));
        Trial? contradicting = rivals
            .Where(rival => rival.Disagrees(sample.Mean, sample.StandardError) && (rival.IsThorough || !picked.IsThorough))
            .MaxBy(rival => (rival.Summary.Mean - sample.Mean).Abs());

        // A rival that lacks rare paths comes out low, and that says nothing against a winner that another confirms.
        bool isExplained = agreeing is not null && contradicting is { IsThorough: false } && contradicting.Summary.Mean < sample.Mean;
        if (contradicting is not null && !isExplained)
        {
            string both = $"{picked.Name} gives {Figure.Rounded(sample.Mean)}, but {Found(contradicting)}";
            return new(null, $"{both}. One of them lacks paths that matter, so the interval spans both, and may still miss", contradicting);
        }

        if (agreeing is not null && IsCloseEnough(agreeing, sample))
            return new($"a method of another family agrees: {Found(agreeing)}");
        string doubt = agreeing is null
            ? "no method of another family reached an estimate, so nothing confirms this one"
            : $"another family confirms this estimate only roughly: {Found(agreeing)}";
        return picked.IsThorough || winner.HasNoRareBranch || hasExactValue || sample.IsZeroOne ? new(doubt) : new(null, doubt);
    }

    /// <summary>An interval that also holds the contradicting trial's.</summary>
    public ConfidenceInterval Widened(ConfidenceInterval own)
    {
        if (Contradicting is null)
            return own;
        ConfidenceInterval other = ConfidenceInterval.Of(Contradicting.Summary);
        return new(WideDouble.Min(own.Lower, other.Lower), WideDouble.Max(own.Upper, other.Upper));
    }

    /// <summary>A standard error that is no less than the gap to the contradicting trial.</summary>
    public WideDouble Widened(SampleSummary sample) =>
        WideDouble.Max(sample.StandardError, ((Contradicting?.Summary.Mean ?? sample.Mean) - sample.Mean).Abs());

    private static bool IsCloseEnough(Trial rival, SampleSummary sample) =>
        rival.StandardError <= 3 * sample.StandardError
        || (rival.StandardError <= RoughError * sample.Mean && sample.StandardError >= NearZeroError * sample.Mean);

    private static string Found(Trial trial) =>
        $"{trial.Name} gives {Figure.Rounded(trial.Summary.Mean)} with a standard error of {Figure.Rounded(trial.StandardError, 2)}";
}
