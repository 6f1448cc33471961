using RareVerify.Numerics;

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

    public Assessment Assess(Evidence evidence, double level)
    {
        if (evidence.Replays is { SameSeedRepeats: false })
        {
            return Assessment.Certain(
                new(
                    Name,
                    Verdict.Fail,
                    "The same seed gave different replications.",
                    "Draw every random number from the stream that is handed in, and keep no state between calls."
                )
            );
        }
        if (evidence.IsExactConstant)
            return Assessment.Skipped(Name, Evidence.ConstantReason);

        Sequence blocks = new([.. evidence.Sample.FullBlocks.Select(block => block.Top.Mean)]);
        (string Unit, Sequence Values)[] scales =
            evidence.Sample.BlockLength == 1 ? [("replication", blocks)] : [("replication", new(evidence.Sample.Head)), ("block", blocks)];
        bool ignoresSeed = evidence.Replays is { OtherSeedRepeats: true };
        Suspicion seed = new(
            ignoresSeed ? evidence.Replays!.ChanceOfRepeat : 1,
            "Another seed gave the same replications.",
            "Draw every random number from the stream that is handed in."
        );
        Suspicion[] suspicions =
        [
            seed,
            .. scales.Select(scale => Repetition(scale.Unit, scale.Values.FirstRepeat())),
            .. evidence.LateRepeat is not null ? new[] { Repetition("replication", evidence.LateRepeat) } : [],
            .. scales.SelectMany(scale => Correlations(scale.Unit, scale.Values)),
        ];
        // The gravest cause that holds is the one to report: a repeat also shows as correlation.
        Suspicion worst = suspicions.MinBy(suspicion => suspicion.PValue)!;
        Suspicion reported = suspicions.FirstOrDefault(suspicion => suspicion.PValue * suspicions.Length <= level) ?? worst;

        Finding pass = new(
            Name,
            Verdict.Pass,
            $"No correlation at lags 1 to {Lags}, and no repeated stretch."
                + (evidence.Replays is null ? "" : " The same seed repeats, and another does not.")
        )
        {
            Observed = suspicions.Select(suspicion => suspicion.Correlation).MaxBy(Math.Abs),
            Expected = 0,
        };
        Finding retained =
            scales.Any(scale => scale.Values.SmallerSide >= FewestOnEachSide) && !ignoresSeed
                ? pass
                : (pass with { Message = "" }).Needs(
                    evidence.AtLeast(
                        4
                            * FewestOnEachSide
                            * (
                                evidence.Summary.Squares.IsZero && evidence.Summary.Hits > 0
                                    ? evidence.Summary.Count
                                    : evidence.LikelyMoments.Kurtosis
                            )
                    ),
                    "Too few replications differ from the rest to show dependence."
                );
        return new(
            Math.Min(1, suspicions.Length * worst.PValue),
            retained,
            pass with
            {
                Verdict = Verdict.Fail,
                Message = reported.Message,
                Advice = reported.Advice,
            }
        );
    }

    private static Suspicion Repetition(string unit, (long First, long Again)? repeat)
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

    private static IEnumerable<Suspicion> Correlations(string unit, Sequence values) =>
        Enumerable
            .Range(1, Lags)
            .Select(lag =>
            {
                (double correlation, double p) = values.Correlation(lag);
                return new Suspicion(
                    p,
                    $"Being above the median has a correlation of {Figure.Rounded(correlation, 2)} between {unit}s {lag} apart.",
                    "Start each replication afresh. Draws that depend on each other must be averaged within one replication.",
                    correlation
                );
            });

    private sealed record Suspicion(double PValue, string Message, string Advice, double Correlation = 0);
}
