using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Regenerative;

/// <summary>One run's cycles, with times in units of the first stay.</summary>
internal sealed class CycleSet
{
    private readonly TimeHistogram _returning,
        _failing;
    private readonly (long Crude, long Biased) _counts;
    private readonly WideDouble _unitRatio;

    /// <param name="walker">Draws them.</param>
    /// <param name="counts">How many of each kind.</param>
    /// <param name="unit">The unit of time.</param>
    /// <param name="edges">The times at which the law will be asked, in that unit and in rising order.</param>
    public CycleSet(CycleWalker walker, (long Crude, long Biased) counts, double unit, double[] edges)
    {
        // Finer for long runs, to keep what the bins lose far below their noise.
        int binsPerOctave = counts.Crude + counts.Biased > 100_000 ? 512 : 32;
        (_returning, _failing, _counts) = (new(binsPerOctave, []), new(binsPerOctave, edges), counts);
        for (long cycle = 0; cycle < counts.Crude; cycle++)
        {
            (double length, bool isDown) = walker.Crude();
            if (!isDown)
                _returning.Add(length / unit, 1, GroupOf(cycle));
        }

        for (long cycle = 0; cycle < counts.Biased; cycle++)
        {
            if (walker.Biased() is not { IsZero: false } ratio)
                continue;
            _unitRatio = _unitRatio.IsZero ? ratio : _unitRatio;
            _failing.Add(walker.BiasedLength() / unit, (ratio / _unitRatio).ToDouble(), GroupOf(cycle));
            Hits++;
        }
    }

    /// <summary>How many biased cycles went down.</summary>
    public long Hits { get; }

    /// <summary>The estimates from all cycles, or from all but one group.</summary>
    public CycleEstimates Without(int? group)
    {
        long Kept(long count) => group is int left ? count - ((count + TimeHistogram.Groups - 1 - left) / TimeHistogram.Groups) : count;
        static Atom[] Over(Atom[] atoms, double total) => [.. atoms.Select(atom => atom with { Weight = atom.Weight / total })];

        Atom[] failing = _failing.Without(group);
        double weight = failing.Sum(atom => atom.Weight);
        return new(
            group,
            _unitRatio * weight / Kept(_counts.Biased),
            Over(_returning.Without(group), Kept(_counts.Crude)),
            Over(failing, weight)
        );
    }

    private static int GroupOf(long cycle) => (int)(cycle % TimeHistogram.Groups);
}

/// <param name="LeftOut">The group that the jackknife has left out, if any.</param>
/// <param name="P">The probability that a cycle goes down, from the biased ones.</param>
/// <param name="Returning">The lengths of the crude cycles that came back, each weighted by its share of all crude ones.</param>
/// <param name="Failing">H: the law of V, the length of a cycle that goes down.</param>
internal sealed record CycleEstimates(int? LeftOut, WideDouble P, Atom[] Returning, Atom[] Failing)
{
    /// <summary>mu, formula (4).</summary>
    public WideDouble Mean => Ending(1) / P;

    /// <summary>E[T^2], proposition 1.</summary>
    public WideDouble SecondMoment => (Ending(2) + (2 * ComingBack(1) * Mean)) / P;

    /// <summary>E[tau^power; tau &lt; T].</summary>
    public double ComingBack(int power) => Moment(Returning, power);

    private static double Moment(Atom[] atoms, int power) =>
        atoms.Sum(atom =>
            atom.Weight
            * (
                power == 0 ? 1
                : power == 1 ? atom.Time
                : Math.Pow(atom.Time, power)
            )
        );

    // The cycles that go down are taken from the biased ones: they may be rare, and yet hold much of the time.
    private WideDouble Ending(int power) => Moment(Returning, power) + (P * Moment(Failing, power));
}
