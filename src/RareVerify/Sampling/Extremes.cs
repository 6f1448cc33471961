using System.Runtime.CompilerServices;
using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>
/// The largest magnitudes among any number of values, and whether any value is negative, in constant memory. Many threads may add at
/// once, and the order in which they do changes nothing.
/// </summary>
internal sealed class Extremes
{
    public const int MostKept = 4096;

    private readonly Lock _gate = new();
    private readonly PriorityQueue<WideDouble, WideDouble> _largest = new(Comparer<WideDouble>.Default);

    public bool HasNegative { get; private set; }

    /// <summary>From the largest down, without zeros.</summary>
    public WideDouble[] Largest() => [.. _largest.UnorderedItems.Select(item => item.Element).OrderDescending()];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<WideDouble> values)
    {
        // The floor only rises, so one that is out of date costs a needless offer and loses nothing.
        WideDouble floor = Offer(0);
        foreach (WideDouble value in values)
        {
            if (value.IsZero)
                continue;
            WideDouble magnitude = value.Abs();
            if (magnitude != value)
                HasNegative = true;
            if (magnitude > floor)
                floor = Offer(magnitude);
        }
    }

    // Gives the magnitude that a later one must exceed to be kept.
    private WideDouble Offer(WideDouble magnitude)
    {
        lock (_gate)
        {
            if (_largest.Count == MostKept)
                _largest.EnqueueDequeue(magnitude, magnitude);
            else if (!magnitude.IsZero)
                _largest.Enqueue(magnitude, magnitude);
            return _largest.Count == MostKept ? _largest.Peek() : 0;
        }
    }
}
