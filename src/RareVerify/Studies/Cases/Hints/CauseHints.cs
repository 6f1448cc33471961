using RareVerify.Checks;
using RareVerify.Checks.Bias;
using RareVerify.Checks.Coverage;
using RareVerify.Estimators;
using RareVerify.Estimators.Outside;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Studies.Cases.Hints;

/// <summary>
/// Where an estimate is off and its numbers point to a cause, names that cause in the advice. No verdict rests on a hint.
/// </summary>
internal static class CauseHints
{
    private const int MostFactorHints = 2;

    public static AssessedCase AddedTo(AssessedCase done, CaseContext context)
    {
        Assessment[] aboutTheMean =
        [
            .. done.Assessments.Where(one => one.IfRejected.Check is BiasCheck.CheckName or CoverageCheck.CheckName),
        ];
        bool mayFail = aboutTheMean.Any(one => one.IfRejected.Verdict == Verdict.Fail && (one.PValue ?? 0) <= context.Options.Alpha);
        bool isInDoubt = aboutTheMean.Any(one => one.IfRetained.Verdict == Verdict.Inconclusive);
        if (!(mayFail || isInDoubt) || !context.Options.GivesHints || context.Case.Expected.Count > 0)
            return done;
        if (Miss.Of(done.Result) is not Miss miss)
            return done;
        if (miss.RelativeSize.Lower <= (context.Case.Tolerance ?? 0))
            return done;

        // Running the estimator again is worth it only for a failure.
        string?[] found =
        [
            AsWholeRuns(miss, done.Result, context.Case.Estimator),
            QuestionHints.For(miss, context),
            .. FactorHints.For(miss, context.Model).Take(MostFactorHints),
            mayFail ? RarityHint.For(miss, done.Result, context) : null,
        ];
        string hints = string.Concat(found.OfType<string>().Select(hint => $"Hint: {hint}. "));
        Finding Hinted(Finding finding) => finding.Verdict > Verdict.Pass ? finding with { Advice = hints + finding.Advice } : finding;
        Assessment first = aboutTheMean.MinBy(one => one.IfRejected.Check != BiasCheck.CheckName)!;
        Assessment hinted = first with { IfRetained = Hinted(first.IfRetained), IfRejected = Hinted(first.IfRejected) };
        return done with { Assessments = [.. done.Assessments.Select(one => ReferenceEquals(one, first) ? hinted : one)] };
    }

    // A ratio is biased by a small share of one run's spread. Among many runs that are taken for replications, that shows.
    private static string? AsWholeRuns(Miss miss, CaseResult result, Estimator estimator)
    {
        SampleSummary sample = result.Sample;
        bool isBare = estimator is ExternalProgram { Format.Arguments: [] } or SampleFile { Format.Arguments: [] };
        bool lookLikeMeans = sample.Hits == sample.Count && sample.Moments.Kurtosis < 8;
        bool isSlight = (miss.Estimate - miss.Exact).Abs() - miss.Noise <= Deviation.RunBias * sample.Variance.Sqrt();
        return isBare && lookLikeMeans && isSlight
            ? "the bias is small beside the spread of one value, as a ratio's is; "
                + "if each value is a whole run, say so with --columns estimate"
            : null;
    }
}
