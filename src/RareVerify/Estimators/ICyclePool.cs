using RareVerify.Sampling;

namespace RareVerify.Estimators;

/// <summary>The cycles of one run that keeps growing. Its estimate rests on all of them, and so has the least bias.</summary>
internal interface ICyclePool
{
    long Cycles { get; }

    long Work { get; }

    /// <summary>Draws at least so many more. If it is cancelled, those that it has finished stay.</summary>
    void Grow(long cycles, StreamKey key, RunControl control);

    /// <summary>Null while too few cycles score.</summary>
    Estimate? Evaluate();
}
