using System.Text.Json.Serialization;
using RareVerify.Exact;
using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>
/// Where an estimator's relative bias lies: its mean less the exact value, over the size of that. An end may be infinite.
/// </summary>
public sealed record BiasInterval
{
    [JsonConstructor]
    internal BiasInterval(WideDouble lower, WideDouble upper, double confidence)
    {
        Lower = lower;
        Upper = upper;
        Confidence = confidence;
    }

    /// <summary>-0.01 rules out a mean that is more than 1% too low.</summary>
    [JsonInclude]
    public WideDouble Lower { get; private init; }

    /// <summary>0.01 rules out a mean that is more than 1% too high.</summary>
    [JsonInclude]
    public WideDouble Upper { get; private init; }

    /// <summary>The level of the test that gave the verdict; 1 where chance has no part.</summary>
    [JsonInclude]
    public double Confidence { get; private init; }

    /// <summary>The size of the largest bias in it.</summary>
    internal WideDouble Extent => WideDouble.Max(Lower.Abs(), Upper.Abs());

    /// <summary>See <see cref="Finding.Claim"/>.</summary>
    internal string Claim => $"bias within {this}";

    /// <summary>As in "-0.8% to +0.6%", rounded outwards.</summary>
    public override string ToString()
    {
        // Enough digits to show its width, where it lies far from 0.
        double widths = Extent.IsFinite && Upper > Lower ? (Extent / (Upper - Lower)).ToDouble() : 1;
        int digits = (int)Math.Clamp(2 + Math.Log10(widths), 2, 6);
        return $"{Signed(-RoundedUp(-Lower, digits), digits)} to {Signed(RoundedUp(Upper, digits), digits)}";
    }

    /// <summary>From the ends of an interval for the mean. It is wider by the oracle's accuracy.</summary>
    internal static BiasInterval OfMeans(WideDouble lower, WideDouble upper, WideDouble exact, double confidence) =>
        new(((lower - exact) / exact.Abs()) - ExactValue.Accuracy, ((upper - exact) / exact.Abs()) + ExactValue.Accuracy, confidence);

    private static WideDouble RoundedUp(WideDouble share, int digits)
    {
        if (share.IsZero || !double.IsFinite(share.ToDouble()))
            return share;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(share.Abs().ToDouble())) + 1 - digits);
        return Math.Ceiling((share.ToDouble() / unit) - 1e-3) * unit;
    }

    private static string Signed(WideDouble share, int digits) => (share > 0 ? "+" : "") + Figure.Percent(share, digits);
}
