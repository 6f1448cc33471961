using RareVerify.Estimators.Markov.Importance;
using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Regenerative;

/// <summary>Draws cycles on one stream. A cycle leaves the initial state, and ends on coming back or going down.</summary>
internal sealed class CycleWalker(Walker crude, Walker biased)
{
    private readonly List<(Node From, int Jump)> _path = [];

    public long Work => crude.Work + biased.Work;

    public RandomStream Random => crude.Random;

    /// <summary>A crude cycle, with random stays.</summary>
    public (double Length, bool IsDown) Crude()
    {
        (Node node, double length) = (Begin(), 0);
        do
        {
            Row row = crude.RowOf(node);
            (length, node) = (length + crude.Stay(row), row.Target(crude.Choose(row)));
        } while (GoesOn(node));
        return (length, node.Fate == Fate.Down);
    }

    /// <summary>The length of a crude cycle, with mean stays: they leave its mean as it is, and lower its variance.</summary>
    public WideDouble MeanLength()
    {
        (Node node, WideDouble length) = (Begin(), 0);
        for (bool goesOn = node.Fate == Fate.Open; goesOn; goesOn = GoesOn(node))
        {
            Row row = crude.RowOf(node);
            (length, node) = (length + row.MeanStay, row.Target(crude.Choose(row)));
        }

        return length.IsFinite ? length : throw Regeneration.NoCycles();
    }

    /// <summary>A cycle under the change of measure: its likelihood ratio if it goes down, and else 0.</summary>
    public WideDouble Biased()
    {
        _path.Clear();
        biased.BeginReplication();
        return ImportanceSampling.Replicate(biased, biased.Start, _path);
    }

    /// <summary>The length of the latest biased cycle. The change of measure leaves the stays alone.</summary>
    public double BiasedLength() => _path.Sum(step => biased.Stay(biased.RowOf(step.From)));

    /// <summary>For the long run: a biased cycle's ratio times its time from the first down state on, which it spends unbiased.</summary>
    public WideDouble AfterFailure(bool countsUpTime)
    {
        if (Biased() is not { IsZero: false } ratio)
            return 0;

        crude.BeginReplication();
        (Node node, WideDouble time) = (
            _path is [.., (Node from, int jump)] ? crude.NodeLike(biased.RowOf(from).Target(jump)) : crude.Start,
            0
        );
        while (node != Node.Lost)
        {
            Row row = crude.RowOf(node);
            (time, node) = (countsUpTime || node.Fate == Fate.Down ? time + row.MeanStay : time, row.Target(crude.Choose(row)));
        }

        return time.IsFinite ? ratio * time : throw Regeneration.NoCycles();
    }

    private Node Begin()
    {
        crude.BeginReplication();
        return crude.Start;
    }

    // In the long run a path is lost on coming back. Otherwise it is lost only where it can never go down.
    private bool GoesOn(Node node) =>
        node == Node.Lost && !crude.EndsOnReturn ? throw Regeneration.NoCycles() : node.Fate == Fate.Open && node != crude.Start;
}
