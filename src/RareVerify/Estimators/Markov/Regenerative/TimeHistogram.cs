using System.Runtime.InteropServices;

namespace RareVerify.Estimators.Markov.Regenerative;

/// <summary>
/// Weighted times in narrow logarithmic bins, each at its own mean, so that a run of any length takes little memory. Every bin
/// keeps its groups apart, for the jackknife.
/// </summary>
/// <param name="binsPerOctave">How narrow the bins are.</param>
/// <param name="edges">In rising order. No bin spans one, so the weight up to each is exact.</param>
internal sealed class TimeHistogram(int binsPerOctave, double[] edges)
{
    public const int Groups = 32;

    private readonly Dictionary<(long, int), Bin> _bins = [];
    private readonly double[] _shortTotalOfGroup = new double[Groups];
    private Bin? _shortest;

    /// <summary>All times below this share one bin. It must lie below the edges.</summary>
    public double Resolution { get; init; }

    private Bin Shortest => _shortest ??= BinOf(0);

    /// <summary>How many of so many cycles are left without a group. They are dealt in turn, so the first groups may have one more.</summary>
    public static long CountWithout(int? group, long cycles) =>
        group is int leftOut ? cycles - ((cycles + Groups - 1 - leftOut) / Groups) : cycles;

    public void Add(double time, double weight, int group)
    {
        Bin bin = time < Resolution ? Shortest : BinOf(time);
        if (time < Resolution)
            _shortTotalOfGroup[group] += weight * time;
        bin.Weight += weight;
        bin.Total += weight * time;
        bin.WeightOfGroup[group] += weight;
    }

    /// <summary>Adds another with the same bins.</summary>
    public void Add(TimeHistogram other)
    {
        if (other._shortest is not null)
            _shortest ??= BinOf(0);
        for (int group = 0; group < Groups; group++)
            _shortTotalOfGroup[group] += other._shortTotalOfGroup[group];
        foreach (((long, int) key, Bin added) in other._bins)
        {
            Bin bin = BinAt(key);
            bin.Weight += added.Weight;
            bin.Total += added.Total;
            for (int group = 0; group < Groups; group++)
                bin.WeightOfGroup[group] += added.WeightOfGroup[group];
        }
    }

    /// <summary>
    /// The bins, with one group left out or none. They keep their times, or a step of the law would move with the group. Only the bin
    /// below the resolution does not: it is wide, so its mean time is itself an estimate.
    /// </summary>
    public Atom[] Without(int? group)
    {
        List<Atom> atoms = new(_bins.Count);
        foreach (Bin bin in _bins.Values)
        {
            double weight = bin.Weight - (group is int left ? bin.WeightOfGroup[left] : 0);
            if (weight <= 0)
                continue;
            bool hasOwnMean = bin == _shortest && group is not null;
            double time = hasOwnMean ? _shortTotalOfGroup.Where((_, other) => other != group).Sum() / weight : bin.Total / bin.Weight;
            atoms.Add(new(time, weight));
        }

        return [.. atoms];
    }

    private Bin BinOf(double time)
    {
        int edge = Array.BinarySearch(edges, time);
        return BinAt(((long)Math.Floor(binsPerOctave * Math.Log2(time)), edge < 0 ? ~edge : edge));
    }

    private Bin BinAt((long, int) key) => CollectionsMarshal.GetValueRefOrAddDefault(_bins, key, out _) ??= new();

    private sealed class Bin
    {
        public double Weight { get; set; }

        /// <summary>Of weight times time.</summary>
        public double Total { get; set; }

        public double[] WeightOfGroup { get; } = new double[Groups];
    }
}

internal readonly record struct Atom(double Time, double Weight);
