using System.Runtime.CompilerServices;

namespace RareVerify.Sampling;

/// <summary>Weights prepared for <see cref="RandomStream.Choose(Weights)"/> in constant time, by the alias method (Vose 1991).</summary>
internal sealed class Weights
{
    // A column gives its own index for this share of the 2^64 draws that fall in it, and else its alias.
    private readonly (ulong OwnShare, int Alias)[] _columns;

    /// <param name="weights">Finite, and not all zero. An index of weight zero is never drawn.</param>
    public Weights(double[] weights)
    {
        (Given, Total) = (weights, weights.Sum());
        double[] shares = [.. weights.Select(weight => weight / Total * weights.Length)];
        _columns = [.. weights.Select((_, index) => (0UL, index))];
        Stack<int> light = [],
            heavy = [];
        for (int index = 0; index < shares.Length; index++)
            (shares[index] < 1 ? light : heavy).Push(index);
        while (light.TryPop(out int taker) && heavy.TryPop(out int giver))
        {
            _columns[taker] = (double.ConvertToInteger<ulong>(shares[taker] * 18446744073709551616.0), giver);
            shares[giver] -= 1 - shares[taker];
            (shares[giver] < 1 ? light : heavy).Push(giver);
        }
    }

    public double[] Given { get; }

    public double Total { get; }

    internal ReadOnlySpan<(ulong OwnShare, int Alias)> Columns => _columns;

    // Without a branch, which the processor would mispredict half of the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int IndexAt(ulong bits)
    {
        (ulong OwnShare, int Alias)[] columns = _columns;
        int column = (int)Math.BigMul(bits, (ulong)columns.Length, out ulong within);
        (ulong ownShare, int alias) = columns[column];
        return alias ^ ((alias ^ column) & -(within < ownShare ? 1 : 0));
    }
}
