using RareVerify.Numerics;

namespace RareVerify.Exact;

/// <summary>The exact moments of one replication and, where it is known, the expected number of its transitions.</summary>
internal readonly record struct ScoreMoments(Moments Moments, WideDouble? Transitions = null)
{
    public static ScoreMoments? Of(Moments? moments) => moments is Moments known ? new(known) : null;

    /// <summary>A tiny variance comes from differences of nearly equal values, each rounded at 1e-16 of the mean.</summary>
    public string? Caution =>
        Moments.Variance / Moments.Mean.Pow(2) is WideDouble relative && relative > 0 && relative < 1e-10
            ? $"the variance is only {Figure.Rounded(relative, 2)} of the squared mean, so rounding leaves it about {Math.Max(0, (int)(15 + (relative.Log() / Math.Log(100))))} digits; 'rareverify robustness' gives its leading term"
            : null;
}
