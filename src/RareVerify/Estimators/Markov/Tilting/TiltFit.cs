using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Stepping;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Tilting;

/// <summary>
/// Fits a <see cref="RateTilt"/> by cross-entropy over levels (Daigle et al. 2011). Each round takes the paths that climb highest as if
/// they had gone down, and sets each factor to the weighted count of its channel over the count that its own rate would give.
/// </summary>
internal sealed class TiltFit(ChainGraph graph, StateFunction importance, Pilot pilot)
{
    private const double EliteShare = 0.05;
    private const int FewestElite = 20;
    private const double WorkPerRound = 1e6;
    private const int MostRounds = 100;
    private const int MostStalls = 4;
    private const int FinalRounds = 5;
    private const int MostSlabs = 64;

    // The share of paths whose tilt starts anywhere, whatever the fit says.
    private const double DefensiveShare = 0.2;

    // Factors beyond this could take a rate out of a double's range.
    private const double LargestFactor = 1e60;

    private readonly MarkovProblem _problem = graph.Problem;

    public RateTilt Fit()
    {
        RateTilt tilt = Untilted(out double workPerPath);
        double reached = double.NegativeInfinity;
        int stalls = 0;
        int roundsAtDown = 0;
        for (int round = 0; round < MostRounds && stalls <= MostStalls; round++)
        {
            StreamKey key = pilot.Key.For($"tilt {round}");
            int count = (int)Math.Clamp(WorkPerRound / workPerPath, 200, 5000);
            double[] progress = Climb(tilt, key, count, out workPerPath);
            double[] higher = [.. progress.Where(height => height > reached || double.IsPositiveInfinity(height)).OrderDescending()];
            if (higher is [])
            {
                tilt = WithRareChannelsRaised(tilt, key);
                stalls++;
                continue;
            }

            reached = higher[Math.Min(higher.Length, Math.Max(FewestElite, (int)(EliteShare * count))) - 1];
            bool isDown = double.IsPositiveInfinity(reached);
            double goal = reached;
            tilt = Refitted(tilt, key, Enumerable.Range(0, count).Where(path => progress[path] >= goal), goal, fitsStarts: isDown);
            if (isDown && ++roundsAtDown == FinalRounds)
                return tilt;
        }

        throw new LimitException("no tilt of the rates leads the pilot paths to a down state; name a finer importance, or use renewal");
    }

    private RateTilt Untilted(out double workPerPath)
    {
        Stepper stepper = Stepper.For(_problem);
        stepper.Load(_problem.Initial);

        // An interpreted model has more channels in some states than in others.
        int channels = stepper is InterpretedStepper ? Stepper.Padded(2 * stepper.Rates.Length) : stepper.Rates.Length;
        Climb(RateTilt.None(channels, 1), pilot.Key.For("untilted"), 10, out workPerPath);
        return RateTilt.None(channels, (int)Math.Clamp(workPerPath / 8, 1, MostSlabs));
    }

    // Each path has a stream of its own, so that the best can be drawn again, and counted up to the goal that they turn out to set.
    private double[] Climb(RateTilt tilt, StreamKey key, int count, out double workPerPath)
    {
        double[] progress = new double[count];
        long work = 0;
        for (int number = 0; number < count; number++)
        {
            pilot.Control.Cancellation.ThrowIfCancellationRequested();
            Walker walker = new(graph, key.Stream(number, pilot.Control));
            TiltedPath path = new(_problem, tilt, walker) { Climb = (importance, double.PositiveInfinity) };
            path.Draw();
            progress[number] = path.Progress;
            work += walker.Work;
            if (work > pilot.Control.LongestReplication)
                throw new LimitException("the paths are too long to fit a tilt to; use renewal");
        }

        workPerPath = Math.Max(1, (double)work / count);
        return progress;
    }

    // A slab counts as far as the tilt is likely to have started by then, given the path.
    private Observation Observe(RateTilt tilt, RandomStream random, double goal)
    {
        pilot.Control.Cancellation.ThrowIfCancellationRequested();
        int channels = tilt.Factors.Length;
        ChannelCounts[] bySlab = [.. tilt.StartChances.Select(_ => new ChannelCounts(channels))];
        TiltedPath path = new(_problem, tilt, new(graph, random)) { Climb = (importance, goal), Counts = bySlab };
        path.Draw();
        WideDouble[] terms = path.MixtureTerms();
        WideDouble density = WideDouble.Sum(terms);
        double[] startChances = [.. terms.Select(term => (term / density).ToDouble())];
        ChannelCounts counts = new(channels);
        double hasStarted = 0;
        for (int slab = 0; slab < tilt.Slabs; slab++)
        {
            hasStarted += startChances[slab];
            counts.Add(bySlab[slab], hasStarted);
        }

        return new(1 / density, counts, startChances);
    }

    private RateTilt Refitted(RateTilt tilt, StreamKey key, IEnumerable<int> elite, double goal, bool fitsStarts)
    {
        Observation[] paths = [.. elite.Select(number => Observe(tilt, key.Stream(number, pilot.Control), goal))];
        WideDouble totalWeight = WideDouble.Sum(paths.Select(path => path.Weight));
        double[] shares = [.. paths.Select(path => (path.Weight / totalWeight).ToDouble())];
        double effectiveCount = 1 / shares.Sum(share => share * share);
        ChannelCounts counts = new(tilt.Factors.Length);
        foreach ((Observation path, double share) in paths.Zip(shares))
            counts.Add(path.Counts, effectiveCount * share);

        // One firing more at the old factor keeps a channel that no elite path used from being shut.
        double Factor(double old, int channel) =>
            Math.Clamp((counts.Fired[channel] + 1) / (counts.Expected[channel] + (1 / old)), 1 / LargestFactor, LargestFactor);
        double StartChance(double _, int slab) =>
            (DefensiveShare / tilt.Slabs)
            + ((1 - DefensiveShare) * paths.Zip(shares).Sum(path => path.Second * path.First.StartChances[slab]));
        return new([.. tilt.Factors.Select(Factor)], fitsStarts ? [.. tilt.StartChances.Select(StartChance)] : tilt.StartChances);
    }

    // No path climbs where the channels that lead up hardly ever fire. Those then get one firing in two paths.
    private RateTilt WithRareChannelsRaised(RateTilt tilt, StreamKey key)
    {
        const int paths = 50;
        ChannelCounts counts = new(tilt.Factors.Length);
        for (int number = 0; number < paths; number++)
            counts.Add(Observe(tilt, key.Stream(number, pilot.Control), double.PositiveInfinity).Counts, 1.0 / paths);
        double Factor(double old, int channel) =>
            counts.Expected[channel] > 0 ? Math.Clamp(0.5 / counts.Expected[channel], old, LargestFactor) : old;
        return tilt with { Factors = [.. tilt.Factors.Select(Factor)] };
    }

    /// <param name="Weight">The path's likelihood ratio.</param>
    /// <param name="Counts">While the tilt was on.</param>
    /// <param name="StartChances">Of each slab, given the path.</param>
    private sealed record Observation(WideDouble Weight, ChannelCounts Counts, double[] StartChances);
}
