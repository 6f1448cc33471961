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

    /// <summary>How many of so many cycles are left without a group. They are dealt in turn, so the first groups may have one more.</summary>
    public static long CountWithout(int? group, long cycles) =>
        group is int leftOut ? cycles - ((cycles + Groups - 1 - leftOut) / Groups) : cycles;

    public void Add(double time, double weight, int group)
    {
        int edge = Array.BinarySearch(edges, time);
        Bin bin = CollectionsMarshal.GetValueRefOrAddDefault(
            _bins,
            ((long)Math.Floor(binsPerOctave * Math.Log2(time)), edge < 0 ? ~edge : edge),
            out _
        ) ??= new();
        (bin.Weight, bin.Total) = (bin.Weight + weight, bin.Total + (weight * time));
        bin.WeightOfGroup[group] += weight;
    }

    /// <summary>The bins, with one group left out or none. They keep their times, or a step of the law would move with the group.</summary>
    public Atom[] Without(int? group) =>
        [
            .. _bins
                .Values.Select(bin => new Atom(bin.Total / bin.Weight, bin.Weight - (group is int left ? bin.WeightOfGroup[left] : 0)))
                .Where(atom => atom.Weight > 0),
        ];

    private sealed class Bin
    {
        public double Weight { get; set; }

        /// <summary>Of weight times time.</summary>
        public double Total { get; set; }

        public double[] WeightOfGroup { get; } = new double[Groups];
    }
}

internal readonly record struct Atom(double Time, double Weight);
