using System.Numerics;
using System.Runtime.CompilerServices;

namespace RareVerify.Sampling;

/// <summary>Random draws from xoshiro256++ (Blackman and Vigna 2021). One thread uses a stream at a time.</summary>
internal sealed class RandomStream
{
    private const double Unit = 1.0 / (1L << 53);
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private ulong _first,
        _second,
        _third,
        _fourth;

    internal RandomStream(StreamKey key, long block)
    {
        // Mix is one-to-one, so two blocks of a key never start alike.
        _first = Mix(key.High + ((ulong)block * GoldenRatio));
        _second = Mix(key.Low + _first);
        _third = Mix(key.High + _second);
        _fourth = Mix(GoldenRatio + _third);
    }

    internal RandomStream(ulong first, ulong second, ulong third, ulong fourth) =>
        (_first, _second, _third, _fourth) = (first, second, third, fourth);

    /// <summary>Uniform on the open interval (0, 1), so that its logarithm is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => (long)((Bits() >> 11) | 1) * Unit;

    /// <summary>Exponential with mean 1.</summary>
    public double Exponential() => -Math.Log(Uniform());

    /// <summary>True with this probability, to within 2^-53; always for 1 and never for 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Bernoulli(double probability) => Uniform() < probability;

    /// <summary>Uniform on 0 to count - 1, to within 2^-64.</summary>
    public int Below(int count) => (int)Math.BigMul(Bits(), (ulong)count, out _);

    /// <summary>An index, with probability in proportion to its weight.</summary>
    public int Choose(Weights weights) => weights.IndexAt(Uniform());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong Bits()
    {
        ulong first = _first,
            second = _second,
            third = _third ^ first,
            fourth = _fourth ^ second;
        ulong bits = BitOperations.RotateLeft(first + _fourth, 23) + first;
        _first = first ^ fourth;
        _second = second ^ third;
        _third = third ^ (second << 17);
        _fourth = BitOperations.RotateLeft(fourth, 45);
        return bits;
    }

    /// <summary>The finaliser of SplitMix64: every input bit changes about half of the output.</summary>
    internal static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
