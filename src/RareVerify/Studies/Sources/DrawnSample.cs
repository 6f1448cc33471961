using RareVerify.Checks.Independence;
using RareVerify.Formats.Samples;
using RareVerify.Sampling;

namespace RareVerify.Studies.Sources;

/// <summary>A sample, with what was seen in drawing it.</summary>
internal sealed record DrawnSample(Sample Sample)
{
    /// <summary>How many replications were asked for; null for all that there were.</summary>
    public long? Requested { get; init; }

    /// <summary>A stretch that comes twice, in a stream longer than a sample keeps.</summary>
    public (long First, long Again)? LateRepeat { get; init; }

    /// <summary>What the user should know about it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How long the drawing took, if that was seen.</summary>
    public double? Seconds { get; init; }

    /// <summary>Links, transitions or draws; null if they cannot be counted.</summary>
    public long? Work { get; init; }

    /// <summary>Of values that come from outside this process.</summary>
    /// <param name="expectedCount">How many there are likely to be.</param>
    /// <param name="read">Calls its argument with each value.</param>
    public static DrawnSample Receive(long? expectedCount, Action<Action<SampleRow>> read)
    {
        SampleBuilder builder = new(expectedCount);
        Recurrence? recurrence = null;
        read(row =>
        {
            if (builder.Count >= Sample.HeadLength)
                (recurrence ??= new(builder.Head)).Add(row.Value);
            if (row.Run is null)
                builder.Add(row.Value);
            else
                builder.Add(row.Run);
        });
        return new(builder.Build()) { LateRepeat = recurrence?.Found };
    }
}
