namespace RareVerify.Sampling;

/// <summary>Weights prepared for <see cref="RandomStream.Choose(Weights)"/> in constant time, by the alias method (Vose 1991).</summary>
internal sealed class Weights
{
    private readonly double[] _ownShare;
    private readonly int[] _alias;

    /// <param name="weights">Finite, and not all zero. An index of weight zero is never drawn.</param>
    public Weights(double[] weights)
    {
        (Given, Total) = (weights, weights.Sum());
        _ownShare = [.. weights.Select(weight => weight / Total * weights.Length)];
        _alias = [.. Enumerable.Range(0, weights.Length)];
        Stack<int> light = new(_alias.Where(index => _ownShare[index] < 1)),
            heavy = new(_alias.Where(index => _ownShare[index] >= 1));
        while (light.TryPop(out int taker) && heavy.TryPop(out int giver))
        {
            _alias[taker] = giver;
            _ownShare[giver] -= 1 - _ownShare[taker];
            (_ownShare[giver] < 1 ? light : heavy).Push(giver);
        }
    }

    public double[] Given { get; }

    public double Total { get; }

    internal int IndexAt(double uniform)
    {
        double position = uniform * _alias.Length;
        int column = Math.Min((int)position, _alias.Length - 1);
        return position - column < _ownShare[column] ? column : _alias[column];
    }
}
