using RareVerify.Estimators;
using RareVerify.Estimators.Outside;
using RareVerify.Formats.Samples;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies.Sources;

/// <summary>Replications that were drawn earlier, and saved.</summary>
internal sealed class FileSource(SampleFile file) : SampleSource
{
    public override Estimator Filled => file;

    public override bool CanGrow => false;

    public override long? Plan(PlanningGoal goal, RunControl control) => null;

    // A sample's blocks follow from its size. The number of lines nearly always gives the right ones, and saves a second reading.
    public override DrawnSample Draw(long? count, RunControl control)
    {
        if (count is not null || !file.CanBeReadAgain)
            return Read(count, count, control);
        DrawnSample drawn = Read(null, SampleReader.CountLines(file.Path, control.Cancellation), control);
        long found = drawn.Sample.Summary.Count;
        return drawn.Sample.BlockLength == Sample.BlockLengthFor(found) ? drawn : Read(null, found, control);
    }

    private DrawnSample Read(long? count, long? expectedCount, RunControl control)
    {
        List<string> notes = [];
        DrawnSample drawn = DrawnSample.Receive(expectedCount, accept =>
        {
            long taken = 0;
            foreach (SampleRow row in SampleReader.FromFile(file.Path, file.Format, notes, control.Cancellation))
            {
                accept(row);
                if (++taken == count)
                    break;
            }

            long needed = count ?? 2;
            if (taken < needed)
            {
                throw new InputException(
                    $"it holds {Figure.Count(taken, "replication")}, and {Figure.Count(needed)} are needed",
                    new(file.Path)
                );
            }
        });
        return drawn with { Requested = count, Notes = notes };
    }
}
