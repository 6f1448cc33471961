using RareVerify.Exact;

namespace RareVerify.Studies.Cases;

/// <param name="Seed">Rules every random draw.</param>
/// <param name="Alpha">The chance that a run of sound estimators has any failure.</param>
/// <param name="Oracle">The oracles' limits.</param>
internal sealed record RunOptions(ulong Seed, double Alpha, OracleOptions Oracle)
{
    public const ulong DefaultSeed = 1;
    public const double DefaultAlpha = 0.001;

    /// <summary>Whether crude sampling is timed beside each case, for its speed-up.</summary>
    public bool TimesCrude { get; init; }

    /// <summary>Whether a failure is worth the search for its cause.</summary>
    public bool GivesHints { get; init; } = true;

    public static RunOptions Default { get; } = new(DefaultSeed, DefaultAlpha, new());
}
