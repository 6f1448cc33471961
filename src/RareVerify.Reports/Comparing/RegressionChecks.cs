using RareVerify.Checks;
using RareVerify.Checks.Robustness;
using RareVerify.Exact;
using RareVerify.Numerics;
using RareVerify.Studies.Cases;

namespace RareVerify.Reports.Comparing;

/// <summary>Whether the new result of a pair is worse than its base, by more than a new seed could explain.</summary>
/// <param name="pair">The two results.</param>
/// <param name="isSameSeed">Whether their runs had one seed.</param>
/// <param name="alpha">The comparison's false-alarm rate.</param>
internal sealed class RegressionChecks(CasePair pair, bool isSameSeed, double alpha)
{
    public const string ShiftCheck = "shift";
    public const string EfficiencyCheck = "efficiency";

    /// <summary>A loss of efficiency up to this factor is no regression.</summary>
    public const double ToleratedLoss = 1.25;

    // What pilot runs under another seed commonly cost or gain.
    private const double PilotLuck = 2;

    private bool SeedCouldExplain => !isSameSeed && pair.IsSameEstimator;

    private bool PilotsCouldExplain => !isSameSeed && (pair.Base.IsTuned != false || pair.New.IsTuned != false);

    // Whether both have robustness properties along the same constant.
    private bool ComparesRobustness => pair.Base.Robustness is RobustnessResult old && old.Rarity == pair.New.Robustness?.Rarity;

    public IEnumerable<Assessment> All(ComparedCase compared, bool judgesEfficiency)
    {
        yield return Verdicts();
        yield return Shift();
        yield return Efficiency(compared.Variance, compared.VarianceTimesWork, judgesEfficiency);
        if (ComparesRobustness)
            yield return Robustness();
    }

    public Assessment Verdicts()
    {
        const string name = "verdict";
        Finding? Before(Finding finding) => pair.Base.Findings.FirstOrDefault(old => old.Check == finding.Check);
        Finding[] worse =
        [
            .. from finding in pair.New.Findings
            where finding.Verdict > (Before(finding)?.Verdict ?? Verdict.Pass) && finding.Verdict > Verdict.Pass
            where finding.Check != RobustnessCheck.Name || !ComparesRobustness
            select finding,
        ];
        if (worse.Length == 0)
        {
            (string was, string now) = (pair.Base.Verdict.Word(), pair.New.Verdict.Word());
            return Assessment.Proved(
                new(name, Verdict.Pass, was == now ? $"The verdict is {now} in both." : $"The verdict has gone from {was} to {now}.")
            );
        }

        Finding worst = worse.MaxBy(finding => (finding.Verdict, IsBeyondSeed(Before(finding), finding)))!;
        string seen = $"{worst.Check} has gone from {Before(worst)?.Verdict.Word() ?? "absent"} to {worst.Verdict.Word()}. {worst.Message}";
        return Assessment.Proved(
            worst.Verdict != Verdict.Fail || IsBeyondSeed(Before(worst), worst)
                ? new(name, worst.Verdict, seen, worst.Advice)
                : new(name, Verdict.Inconclusive, $"{seen} The new seed alone could explain that.", "Run both with one seed.")
        );
    }

    /// <summary>A property that held and now fails is a regression, whether or not anyone required it.</summary>
    public Assessment Robustness()
    {
        const string name = RobustnessCheck.Name;
        (PropertyVerdict Before, PropertyVerdict After)[] held =
        [
            .. pair.Base.Robustness!.Properties.Zip(pair.New.Robustness!.Properties).Where(both => both.First.Verdict == Holding.Holds),
        ];
        PropertyVerdict[] Now(Holding verdict) => [.. held.Select(both => both.After).Where(after => after.Verdict == verdict)];
        static string Names(IEnumerable<PropertyVerdict> properties) => string.Join(", ", properties.Select(found => found.Property));

        if (Now(Holding.Fails) is [PropertyVerdict first, ..] lost)
        {
            string seen =
                $"Lost: {Names(lost)}. {first.Property} held, and now fails ({first.Basis.Word()}). {first.Reason} {first.Witness}";
            return Assessment.Proved(new(name, Verdict.Fail, seen.TrimEnd(), "Look at which rare paths the change has made less likely."));
        }

        if (Now(Holding.Unknown) is [_, ..] unknown)
        {
            const string advice = "Give rarer values, or more replications.";
            return Assessment.Proved(new(name, Verdict.Inconclusive, $"Held before, and now unknown: {Names(unknown)}.", advice));
        }

        string kept = held is [] ? "No property held before, so none is lost." : $"Still holding: {Names(Now(Holding.Holds))}.";
        return Assessment.Proved(new(name, Verdict.Pass, kept));
    }

