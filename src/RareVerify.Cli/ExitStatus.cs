using RareVerify.Checks;

namespace RareVerify.Cli;

internal static class ExitStatus
{
    public const int Success = 0;
    public const int Failed = 1;
    public const int Refused = 2;
    public const int Inconclusive = 3;

    /// <summary>A fault in RareVerify itself, kept apart from an estimator's failure.</summary>
    public const int Fault = 70;

    /// <summary>What a shell reports for Ctrl-C.</summary>
    public const int Stopped = 130;

    public static int Of(Verdict verdict) =>
        verdict switch
        {
            Verdict.Pass => Success,
            Verdict.Fail => Failed,
            _ => Inconclusive,
        };
}
