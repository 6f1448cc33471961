using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact.Networks;

/// <summary>
/// Decides the links one by one, keeping the probability of each way in which the frontier can be connected. It adds up
/// the probability of the states that cut a terminal off, and never subtracts.
/// </summary>
internal static class FrontierSweep
{
    // Short partial sums keep the rounding error of millions of terms near 1e-13.
    private const int StatesPerSum = 2048;

    public static WideDouble Unreliability(NetworkProblem network, OracleOptions options, RunControl control)
    {
        Reduction reduced = new(network);
        List<FrontierStep> steps = FrontierPlan.For(reduced, control)
            ?? throw TooWide($"every link order tried has more than {Partition.Slots} nodes on its frontier");
        int limit = options.StateLimit(PartitionTable.BytesPerState);
        (PartitionTable current, PartitionTable next) = (new(), new());
        current.Add(default, 1);
        WideDouble failed = 0;
        foreach ((int done, FrontierStep step) in steps.Index())
        {
            next.Clear(current.Count);
            WideDouble failedNow = 0;
            for (int start = 0; start < current.Count; start += StatesPerSum)
            {
                control.Checkpoint((done + ((double)start / current.Count)) / steps.Count);
                failedNow += Advance(current.Entries.Slice(start, Math.Min(StatesPerSum, current.Count - start)), step, next);
                if (next.Count > limit)
                    throw TooWide($"it needs more than {Figure.Count(limit)} states at once, a limit set by --max-states and by memory");
            }
            (current, next, failed) = (next, current, failed + failedNow);
        }
        return WideDouble.Min(1, reduced.Failed + (reduced.Weight * failed));
    }

    private static WideDouble Advance(ReadOnlySpan<(Partition State, WideDouble Mass)> states, FrontierStep step, PartitionTable next)
    {
        WideDouble failed = 0;
        foreach ((Partition before, WideDouble mass) in states)
        {
            Partition apart = before.Enter(step.First).Enter(step.Second),
                joined = apart.Join(step.First.Slot, step.Second.Slot);
            if (joined.Labels == apart.Labels)
            {
                Keep(apart, mass);
                continue;
            }
            Keep(apart, mass * step.Odds.Fails);
            if (!(step.AllTerminalsMet && joined.HasOneTerminalComponent))
                Keep(joined, mass * step.Odds.Works);
        }
        return failed;

        void Keep(Partition state, WideDouble mass)
        {
            if (state.TryLeave(step.First, out Partition rest) && rest.TryLeave(step.Second, out Partition after))
                next.Add(after, mass);
            else
                failed += mass;
        }
    }

    private static LimitException TooWide(string reason) =>
        new($"the network is too wide for the exact oracle: {reason}; use 'rareverify estimate' instead");
}