    public Assessment Shift()
    {
        const string name = ShiftCheck;
        (SampleSummary old, SampleSummary fresh) = (pair.Base.Sample, pair.New.Sample);
        if (!IsTrusted(old) || !IsTrusted(fresh))
            return Assessment.Skipped(name, "Too few replications carry the variance to tell a shift from chance.");

        // Errors are compared, and not estimates, since an edited model has another exact value.
        (WideDouble before, WideDouble after) = (old.Mean - pair.Base.Exact, fresh.Mean - pair.New.Exact);
        WideDouble error = (old.StandardError.Pow(2) + fresh.StandardError.Pow(2)).Sqrt(),
            unit = pair.New.Exact.IsZero ? 1 : pair.New.Exact.Abs();
        WideDouble excess = (after - before).Abs() - (2 * ExactValue.Accuracy * pair.New.Exact.Abs());
        string Share(WideDouble amount) => pair.New.Exact.IsZero ? Figure.Rounded(amount, 2) : Figure.Percent(amount / unit, 2);
        Finding pass = new(
            name,
            Verdict.Pass,
            $"The estimate has moved by {Share(after - before)}{(pair.New.Exact.IsZero ? "" : " of the exact value")} "
                + $"({Share(after - before - (1.96 * error))} to {Share(after - before + (1.96 * error))})."
        )
        {
            Observed = fresh.Mean,
            Expected = old.Mean,
        };

        // Skew can make the normal tail too bold. The bias check's own p-value allows for it, and must agree.
        double own = pair.New.Findings.FirstOrDefault(finding => finding.Check == "bias")?.PValue ?? 0;
        double p = excess > 0 ? NormalLaw.TwoSided((excess / error).ToDouble()) : 1;
        return after.Abs() > before.Abs()
            ? new(
                Math.Max(p, own),
                pass,
                pass with
                {
                    Verdict = Verdict.Fail,
                    Message = $"{pass.Message} That is away from the exact value, and chance does not explain it.",
                    Advice = "Look at what changed in the weights or the paths.",
                }
            )
            : new(p, pass, pass with { Message = $"{pass.Message} That is a real move, towards the exact value." });
    }

    /// <param name="variance">The gain in variance.</param>
    /// <param name="work">The gain in variance times work, which decides where it is known.</param>
    /// <param name="isJudged">False to report the figures alone: one method may rightly be slower than another.</param>
    public Assessment Efficiency(Factor? variance, Factor? work, bool isJudged)
    {
        const string name = EfficiencyCheck;
        if (variance is null)
        {
            return Assessment.Skipped(
                name,
                "The two variances give no ratio: too few replications carry one, or both are zero or infinite."
            );
        }

        Factor deciding = work ?? variance;
        string seen = $"Base over new, the variance is {variance}{(work is null ? "" : $" and variance times work {work}")}.";
        Finding pass = new(name, Verdict.Pass, seen) { Observed = deciding.Value, Expected = 1 };

        // Without counted work, the replications of a program and of a method are not alike.
        if (!isJudged || (work is null && pair.Base.Work + pair.New.Work > 0))
            return Assessment.Proved(pass);

        string loss = $"{seen} The new is {Figure.Rounded(1 / deciding.Value)} times less efficient";
        return PilotsCouldExplain
            ? new(
                deciding.ChanceBelow(1 / PilotLuck),
                pass,
                pass with
                {
                    Verdict = Verdict.Inconclusive,
                    Message = $"{loss}, but its pilot runs had another seed.",
                    Advice = "Run both with one seed.",
                }
            )
            : new(
                deciding.ChanceBelow(1 / ToleratedLoss),
                pass,
                pass with
                {
                    Verdict = Verdict.Fail,
                    Message = $"{loss}, and chance does not explain it.",
                    Advice = "Look at what changed in its probabilities, thresholds or effort.",
                }
            );
    }

    private static bool IsTrusted(SampleSummary sample) => sample.EffectiveCount >= MomentTrust.TrustedCount;

    // A fault on the edge of showing fails under one seed and not the next. As normal scores, two p-values of the same
    // estimator differ by about sqrt(2).
    private bool IsBeyondSeed(Finding? before, Finding after)
    {
        static double Score(double p) => NormalLaw.UpperQuantile(Math.Clamp(p, 1e-300, 1) / 2);
        return !SeedCouldExplain
            || (
                after.Check != CaseRunner.RunCheck
                && !(PilotsCouldExplain && after.Check == "variance" && after.Expected is { IsFinite: false })
                && Math.Abs(Score(after.PValue ?? 0) - Score(before?.PValue ?? 1)) > Math.Sqrt(2) * NormalLaw.UpperQuantile(alpha)
            );
    }
}
