using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies.Results;

/// <summary>The estimate from a sample's first replications, with its 95% interval.</summary>
internal sealed record RunningEstimate(long Count, WideDouble Mean, WideDouble Lower, WideDouble Upper)
{
    private const int Points = 32;

    // The first point lies at this share of the sample.
    private const double FirstShare = 1e-3;

    /// <summary>At counts that grow by a constant factor, up to the whole sample.</summary>
    public static RunningEstimate[] Along(Sample sample)
    {
        int BlocksAt(int point) => (int)Math.Ceiling(sample.BlockCount * Math.Pow(FirstShare, 1 - (point / (Points - 1.0))));
        return
        [
            .. from start in sample.Starts(Enumerable.Range(0, Points).Select(BlocksAt).Distinct())
            where start.Count > 1
            let interval = ConfidenceInterval.Of(start)
            select new RunningEstimate(start.Count, start.Mean, interval.Lower, interval.Upper),
        ];
    }
}
