using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks.Cuts;

/// <summary>One of the cases into which a fork divides.</summary>
/// <param name="Probability">The network's own.</param>
/// <param name="Weight">It is drawn in proportion to this.</param>
/// <param name="Next">Makes the fork that it leads to.</param>
internal readonly record struct Branch(WideDouble Probability, WideDouble Weight, Func<Fork> Next);

/// <summary>
/// A step of a recursive estimator of the unreliability Q: Q = Known + the sum over the branches of their probability times the Q
/// that they leave.
/// </summary>
internal sealed class Fork
{
    private readonly Func<Fork>[] _makeNext;

    /// <param name="known">The part of Q that is settled here.</param>
    /// <param name="branches">One of weight zero must leave a Q of zero.</param>
    /// <param name="floor">The least share that a branch is given, before the shares are scaled to add up to 1.</param>
    /// <param name="work">The arcs looked at in making it.</param>
    /// <param name="size">The links of the networks that it holds.</param>
    public Fork(WideDouble known, IEnumerable<Branch> branches, double floor, long work, long size)
    {
        Branch[] possible = [.. branches.Where(branch => !branch.Weight.IsZero)];
        WideDouble totalWeight = WideDouble.Sum(possible.Select(branch => branch.Weight));
        double leastShare = Math.Max(floor, 1e-300);
        Known = known;
        Rest = totalWeight;
        Work = work;
        Size = size;
        Choice = new([.. possible.Select(branch => Math.Max(leastShare, (branch.Weight / totalWeight).ToDouble()))]);
        Ratios = [.. possible.Select((branch, index) => branch.Probability * Choice.Total / Choice.Given[index])];
        Cached = new Fork?[possible.Length];
        _makeNext = [.. possible.Select(branch => branch.Next)];
    }

    public WideDouble Known { get; }

    /// <summary>Roughly what the branches add to it.</summary>
    public WideDouble Rest { get; }

    public long Work { get; }

    public long Size { get; }

    public Weights Choice { get; }

    /// <summary>The likelihood ratios: each branch's own probability over the one that it is drawn with.</summary>
    public WideDouble[] Ratios { get; }

    /// <summary>The forks that follow, where there was room to keep them.</summary>
    public Fork?[] Cached { get; }

    public Fork MakeNext(int branch) => _makeNext[branch]();
}
