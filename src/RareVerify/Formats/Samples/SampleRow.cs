using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Formats.Samples;

/// <summary>What a file or a program gives: a plain replication, or a whole run.</summary>
internal readonly record struct SampleRow(WideDouble Value, WholeRun? Run = null)
{
    public static SampleRow Of(WholeRun run) => new(run.Estimate.Value, run);
}
