using FsCheck;
using RareVerify.Numerics;

namespace RareVerify.Tests.Numerics;

public class SampleSummaryTests
{
    private static readonly double[] Values = [0, 0, 1, 3, 11, 2, 4];

    [TestCase("1", 0.0)]
    [TestCase("1e-200", 0.0)]
    [TestCase("1e-5000", 0.0)]
    [TestCase("1e900", 0.0)]
    [TestCase("1", 1e15)]
    public void Merged_moments_neither_underflow_nor_cancel(string unit, double offset)
    {
        var scale = WideDouble.Parse(unit);
        var summary = SampleSummary.Merge(Values.Select(value => scale * (value + offset)).Chunk(3).Select(part => SampleSummary.Of(part)));
        AssertClose(summary.Mean, scale * (3 + offset), 1e-14);
        AssertClose(summary.Squares, scale.Pow(2) * 88, 1e-14);
        AssertClose(summary.Cubes, scale.Pow(3) * 450, 1e-14);
        AssertClose(summary.FourthPowers, scale.Pow(4) * 4276, 1e-14);
    }

    [ForAll(Replay = "4,3", MaxTest = 500, QuietOnSuccess = true)]
    public bool Merging_any_split_gives_the_summary_of_the_whole(NonEmptyArray<byte> data, PositiveInt partLength)
    {
        WideDouble[] values = [.. data.Get.Select(value => (WideDouble)Math.Exp(value / 10.0))];
        SampleSummary whole = SampleSummary.Of(values),
            merged = SampleSummary.Merge(values.Chunk(partLength.Get).Select(part => SampleSummary.Of(part)));
        return (merged.Count, merged.Hits, merged.Ones) == (whole.Count, whole.Hits, whole.Ones)
            && RelativeError(merged.Mean, whole.Mean) < 1e-14
            && RelativeError(merged.Squares, whole.Squares) < 1e-13
            && (merged.Cubes - whole.Cubes).Abs() <= 1e-13 * whole.Squares * whole.Squares.Sqrt()
            && RelativeError(merged.FourthPowers, whole.FourthPowers) < 1e-13;
    }

    [Test]
    public void A_constant_has_exactly_no_variance()
    {
        var part = SampleSummary.Of([.. Enumerable.Repeat((WideDouble)0.1, 1001)]);
        Assert.That((part.Merge(part).Mean, part.Merge(part).Variance), Is.EqualTo(((WideDouble)0.1, WideDouble.Zero)));
    }

    [Test]
    public void No_hits_give_the_Clopper_Pearson_bound()
    {
        var interval = ConfidenceInterval.Of(new() { Count = 1_000_000 });
        Assert.That(interval.Lower, Is.EqualTo(WideDouble.Zero));
        AssertClose(interval.Upper, 3.68887265e-6, 1e-9);
    }

    [Test]
    public void The_covering_level_is_where_the_interval_reaches_the_value([Values] bool isZeroOne)
    {
        var sample = SampleSummary.Of([.. Values.Select(value => (WideDouble)(isZeroOne ? Math.Min(1, value) : value))]);
        var interval = ConfidenceInterval.Of(sample, 0.8);
        AssertClose(ConfidenceInterval.CoveringConfidence(sample, interval.Lower), 0.8, 1e-12);
        AssertClose(ConfidenceInterval.CoveringConfidence(sample, interval.Upper), 0.8, 1e-12);
    }

    [Test]
    public void The_moments_of_an_average_are_the_binomial_ones()
    {
        var average = Moments.OfIndicator(0.2).OfAverage(10);
        AssertClose(average.Skewness, 0.6 / Math.Sqrt(1.6), 1e-14);
        AssertClose(average.Kurtosis, 3 + ((1 - (6 * 0.16)) / 1.6), 1e-14);
    }
}
