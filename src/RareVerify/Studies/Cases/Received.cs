using RareVerify.Checks;
using RareVerify.Checks.Independence;
using RareVerify.Estimators.Outside;
using RareVerify.Formats.Samples;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies.Cases;

/// <summary>A sample that was drawn outside this process.</summary>
/// <param name="Sample">The replications.</param>
/// <param name="LateRepeat">A stretch that comes twice, in a stream longer than a sample keeps.</param>
internal sealed record Received(Sample Sample, (long First, long Again)? LateRepeat)
{
    /// <summary>Whether no more can be asked for.</summary>
    public bool IsFixed { get; init; } = true;

    public Replays? Replays { get; init; }

    /// <summary>What the user should know about how a file was read.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How long the drawing took, if that was seen.</summary>
    public double? Seconds { get; init; }

    /// <param name="read">Calls its argument with each value.</param>
    public static Received From(Action<Action<WideDouble>> read)
    {
        SampleBuilder builder = new();
        Recurrence? recurrence = null;
        read(value =>
        {
            if (builder.Count >= Sample.HeadLength)
                (recurrence ??= new(builder.Head)).Add(value);
            builder.Add(value);
        });
        return new(builder.Build(), recurrence?.Found);
    }

    /// <param name="file">The file.</param>
    /// <param name="count">How many of its first values to take; null for all.</param>
    /// <param name="control">Cancellation.</param>
    public static Received FromFile(SampleFile file, long? count, RunControl control)
    {
        List<string> notes = [];
        return From(accept =>
        {
            long taken = 0;
            foreach (WideDouble value in SampleReader.FromFile(file.Path, notes, control.Cancellation))
            {
                accept(value);
                if (++taken == count)
                    break;
            }

            if (taken < (count ?? 2))
            {
                throw new InputException(
                    $"it holds {Figure.Count(taken, "replication")}, and {Figure.Count(count ?? 2)} are needed",
                    new(file.Path)
                );
            }
        }) with
        {
            Notes = notes,
        };
    }
}
