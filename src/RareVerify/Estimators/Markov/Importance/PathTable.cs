using System.Runtime.CompilerServices;
using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Importance;

/// <summary>
/// A chain's <see cref="Strides"/> as one flat alias table, in which the end of a path leads back to the start. Eight walks are drawn
/// side by side and then weighed, with no branch that depends on a draw. A path that leaves the table is finished on the graph.
/// </summary>
internal sealed class PathTable
{
    private const int Walks = 8,
        DrawsPerRound = 64 * Walks;

    // A state has a row, and each column of a row is two entries: its own stride, and its alias. Entry 0 leads to the start.
    // What drawing needs, what weighing in doubles needs and the strides themselves lie apart, to keep the first two in the cache.
    private readonly Entry[] _entries;
    private readonly Weighing[] _weighings;
    private readonly (Stride Stride, bool GoesOn)[] _strides;

    public PathTable(ChainGraph graph)
    {
        Dictionary<Node, List<Stride>> rows = Strides.Of(graph);
        Dictionary<Node, int> rowStarts = [];
        Stride toStart = new(graph.Start, Chance: 1, Ratio: 1, Jumps: 0);
        List<(Stride Stride, ulong OwnShare)> entries = [(toStart, 0)];
        foreach ((Node node, List<Stride> strides) in rows)
        {
            rowStarts[node] = entries.Count;
            AddAliasRow(entries, strides);
        }

        _entries = new Entry[entries.Count];
        _weighings = new Weighing[entries.Count];
        _strides = new (Stride, bool)[entries.Count];
        for (int index = 0; index < entries.Count; index++)
        {
            Stride stride = entries[index].Stride;
            bool goesOn = rows.ContainsKey(stride.Target);
            Node next = goesOn ? stride.Target : graph.Start;
            _entries[index] = new(entries[index].OwnShare, rowStarts[next], rows[next].Count);
            _weighings[index] = WeighingOf(stride, goesOn);
            _strides[index] = (stride, goesOn);
        }
    }

    /// <summary>Each walk fills a fixed part of the span, so that long paths are as likely to be kept as short ones.</summary>
    /// <returns>The transitions used, apart from the walker's own.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Sample(Walker walker, Span<WideDouble> replications)
    {
        LaneStream lanes = new(walker.Random);
        long work = 0;
        Span<ulong> bits = stackalloc ulong[DrawsPerRound];
        Span<int> drawn = stackalloc int[Walks + DrawsPerRound];
        Span<Progress> walks = stackalloc Progress[Walks];
        for (int walk = 0; walk < Walks; walk++)
        {
            walks[walk] = new()
            {
                Ratio = 1,
                Next = walk * replications.Length / Walks,
                End = (walk + 1) * replications.Length / Walks,
            };
        }

        for (bool isDone = false; !isDone;)
        {
            lanes.Fill(bits);
            Draw(bits, drawn);
            isDone = true;
            for (int walk = 0; walk < Walks; walk++)
            {
                work += Weigh(drawn[(Walks + walk)..], ref walks[walk], replications[..walks[walk].End], walker);
                isDone &= walks[walk].Next == walks[walk].End;
            }
        }

        return work;
    }

    private static void AddAliasRow(List<(Stride Stride, ulong OwnShare)> entries, List<Stride> strides)
    {
        Weights chances = new([.. strides.Select(stride => stride.Chance)]);
        ReadOnlySpan<(ulong OwnShare, int Alias)> columns = chances.Columns;
        for (int column = 0; column < columns.Length; column++)
        {
            entries.Add((strides[column], columns[column].OwnShare));
            entries.Add((strides[columns[column].Alias], 0));
        }
    }

    private static Weighing WeighingOf(Stride stride, bool goesOn)
    {
        // NaN fails the range test of the weighing in doubles, which thus needs no second test for a path that leaves the table.
        bool leavesTable = !goesOn && stride.Target.Fate == Fate.Open;
        double ratio = leavesTable ? double.NaN : stride.Ratio.ToDouble();
        double scores = stride.Target.Fate == Fate.Down ? 1 : 0;
        int ends = goesOn ? 0 : 1;
        return new(ratio, scores, GoesOn: 1 - ends, ends, stride.Jumps);
    }

