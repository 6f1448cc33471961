using FsCheck;
using RareVerify.Checks;
using RareVerify.Estimators.Outside;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies;
using RareVerify.Studies.Cases;

namespace RareVerify.Hunting;

/// <summary>Tries an estimator on random models until it fails, and then on ever smaller ones while it still does.</summary>
/// <param name="models">Draws and shrinks them.</param>
/// <param name="caseOn">What is checked on one.</param>
/// <param name="options">Its alpha is that of the whole hunt.</param>
/// <param name="control">Threads, cancellation and progress.</param>
internal sealed class Hunt(Arbitrary<Model> models, Func<Model, Case> caseOn, RunOptions options, RunControl control)
{
    public const int UsualModels = 30;

    private const long UsualReplications = 20_000;

    public HuntResult Run(int count)
    {
        RunOptions each = options with { Alpha = options.Alpha / count, GivesHints = false, TimesCrude = false };
        List<CheckResult> tried = [];
        foreach ((int index, Model model) in models.Draw(count, options.Seed).Index())
        {
            control.Stage?.Invoke($"model {Figure.Count(index + 1)} of {Figure.Count(count)}");
            tried.Add(Verification.Check(CaseOn(model), model, each, control.Part(index, count) with { Stage = null }));
            if (tried[^1].Verdict == Verdict.Fail)
                return new(tried, Smallest(tried[^1], each));
        }

        return new(tried, null);
    }

    // A plan for each model would take most of the time. Whole runs and tolerances have no usual number, and so are planned.
    private Case CaseOn(Model model)
    {
        Case asked = caseOn(model);
        bool printsRuns = asked.Estimator is ExternalProgram { Format.Arguments: not [] };
        bool takesUsual = asked is { Replications: null, IsExhaustive: false, Tolerance: null } && !printsRuns;
        return takesUsual ? asked with { Replications = UsualReplications } : asked;
    }

    // Only the checks that failed are made on the way, which also keeps the search on one fault.
    private CheckResult Smallest(CheckResult failure, RunOptions each)
    {
        RunControl quiet = control.Quiet() with { Stage = null };
        string[] failed = [.. failure.Findings.Where(finding => finding.Verdict == Verdict.Fail).Select(finding => finding.Check)];
        CheckResult Retry(Model model, RunOptions how) =>
            Verification.Check(failed is [CaseRunner.RunCheck] ? CaseOn(model) : CaseOn(model).Checking(failed), model, how, quiet);
        CheckResult? SmallerFailure(Model model) =>
            models
                .Shrinker(model)
                .Select(smaller => LimitException.OrNull(() => Retry(smaller, each)))
                .FirstOrDefault(result => result?.Verdict == Verdict.Fail);

        control.Stage?.Invoke("ever smaller models");
        while (SmallerFailure(failure.Model) is CheckResult smaller)
            failure = smaller;
        CheckResult explained = Retry(failure.Model, each with { GivesHints = true });
        return explained.Verdict == Verdict.Fail ? explained : failure;
    }
}

/// <param name="Tried">A result for each model, up to the first that fails.</param>
/// <param name="Smallest">The failure on the smallest model found; null if there is none.</param>
internal sealed record HuntResult(IReadOnlyList<CheckResult> Tried, CheckResult? Smallest)
{
    public int Passed => Tried.Count(result => result.Verdict == Verdict.Pass);

    /// <summary>The first model without a hit on which crude sampling would have had dozens.</summary>
    public CheckResult? Scoreless =>
        Tried.FirstOrDefault(result => result.Estimate is { IsZero: true } && result.Replications * result.Exact > 30);

    /// <summary>Some random models are too rare for any sample, so a pass needs evidence on half of them.</summary>
    public Verdict Verdict
    {
        get
        {
            if (Smallest is not null)
                return Verdict.Fail;
            return 2 * Passed >= Tried.Count && Scoreless is null ? Verdict.Pass : Verdict.Inconclusive;
        }
    }
}
