using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks;

/// <summary>
/// The trajectories of the creation process whose terminals are still apart at a threshold, and the step to the next. Repair times have
/// no memory, so a step needs only to toss each failed link once: that has the law of sampling the repairs one by one. A trajectory is one
/// bit of a vector for each link. One thread uses a population at a time.
/// </summary>
internal sealed class CreationPopulation(LaneNetwork network)
{
    // 512 MB.
    private const int MostVectors = 1 << 23;

    private readonly int _links = network.Chances.Length;
    private readonly Vector512<ulong>[] _reached = new Vector512<ulong>[network.Nodes];

    // Each group of 512 trajectories has a vector for each link, of those in which it is failed. Copies are gathered in the second array.
    private Vector512<ulong>[] _failed = [],
        _nextFailed = [];

    // For each group, the trajectories whose terminals are still apart.
    private Vector512<ulong>[] _survivors = [];

    // How many trajectories began the last stage, and how many have been copied for the next.
    private int _launched,
        _copied;
    private LaneStream _lanes;

    /// <summary>The survivors at the present threshold.</summary>
    public int Count { get; private set; }

    /// <summary>Links sampled since the last restart.</summary>
    public long Work { get; private set; }

    private Span<ulong> SurvivorWords => MemoryMarshal.Cast<Vector512<ulong>, ulong>(_survivors.AsSpan())[..((_launched + 63) / 64)];

    /// <summary>Goes back to one trajectory at time 0.</summary>
    public void Restart(RandomStream random)
    {
        Work = 0;
        Count = 1;
        _launched = 1;
        _lanes = new(random);
        Reserve(ref _failed, _links).Fill(LaneStream.First(1));
        Reserve(ref _survivors, 1).Fill(LaneStream.First(1));
    }

    /// <summary>Shares so many trajectories among the survivors, and returns the share that reaches the next threshold.</summary>
    public double AdvanceWithEffort(int effort, RandomStream random)
    {
        if (Count == 0)
            return 0;

        // The random start gives every survivor the same expected share of what does not divide evenly.
        int extra = effort % Count;
        int firstExtra = extra == 0 ? 0 : random.Below(Count);
        BeginCopies(effort);
        Copy(0, Count, copies: effort / Count);

        // The survivors that get an extra copy may wrap round from the last to the first.
        Copy(firstExtra, firstExtra + extra, copies: 1);
        Copy(0, firstExtra + extra - Count, copies: 1);
        Advance();
        return (double)Count / effort;
    }

    /// <summary>Splits each survivor into this many copies on average, and takes them to the next threshold.</summary>
    public void AdvanceWithFactor(double factor)
    {
        int wholeCopies = (int)factor;
        double extraCopyChance = factor - wholeCopies;
        BeginCopies(Count * Math.Ceiling(factor));
        Copy(0, Count, wholeCopies);

        // Thinning leaves the survivors that get one copy more.
        for (int group = 0; group < Groups(_launched); group++)
            _lanes.Thin(_survivors.AsSpan(group, 1), [extraCopyChance]);
        Copy(0, Count, copies: 1);
        Advance();
    }

    private static int Groups(int trajectories) => (trajectories + LaneStream.Lanes - 1) / LaneStream.Lanes;

    private static Span<Vector512<ulong>> Reserve(ref Vector512<ulong>[] vectors, double length)
    {
        if (length > MostVectors)
            throw new LimitException("one threshold of splitting-cp would hold more than 4e9 links; lower its effort");
        if (vectors.Length < length)
            vectors = new Vector512<ulong>[(int)Math.Min(MostVectors, 1.25 * length)];
        return vectors.AsSpan(0, (int)length);
    }

    // The bits that the mask picks, moved together at the low end.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ExtractBits(ulong bits, ulong mask)
    {
        if (Bmi2.X64.IsSupported)
            return Bmi2.X64.ParallelBitExtract(bits, mask);
        ulong picked = 0;
        for (bits &= mask; bits != 0; bits &= bits - 1)
            picked |= 1UL << BitOperations.PopCount(mask & (bits - 1) & ~bits);
        return picked;
    }

    private void BeginCopies(double most)
    {
        _copied = 0;
        if (most > 1e9)
            throw new LimitException("one threshold of splitting-cp would hold more than 1e9 trajectories; lower its effort");
        Reserve(ref _nextFailed, Math.Ceiling(most / LaneStream.Lanes) * _links).Clear();
    }

    // Appends copies of the survivors whose ranks lie in a range.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(int firstRank, int endRank, int copies)
    {
        Span<ulong> source = MemoryMarshal.Cast<Vector512<ulong>, ulong>(_failed.AsSpan());
        Span<ulong> target = MemoryMarshal.Cast<Vector512<ulong>, ulong>(_nextFailed.AsSpan());
        Span<ulong> survivors = SurvivorWords;
        int wordsPerGroup = _links * LaneStream.Words;
        int rank = 0;
        for (int word = 0; word < survivors.Length && rank < endRank; word++)
        {
            // Of this word's survivors, the first few may lie before the range and the last few after it.
            ulong mask = survivors[word];
            int skipped = Math.Max(0, firstRank - rank);
            int count = Math.Min(BitOperations.PopCount(mask), endRank - rank) - skipped;
            int from = OffsetOf(word);
            for (int copy = 0; copy < copies && count > 0; copy++)
            {
                // The copies may straddle two words of the target.
                int shift = _copied % 64;
                int low = OffsetOf(_copied / 64);
                int high = OffsetOf((_copied + count - 1) / 64);
                ulong wanted = LaneStream.LowBits(count);
                for (int linkOffset = 0; linkOffset < wordsPerGroup; linkOffset += LaneStream.Words)
                {
                    ulong bits = (ExtractBits(source[from + linkOffset], mask) >> skipped) & wanted;
                    target[low + linkOffset] |= bits << shift;
                    if (high != low)
                        target[high + linkOffset] |= bits >> (64 - shift);
                }

                _copied += count;
            }

            rank += BitOperations.PopCount(mask);
        }
    }

    // Where the first link keeps the trajectories of a word.
    private int OffsetOf(int word) => (word / LaneStream.Words * _links * LaneStream.Words) + (word % LaneStream.Words);

    // Takes the copies through one stage.
    private void Advance()
    {
        Vector512<ulong>[] spare = _failed;
        _failed = _nextFailed;
        _nextFailed = spare;
        _launched = _copied;
        Count = 0;
        Span<Vector512<ulong>> survivors = Reserve(ref _survivors, Groups(_launched));
        for (int group = 0; group < survivors.Length; group++)
        {
            Span<Vector512<ulong>> failed = _failed.AsSpan(group * _links, _links);
            Work += _lanes.Thin(failed, network.Chances);
            Vector512<ulong> inUse = LaneStream.First(_launched - (group * LaneStream.Lanes));
            survivors[group] = network.Apart(inUse, failed, _reached);
        }

        foreach (ulong word in SurvivorWords)
            Count += BitOperations.PopCount(word);
    }
}