    // The walks take turns in the list of entries drawn, each going on from its own last one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Draw(ReadOnlySpan<ulong> bits, Span<int> drawn)
    {
        Entry[] entries = _entries;
        drawn[^Walks..].CopyTo(drawn);
        for (int step = 0; step < bits.Length; step++)
        {
            // 48 random bits times the number of columns: the top of that is the column, and the rest the place within it.
            ref Entry last = ref entries[drawn[step]];
            ulong position = (bits[step] >> 16) * (uint)last.NextRowColumns;
            int column = last.NextRowStart + (2 * (int)(position >> 48));
            drawn[Walks + step] = column + (position << 16 >= entries[column].OwnShare ? 1 : 0);
        }
    }

    // Multiplies up the likelihood ratios of one walk's entries, and writes a replication at the end of each path.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Weigh(ReadOnlySpan<int> drawn, ref Progress walk, Span<WideDouble> replications, Walker walker)
    {
        int firstReplication = walk.Next;
        int step = 0;
        long work = 0;
        while (step < drawn.Length && walk.Next < walk.End)
        {
            if (walk.Ratio.IsModerate)
                work += WeighInDoubles(drawn, ref step, ref walk, replications);
            if (step >= drawn.Length || walk.Next == walk.End)
                break;

            // One entry that doubles cannot weigh.
            (Stride stride, bool goesOn) = _strides[drawn[step]];
            walk.Ratio *= stride.Ratio;
            work += stride.Jumps;
            step += Walks;
            if (goesOn)
                continue;

            walker.BeginReplication();
            replications[walk.Next] = walk.Ratio * ImportanceSampling.Replicate(walker, stride.Target, null);
            walk.Next++;
            walk.Ratio = 1;
        }

        bool hasEndedPath = walk.Next > firstReplication;
        walk.PathLength = hasEndedPath ? 0 : walk.PathLength + work;
        if (walk.PathLength > 0)
            walker.Inspect(walk.PathLength, walk.PathLength);
        return work;
    }

    // Stops before an entry that leaves the table, or that takes the ratio out of the moderate range.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int WeighInDoubles(ReadOnlySpan<int> drawn, ref int position, ref Progress walk, Span<WideDouble> replications)
    {
        Weighing[] weighings = _weighings;
        double ratio = walk.Ratio.ToDouble();
        int next = walk.Next;
        int step = position;
        int work = 0;
        for (; (uint)step < (uint)drawn.Length && (uint)next < (uint)replications.Length; step += Walks)
        {
            ref Weighing entry = ref weighings[drawn[step]];
            double product = ratio * entry.Ratio;
            if (product is not (> 1e-77 and < 1e77))
                break;

            // With no branch: the score is overwritten until the path ends, and the ratio becomes the product, or 1 for a new path.
            replications[next] = WideDouble.OfModerate(product * entry.Scores);
            ratio = double.MultiplyAddEstimate(ratio, entry.Ratio * entry.GoesOn, 1 - entry.GoesOn);
            next += entry.Ends;
            work += entry.Jumps;
        }

        walk.Ratio = ratio;
        walk.Next = next;
        position = step;
        return work;
    }

    // A column gives its own stride below OwnShare / 2^64, and else its alias.
    private readonly record struct Entry(ulong OwnShare, int NextRowStart, int NextRowColumns);

    // Scores, GoesOn and Ends are 1 or 0.
    private readonly record struct Weighing(double Ratio, double Scores, double GoesOn, int Ends, int Jumps);

    // A walk's present path, and the replications from Next up to End that it has yet to write.
    private struct Progress
    {
        public WideDouble Ratio;
        public int Next,
            End;
        public long PathLength;
    }
}
