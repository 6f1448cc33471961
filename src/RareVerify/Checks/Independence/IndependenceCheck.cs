using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks.Independence;

/// <summary>
/// Are replications correlated or repeated? Does the seed matter, and does the same seed repeat? The first replications
/// are tested one by one, and the whole sample by the means of its blocks.
/// </summary>
internal sealed class IndependenceCheck : ICheck
{
    private const int Lags = 8;

    // How many values must lie on each side of the median for the correlation test to have any power.
    private const int FewestOnEachSide = 30;

    public string Name => "independence";

    public Assessment Assess(Evidence evidence, double significance)
    {
        if (evidence.Redraws is { SameSeedRepeats: false })
        {
            const string advice = "Draw every random number from the stream that is handed in, and keep no state between calls.";
            return Assessment.Certain(new(Name, Verdict.Fail, "The same seed gave different replications.", advice));
        }

        if (evidence.Deviation.IsExactConstant)
            return Assessment.Skipped(Name, Deviation.ConstantReason);

        Scale[] scales = Scales(evidence.Sample);
        Subtest[] subtests = [.. Subtests(evidence, scales)];
        Subtest worst = subtests.MinBy(subtest => subtest.PValue)!;

        // The gravest cause that holds is the one to report: a repeat also shows as correlation.
        Subtest reported = subtests.FirstOrDefault(subtest => subtest.PValue * subtests.Length <= significance) ?? worst;
        Finding finding = new(Name, Verdict.Pass, "")
        {
            Observed = subtests.Select(subtest => subtest.Correlation).MaxBy(Math.Abs),
            Expected = 0,
        };
        Finding failure = finding with { Verdict = Verdict.Fail, Message = reported.Message, Advice = reported.Advice };
        return new(Math.Min(1, subtests.Length * worst.PValue), Retained(finding, evidence, scales), failure);
    }

    private static Scale[] Scales(Sample sample)
    {
        Sequence blocks = new([.. sample.BlockMeans.Take(sample.FullBlockCount)]);
        return sample.BlockLength == 1
            ? [new("replication", blocks)]
            : [new("replication", new(sample.Head, sample.SortedHead)), new("block", blocks)];
    }

    // From the gravest cause to the mildest.
    private static IEnumerable<Subtest> Subtests(Evidence evidence, Scale[] scales)
    {
        yield return new(
            evidence.Redraws is { OtherSeedRepeats: true } redraws ? redraws.ChanceOfRepeat : 1,
            "Another seed gave the same replications.",
            "Draw every random number from the stream that is handed in."
        );
        foreach (Scale scale in scales)
            yield return Repetition(scale.Unit, scale.Values.FirstRepeat());
        if (evidence.LateRepeat is not null)
            yield return Repetition("replication", evidence.LateRepeat);
        foreach (Scale scale in scales)
        {
            for (int lag = 1; lag <= Lags; lag++)
                yield return Correlation(scale, lag);
        }
    }

    private static Finding Retained(Finding finding, Evidence evidence, Scale[] scales)
    {
        bool ignoresSeed = evidence.Redraws is { OtherSeedRepeats: true };
        if (scales.Any(scale => scale.Values.SmallerSide >= FewestOnEachSide) && !ignoresSeed)
        {
            string seeds = evidence.Redraws is null ? "" : " The same seed repeats, and another does not.";
            return finding.Passing($"No correlation at lags 1 to {Lags}, and no repeated stretch.{seeds}", "no correlation and no repeats");
        }

        // About one value in so many stands out from the rest.
        WideDouble spacing = evidence.Trust.LikelyMoments.Kurtosis;
        WideDouble needed = evidence.Advice.VarianceMargin * 4 * FewestOnEachSide * spacing;
        return evidence.Advice.Needs(finding, needed, "Too few replications differ from the rest to show dependence.");
    }

    private static Subtest Repetition(string unit, (long First, long Again)? repeat)
    {
        const string advice = "A random stream is restarted or shared: seed it once, and let it run on.";
        return repeat is (long first, long again)
            ? new(
                Sequence.ChanceOfRepeat,
                $"From {unit} {Figure.Count(again + 1)} on, the values repeat those from {unit} {Figure.Count(first + 1)} on.",
                advice
            )
            : new(1, "", advice);
    }

    private static Subtest Correlation(Scale scale, int lag)
    {
        (double correlation, double p) = scale.Values.Correlation(lag);
        return new(
            p,
            $"Being above the median has a correlation of {Figure.Rounded(correlation, 2)} between {scale.Unit}s {lag} apart.",
            "Start each replication afresh. Draws that depend on each other must be averaged within one replication.",
            correlation
        );
    }

    private sealed record Scale(string Unit, Sequence Values);

    private sealed record Subtest(double PValue, string Message, string Advice, double Correlation = 0);
}
