using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators;

/// <summary>One estimate from a few long whole runs, whose own errors give its error. It counts their cycles as its replications.</summary>
internal sealed class PooledRuns(RunPlan plan, StreamKey streams)
{
    // Up to this many cycles make one run. More make several, whose average has a bias of about one part in this.
    private const long LongestRun = 1_000_000;

    // A round that a rule asks for is split into this many runs, for the threads' sake. One that the time cuts off is lost, so none is
    // more than so many times all before it.
    private const int RunsSideBySide = 4;
    private const double MostGrowth = 4;

    private const long FirstRound = 1024;

    public Totals Draw(long cycles, RunControl control)
    {
        if (cycles < RunPlan.Shortest)
            throw new InputException($"a run needs at least {RunPlan.Shortest} cycles");
        if (plan.NewPool?.Invoke() is ICyclePool pool)
        {
            pool.Grow(cycles, streams, control);
            return Evaluated(pool);
        }

        return Totals.Of(Round(cycles, LongestRun, streams, control));
    }

    /// <summary>Adds ever more cycles until a rule says stop, or the time is up.</summary>
    public Totals Draw(Func<Totals, double> shareDone, RunControl control)
    {
        if (plan.NewPool?.Invoke() is ICyclePool pool)
            return Grow(pool, shareDone, control);
        Totals totals = new();
        control.UntilTimeUp(limited =>
        {
            for (double share = 0; share < 1; limited.Checkpoint(Math.Min(1, share)))
            {
                long cycles = Math.Max(2 * plan.Cycles, More(totals.Summary.Count, share));
                long runs = cycles < RunsSideBySide * plan.Cycles ? 2 : RunsSideBySide;
                long longestRun = Math.Min(LongestRun, 1 + (cycles / runs));
                totals.Add(Round(cycles, longestRun, streams.For($"after {totals.Summary.Count}"), limited.Quiet()));
                share = shareDone(totals);
            }
        });
        return totals;
    }

    /// <summary>Runs of so many cycles in all, as one block of normal values, one for each cycle, with the runs' mean and error.</summary>
    public static Block AsBlock(Estimate estimate, long cycles, long work)
    {
        WideDouble squares = estimate.StandardError.Pow(2) * cycles * (cycles - 1);
        SampleSummary summary = new()
        {
            Count = cycles,
            Hits = cycles,
            Mean = estimate.Value,
            Squares = squares,
            FourthPowers = 3 * squares.Pow(2) / cycles,
        };
        return new(new(summary), work, [], new());
    }

    private static long More(long drawn, double shareDone) => (long)(drawn * Math.Clamp((1.05 / shareDone) - 1, 0, MostGrowth));

    private static Totals Evaluated(ICyclePool pool)
    {
        if (pool.Cycles == 0)
            return new();
        return Totals.Of(pool.Evaluate() is Estimate estimate ? AsBlock(estimate, pool.Cycles, pool.Work) : WithoutHits(pool));
    }

    private static Block WithoutHits(ICyclePool pool) => new(new(new() { Count = pool.Cycles }), pool.Work, [], new());

    private Totals Grow(ICyclePool pool, Func<Totals, double> shareDone, RunControl control)
    {
        Totals totals = new();
        control.UntilTimeUp(limited =>
        {
            for (double share = 0; share < 1; limited.Checkpoint(Math.Min(1, share)))
            {
                long more = pool.Cycles == 0 ? Math.Min(plan.Cycles, FirstRound) : Math.Max(pool.Cycles / 10, More(pool.Cycles, share));
                pool.Grow(more, streams.For($"after {pool.Cycles}"), limited);
                totals = Evaluated(pool);
                share = shareDone(totals);
            }
        });
        return totals.Summary.Count == pool.Cycles ? totals : Evaluated(pool);
    }

    private Block Round(long cycles, long longestRun, StreamKey key, RunControl control)
    {
        long runs = 1 + ((cycles - 1) / Math.Max(longestRun, plan.Cycles));
        Sample sample = Sample.Draw(plan.Sampler(cycles / runs, []), key, runs, control);
        WideDouble varianceOfARun = WideDouble.Sum(sample.Runs.Select(run => run.Estimate.StandardError.Pow(2))) / sample.Runs.Count;
        return AsBlock(new(sample.Summary.Mean, (varianceOfARun / runs).Sqrt()), cycles / runs * runs, sample.Totals.Work);
    }
}
