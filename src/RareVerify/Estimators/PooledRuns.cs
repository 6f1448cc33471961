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

    public Totals Draw(long cycles, RunControl control)
    {
        if (cycles < RunPlan.Shortest)
            throw new InputException($"a run needs at least {RunPlan.Shortest} cycles");
        Totals totals = new();
        totals.Add(Round(cycles, LongestRun, streams, control));
        return totals;
    }

    /// <summary>Adds ever longer runs until a rule says stop, or the time is up.</summary>
    public Totals Draw(Func<Totals, double> shareDone, RunControl control)
    {
        Totals totals = new();
        control.UntilTimeUp(limited =>
        {
            for (double share = 0; share < 1; limited.Checkpoint(Math.Min(1, share)))
            {
                long drawn = totals.Summary.Count;
                double growth = Math.Clamp((1.05 / share) - 1, 0, MostGrowth);
                long cycles = (long)Math.Max(plan.Cycles, drawn * growth);
                long longestRun = cycles < RunsSideBySide * plan.Cycles ? cycles : Math.Min(LongestRun, 1 + (cycles / RunsSideBySide));
                totals.Add(Round(cycles, longestRun, streams.For($"after {drawn}"), limited.Quiet()));
                share = shareDone(totals);
            }
        });
        return totals;
    }

    // The runs as one block of normal values, one for each cycle, whose mean and standard error are theirs.
    private Block Round(long cycles, long longestRun, StreamKey key, RunControl control)
    {
        long runs = 1 + ((cycles - 1) / Math.Max(longestRun, plan.Cycles));
        Sample sample = Sample.Draw(plan.Sampler(cycles / runs, []), key, runs, control);
        long count = cycles / runs * runs;
        WideDouble varianceOfARun = WideDouble.Sum(sample.Runs.Select(run => run.Estimate.StandardError.Pow(2))) / sample.Runs.Count;
        WideDouble squares = varianceOfARun / runs * count * (count - 1);
        SampleSummary summary = new()
        {
            Count = count,
            Hits = count,
            Mean = sample.Summary.Mean,
            Squares = squares,
            FourthPowers = 3 * squares.Pow(2) / count,
        };
        return new(new(summary), sample.Totals.Work, [], new());
    }
}
