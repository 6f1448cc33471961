using RareVerify.Numerics;

namespace Support;

internal static class Accuracy
{
    public static double RelativeError(WideDouble actual, WideDouble expected) =>
        actual == expected ? 0 : ((actual - expected) / expected).Abs().ToDouble();

    public static void AssertClose(WideDouble actual, WideDouble expected, double tolerance) =>
        Assert.That(RelativeError(actual, expected), Is.InRange(0, tolerance), $"Expected {expected}, but got {actual}.");

    public static void AssertClose(WideDouble actual, string expected, double tolerance) =>
        AssertClose(actual, WideDouble.Parse(expected), tolerance);
}
