using RareVerify.Numerics;

namespace RareVerify.Exact;

/// <summary>An oracle's answer, and the name of the method that gave it.</summary>
internal sealed record ExactValue(WideDouble Value, string Method)
{
    /// <summary>Every oracle is this accurate relative to its answer, or refuses.</summary>
    public const double Accuracy = 1e-10;
}
