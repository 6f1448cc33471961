using RareVerify.Estimators.Markov.Regenerative;
using RareVerify.Models.Markov;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Renewal;

/// <summary>All the excursions of one run. A cycle is one from each anchor.</summary>
/// <param name="layout">Draws them.</param>
/// <param name="measure">What is read off them.</param>
/// <param name="blockLength">The cycles that a thread draws at a time; a multiple of the jackknife's groups.</param>
internal sealed class ExcursionPool(AnchorLayout layout, Measure measure, long blockLength = TimeHistogram.Groups) : ICyclePool
{
    private readonly ExcursionTally[] _tallies = layout.NewTallies();

    public long Cycles { get; private set; }

    public long Work { get; private set; }

    public void Grow(long cycles, StreamKey key, RunControl control)
    {
        (ExcursionTally[] Tallies, long Work) DrawBlock(long number)
        {
            ExcursionTally[] tallies = layout.NewTallies();
            return (tallies, layout.Draw(blockLength, key.Stream(number, control), tallies));
        }

        bool Keep((ExcursionTally[] Tallies, long Work) block)
        {
            foreach ((ExcursionTally all, ExcursionTally drawn) in _tallies.Zip(block.Tallies))
                all.Add(drawn);
            Cycles += blockLength;
            Work += block.Work;
            control.Cancellation.ThrowIfCancellationRequested();
            return true;
        }

        new OrderedRunner<(ExcursionTally[], long)>(1 + ((cycles - 1) / blockLength), control.Threads, DrawBlock, Keep).Run();
    }

    /// <summary>The same on one stream. It may be called once, and only on an empty pool.</summary>
    public void Fill(long cycles, RandomStream random)
    {
        Work = layout.Draw(cycles, random, _tallies);
        Cycles = cycles;
    }

    /// <summary>The process that all excursions give, or all but one group.</summary>
    public AnchorChain Without(int? group, AnchorChain? whole = null) =>
        new([.. layout.Excursions.Select(from => from.Anchor)], _tallies, Cycles, group)
        {
            IsDiscreteTime = layout.IsDiscreteTime,
            Dampings = whole?.Dampings ?? [],
        };

    public Estimate? Evaluate()
    {
        AnchorChain whole = Without(null);

        // Where nothing is left to chance, all groups are alike.
        int groups = layout.IsAllAnchors ? 2 : TimeHistogram.Groups;
        AnchorChain[] parts = [.. Enumerable.Range(0, groups).Select(group => Without(group, whole))];
        if (!parts.All(HasSeenEnough))
            return null;
        Work += whole.Size * (measure is { Time: null, Probability: null } ? 10 : 100);
        Estimate estimate = new AnchorMeasures(whole, parts, layout).Of(measure);

        // A particle that is too rare to have been drawn may weigh about as much as the value itself.
        return estimate with { StandardError = (estimate.StandardError.Pow(2) + (estimate.Value / Cycles).Pow(2)).Sqrt() };
    }

    // Over an endless time, the regions in which a path settles must each have shown their way down.
    private bool HasSeenEnough(AnchorChain part)
    {
        if (!part.Scores(measure.EndsAtDown ? Yield.Down : Yield.Reward))
            return false;
        if (measure.Time is not null || !layout.CoversEveryState || layout.IsAllAnchors)
            return true;
        return measure.EndsAtDown ? part.Limit(Yield.Open) == 0 : part.Limit(Yield.Reward) > 0;
    }
}
