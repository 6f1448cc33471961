using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks.Cuts;

/// <summary>One way on from a fork.</summary>
/// <param name="Probability">The network's own.</param>
/// <param name="Weight">It is drawn in proportion to this.</param>
/// <param name="Next">Makes the fork that it leads to.</param>
internal readonly record struct Way(WideDouble Probability, WideDouble Weight, Func<Fork> Next);

/// <summary>A step of a recursive estimator: Q = Known + the sum over the ways of their probability times the Q that they leave.</summary>
internal sealed class Fork
{
    private readonly Func<Fork>[] _make;

    /// <param name="known">The part of Q that is settled here.</param>
    /// <param name="ways">One of weight zero must leave a Q of zero.</param>
    /// <param name="floor">The least share that a way is given, before the shares are scaled to add up to 1.</param>
    /// <param name="work">The arcs looked at in making it.</param>
    /// <param name="size">The links of the networks that it holds.</param>
    public Fork(WideDouble known, IEnumerable<Way> ways, double floor, long work, long size)
    {
        Way[] open = [.. ways.Where(way => !way.Weight.IsZero)];
        WideDouble total = WideDouble.Sum(open.Select(way => way.Weight));
        Choice = new([.. open.Select(way => Math.Max(Math.Max(floor, 1e-300), (way.Weight / total).ToDouble()))]);
        (Known, Rest, Work, Size, _make, Kept) = (known, total, work, size, [.. open.Select(way => way.Next)], new Fork?[open.Length]);
        Ratios = [.. open.Select((way, index) => way.Probability * Choice.Total / Choice.Given[index])];
    }

    public WideDouble Known { get; }

    /// <summary>Roughly what the ways add to it.</summary>
    public WideDouble Rest { get; }

    public long Work { get; }

    public long Size { get; }

    public Weights Choice { get; }

    /// <summary>Each way's own probability over the one that it is drawn with.</summary>
    public WideDouble[] Ratios { get; }

    /// <summary>The forks that follow, where there was room to keep them.</summary>
    public Fork?[] Kept { get; }

    public Fork Make(int way) => _make[way]();
}
