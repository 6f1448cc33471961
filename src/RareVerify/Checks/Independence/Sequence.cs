using System.Runtime.InteropServices;
using MathNet.Numerics;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks.Independence;

/// <summary>Tests of a sequence for independence. They use order and equality alone, so heavy tails and ties do them no harm.</summary>
internal sealed class Sequence
{
    /// <summary>A bound on the chance that <see cref="FirstRepeat"/> finds anything in an independent sequence.</summary>
    public const double ChanceOfRepeat = 1e-15;

    // Information is counted in whole units, so that equal stretches have equal sums.
    private const double UnitsPerNat = 1L << 32;

    private readonly ulong[] _values;
    private readonly long[] _informationBefore;
    private readonly bool[] _isHigh;
    private readonly int _highs;

    public Sequence(IReadOnlyList<WideDouble> values)
        : this(values, WideDouble.Sorted(values)) { }

    /// <param name="values">In the order drawn.</param>
    /// <param name="sorted">The same in rising order.</param>
    public Sequence(IReadOnlyList<WideDouble> values, IReadOnlyList<WideDouble> sorted)
    {
        _values = [.. values.Select(value => value.Fingerprint())];
        Dictionary<ulong, int> counts = new(_values.CountBy(value => value));
        _informationBefore = new long[values.Count + 1];
        for (int index = 0; index < values.Count; index++)
        {
            _informationBefore[index + 1] =
                _informationBefore[index] + (long)(UnitsPerNat * Math.Log((double)values.Count / counts[_values[index]]));
        }

        // Values tied with the median join the smaller side.
        WideDouble median = sorted[values.Count / 2];
        bool tiesAreHigh = values.Count(value => value > median) < values.Count(value => value < median);
        _isHigh = [.. values.Select(value => value > median || (tiesAreHigh && value == median))];
        _highs = _isHigh.Count(high => high);
    }

    public int SmallerSide => Math.Min(_highs, _values.Length - _highs);

    /// <summary>The chance that an independent sequence with these frequencies starts with the same values.</summary>
    public double ChanceOfStart(int length) => Math.Exp(-_informationBefore[Math.Min(length, _values.Length)] / UnitsPerNat);

    /// <summary>
    /// The correlation of being high between values this far apart, and its two-sided p-value. Given how many values are
    /// high, the number of their runs is hypergeometric (Wald and Wolfowitz 1940), in any fixed order of the sequence.
    /// </summary>
    public (double Correlation, double PValue) Correlation(int lag)
    {
        if (SmallerSide == 0)
            return (0, 1);
        int count = _isHigh.Length,
            gaps = count - _highs + 1,
            runs = 0;
        bool previous = false;
        for (int start = 0; start < lag; start++)
        {
            for (int index = start; index < count; previous = _isHigh[index], index += lag)
                runs += _isHigh[index] && !previous ? 1 : 0;
        }
        double expected = (double)_highs * gaps / count,
            tail = 0;
        for (int outcome = runs; outcome >= 1 && outcome <= Math.Min(_highs, gaps); outcome += runs > expected ? 1 : -1)
        {
            double term = Math.Exp(
                SpecialFunctions.BinomialLn(_highs - 1, outcome - 1)
                    + SpecialFunctions.BinomialLn(gaps, outcome)
                    - SpecialFunctions.BinomialLn(count, _highs)
            );
            tail += term;
            if (term <= 1e-12 * tail)
                break;
        }
        return (1 - (runs / expected), Math.Min(1, 2 * tail));
    }

    /// <summary>
    /// The first stretch that comes twice although its values, at their own frequencies, are too unlikely for any of the
    /// n^2 pairs of places to match by chance. Long runs of zeros carry little information, and so do not count.
    /// </summary>
    public (int First, int Again)? FirstRepeat()
    {
        const ulong multiplier = 0x9E3779B97F4A7C15;
        int count = _values.Length;
        long enough = (long)(UnitsPerNat * Math.Log((double)count * count / ChanceOfRepeat));
        ulong[] hashBefore = new ulong[count + 1],
            powers = new ulong[count + 1];
        powers[0] = 1;
        for (int index = 0; index < count; index++)
        {
            (hashBefore[index + 1], powers[index + 1]) = (
                (hashBefore[index] * multiplier) + RandomStream.Mix(_values[index] + 1),
                powers[index] * multiplier
            );
        }

        Dictionary<ulong, int> firstPlace = [];
        for (int start = 0, end = 0; start < count; start++)
        {
            while (end < count && _informationBefore[end] - _informationBefore[start] < enough)
                end++;
            if (_informationBefore[end] - _informationBefore[start] < enough)
                break;
            int length = end - start;
            ref int first = ref CollectionsMarshal.GetValueRefOrAddDefault(
                firstPlace,
                hashBefore[end] - (hashBefore[start] * powers[length]),
                out bool seen
            );
            if (seen && _values.AsSpan(first, length).SequenceEqual(_values.AsSpan(start, length)))
                return (first, start);
            first = start;
        }
        return null;
    }
}
