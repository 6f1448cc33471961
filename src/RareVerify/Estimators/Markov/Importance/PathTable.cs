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
        Stretch = 64 * Walks;

    // Each column of a row is two legs: its own stride, and its alias. Leg 0 leads to the start.
    private readonly Leg[] _legs;
    private readonly Weighing[] _weighings;
    private readonly (Stride Stride, bool GoesOn)[] _strides;

    public PathTable(ChainGraph graph)
    {
        (Dictionary<Node, List<Stride>> rows, Dictionary<Node, int> firstLegs) = (Strides.Of(graph), []);
        List<(Stride Stride, ulong OwnShare)> legs = [(new(graph.Start, 1, 1, 0), 0)];
        foreach ((Node node, List<Stride> strides) in rows)
        {
            firstLegs[node] = legs.Count;
            ReadOnlySpan<(ulong OwnShare, int Alias)> columns = new Weights([.. strides.Select(stride => stride.Chance)]).Columns;
            for (int own = 0; own < columns.Length; own++)
                legs.AddRange([(strides[own], columns[own].OwnShare), (strides[columns[own].Alias], 0)]);
        }

        (_legs, _weighings, _strides) = (new Leg[legs.Count], new Weighing[legs.Count], new (Stride, bool)[legs.Count]);
        for (int leg = 0; leg < legs.Count; leg++)
        {
            (Stride stride, ulong ownShare) = legs[leg];
            bool goesOn = rows.ContainsKey(stride.Target);
            (Node next, double ratio) = (
                goesOn ? stride.Target : graph.Start,
                goesOn || stride.Target.Fate != Fate.Open ? stride.Ratio.ToDouble() : double.NaN
            );
            (_legs[leg], _strides[leg]) = (new(ownShare, firstLegs[next], rows[next].Count), (stride, goesOn));
            _weighings[leg] = new(ratio, stride.Target.Fate == Fate.Down ? 1 : 0, goesOn ? 1 : 0, goesOn ? 0 : 1, stride.Jumps);
        }
    }

    /// <summary>Each walk fills a fixed part of the span, so that long paths are as likely to be kept as short ones.</summary>
    /// <returns>The transitions used, apart from the walker's own.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Sample(Walker walker, Span<WideDouble> replications)
    {
        (LaneStream lanes, long work) = (new(walker.Random), 0);
        Span<ulong> bits = stackalloc ulong[Stretch];
        Span<int> trails = stackalloc int[Walks + Stretch];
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
            Draw(bits, trails);
            isDone = true;
            for (int walk = 0; walk < Walks; walk++)
            {
                work += Weigh(trails[(Walks + walk)..], ref walks[walk], replications[..walks[walk].End], walker);
                isDone &= walks[walk].Next == walks[walk].End;
            }
        }

        return work;
    }

    // The walks take turns in the trails, each going on from its own last leg.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Draw(ReadOnlySpan<ulong> bits, Span<int> trails)
    {
        Leg[] legs = _legs;
        trails[^Walks..].CopyTo(trails);
        for (int step = 0; step < bits.Length; step++)
        {
            // 48 random bits times the number of columns: the top of that is the column, and the rest the place within it.
            ref Leg last = ref legs[trails[step]];
            ulong position = (bits[step] >> 16) * (uint)last.Columns;
            int column = last.First + (2 * (int)(position >> 48));
            trails[Walks + step] = column + (position << 16 >= legs[column].OwnShare ? 1 : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Weigh(ReadOnlySpan<int> trail, ref Progress walk, Span<WideDouble> replications, Walker walker)
    {
        (int step, int before, long work) = (0, walk.Next, 0);
        while (step < trail.Length && walk.Next < walk.End)
        {
            work += walk.Ratio.IsModerate ? WeighInDoubles(trail, ref step, ref walk, replications) : 0;
            if (step >= trail.Length || walk.Next == walk.End)
                break;
            (Stride stride, bool goesOn) = _strides[trail[step]];
            (walk.Ratio, work, step) = (walk.Ratio * stride.Ratio, work + stride.Jumps, step + Walks);
            if (goesOn)
                continue;
            walker.BeginReplication();
            (replications[walk.Next++], walk.Ratio) = (walk.Ratio * ImportanceSampling.Replicate(walker, stride.Target, null), 1);
        }

        walk.PathLength = walk.Next > before ? 0 : walk.PathLength + work;
        return walk.PathLength < ChainGraph.LongestPath ? work : throw ChainGraph.Endless();
    }

    // Stops before a leg that leaves the table, or that takes the ratio out of the moderate range.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int WeighInDoubles(ReadOnlySpan<int> trail, ref int position, ref Progress walk, Span<WideDouble> replications)
    {
        (Weighing[] weighings, double ratio, int next, int step, int work) = (_weighings, walk.Ratio.ToDouble(), walk.Next, position, 0);
        for (; (uint)step < (uint)trail.Length && (uint)next < (uint)replications.Length; step += Walks)
        {
            ref Weighing leg = ref weighings[trail[step]];
            double product = ratio * leg.Ratio;
            if (product is not (> 1e-77 and < 1e77))
                break;
            replications[next] = WideDouble.OfModerate(product * leg.Scores);
            (ratio, next, work) = (
                double.MultiplyAddEstimate(ratio, leg.Ratio * leg.GoesOn, 1 - leg.GoesOn),
                next + leg.Ends,
                work + leg.Jumps
            );
        }

        (walk.Ratio, walk.Next, position) = (ratio, next, step);
        return work;
    }

    // The row that follows the leg starts at First.
    private readonly record struct Leg(ulong OwnShare, int First, int Columns);

    // Scores, GoesOn and Ends are 1 or 0.
    private readonly record struct Weighing(double Ratio, double Scores, double GoesOn, int Ends, int Jumps);

    private struct Progress
    {
        public WideDouble Ratio;
        public int Next,
            End;
        public long PathLength;
    }
}
