using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RareVerify.Sampling;

/// <summary>
/// Coin tosses for 512 samples at once, one in each bit of a vector, from eight xoshiro256++ generators that a stream seeds. The bits
/// are the same with and without vector instructions. A stream that is being replayed decides each toss itself.
/// </summary>
internal struct LaneStream
{
    public const int Lanes = 512,
        Words = 8;

    private readonly RandomStream? _replayed;
    private Vector512<ulong> _first,
        _second,
        _third,
        _fourth;

    public LaneStream(RandomStream random)
    {
        if (random.IsReplayed)
            _replayed = random;
        else
            (_first, _second, _third, _fourth) = (Seed(random), Seed(random), Seed(random), Seed(random));
    }

    /// <summary>The first so many lanes.</summary>
    public static Vector512<ulong> First(int count)
    {
        Span<ulong> words = stackalloc ulong[Words];
        for (int word = 0; word < Words; word++)
            words[word] = LowBits(count - (64 * word));
        return Vector512.Create<ulong>(words);
    }

    public static ulong LowBits(int count) =>
        count <= 0 ? 0
        : count >= 64 ? ulong.MaxValue
        : (1UL << count) - 1;

    /// <summary>Keeps each bit of each set with that set's probability, to within 2^-64.</summary>
    /// <returns>The number of tosses.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Thin(Span<Vector512<ulong>> sets, ReadOnlySpan<double> probabilities)
    {
        long tosses = 0;
        foreach (ulong word in MemoryMarshal.Cast<Vector512<ulong>, ulong>(sets))
            tosses += BitOperations.PopCount(word);
        if (_replayed is not null)
        {
            ThinOneByOne(MemoryMarshal.Cast<Vector512<ulong>, ulong>(sets), probabilities, _replayed);
            return tosses;
        }

        (Vector512<ulong> first, Vector512<ulong> second, Vector512<ulong> third, Vector512<ulong> fourth) = (
            _first,
            _second,
            _third,
            _fourth
        );
        for (int set = 0; set < sets.Length; set++)
        {
            // A lane's first 1 comes in draw k with probability 2^-k, and it then takes the k-th binary digit of the probability.
            (Vector512<ulong> open, Vector512<ulong> kept) = (sets[set], Vector512<ulong>.Zero);
            Vector512<ulong> digits = Vector512.Create(double.ConvertToInteger<ulong>(probabilities[set] * 18446744073709551616.0));
            while (open != Vector512<ulong>.Zero)
            {
                // Four draws to a test: the test is the part that the processor cannot foresee.
                for (int draw = 0; draw < 4; draw++, digits <<= 1)
                {
                    Vector512<ulong> bits = Next(ref first, ref second, ref third, ref fourth);
                    kept |= open & bits & (digits.AsInt64() >> 63).AsUInt64();
                    open &= ~bits;
                }
            }

            sets[set] = kept;
        }

        (_first, _second, _third, _fourth) = (first, second, third, fourth);
        return tosses;
    }

    /// <summary>Random bits, in a multiple of eight words. Not for a stream that is being replayed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<ulong> words)
    {
        (Vector512<ulong> first, Vector512<ulong> second, Vector512<ulong> third, Vector512<ulong> fourth) = (
            _first,
            _second,
            _third,
            _fourth
        );
        foreach (ref Vector512<ulong> bits in MemoryMarshal.Cast<ulong, Vector512<ulong>>(words))
            bits = Next(ref first, ref second, ref third, ref fourth);
        (_first, _second, _third, _fourth) = (first, second, third, fourth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> Next(
        ref Vector512<ulong> first,
        ref Vector512<ulong> second,
        ref Vector512<ulong> third,
        ref Vector512<ulong> fourth
    )
    {
        Vector512<ulong> sum = first + fourth,
            bits = ((sum << 23) | (sum >>> 41)) + first,
            shifted = second << 17;
        third ^= first;
        fourth ^= second;
        second ^= third;
        first ^= fourth;
        third ^= shifted;
        fourth = (fourth << 45) | (fourth >>> 19);
        return bits;
    }

    private static void ThinOneByOne(Span<ulong> words, ReadOnlySpan<double> probabilities, RandomStream random)
    {
        for (int word = 0; word < words.Length; word++)
        {
            for (ulong left = words[word]; left != 0; left &= left - 1)
                words[word] ^= random.Bernoulli(probabilities[word / Words]) ? 0 : left & ~(left - 1);
        }
    }

    private static Vector512<ulong> Seed(RandomStream random)
    {
        Span<ulong> words = stackalloc ulong[Words];
        foreach (ref ulong word in words)
            word = RandomStream.Mix(random.Bits());
        return Vector512.Create<ulong>(words);
    }
}
