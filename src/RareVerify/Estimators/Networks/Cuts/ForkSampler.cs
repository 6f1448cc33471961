using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks.Cuts;

/// <summary>Follows one way from each fork. It keeps the forks that it meets first, which changes the speed and never a result.</summary>
internal sealed class ForkSampler : ISampler
{
    // Russian roulette: the chance of going on where the rest hardly matters.
    private const double Reprieve = 0.1;

    private readonly Fork _first;
    private readonly double _floor;
    private readonly CancellationToken _cancellation;

    // The room is in links, about 300 MB. What has been made is in arcs looked at.
    private long _room = 3_000_000,
        _made;

    /// <param name="first">The whole network's fork.</param>
    /// <param name="floor">A rest below this share of the score is seldom followed.</param>
    /// <param name="cancellation">One replication on a large network can take long.</param>
    public ForkSampler(Fork first, double floor, CancellationToken cancellation)
    {
        (_first, _floor, _cancellation) = (first, floor, cancellation);
        (RandomStream random, WideDouble[] one) = (default(StreamKey).Stream(), new WideDouble[1]);

        // Ever longer trials, until the forks that they have to make take no more time than their steps.
        for (
            int trials = 1;
            trials <= 4096
                && _made < Math.Max(3e6, 3000.0 * first.Size / Math.Max(1, first.Ratios.Length))
                && (trials == 1 || Slowdown > 2);
            trials *= 2
        )
        {
            (long before, long steps) = (_made, 1);
            for (int trial = 0; trial < trials; trial++)
                steps += Sample(random, one, null);
            Slowdown = 1 + ((_made - before) / steps);
        }
    }

    public double Slowdown { get; }

    public long Sample(RandomStream random, Span<WideDouble> replications, Profile? profile)
    {
        long work = 0;
        foreach (ref WideDouble replication in replications)
        {
            (WideDouble score, WideDouble ratio, bool isKept) = (_first.Known, 1, true);
            for (Fork fork = _first; fork.Ratios.Length > 0; work++)
            {
                if (ratio * fork.Rest < _floor * score)
                {
                    if (!random.Bernoulli(Reprieve))
                        break;
                    ratio /= Reprieve;
                }

                int way = fork.Ratios.Length == 1 ? 0 : random.Choose(fork.Choice);
                (ratio, fork) = (ratio * fork.Ratios[way], fork.Kept[way] ?? Follow(fork, way, ref isKept));
                score += ratio * fork.Known;
            }

            replication = score;
        }

        return work;
    }

    private Fork Follow(Fork fork, int way, ref bool isKept)
    {
        _cancellation.ThrowIfCancellationRequested();
        Fork next = fork.Make(way);
        Interlocked.Add(ref _made, next.Work);
        isKept = isKept && Interlocked.Add(ref _room, -(10 + next.Size)) > 0;
        return isKept ? fork.Kept[way] = next : next;
    }
}
