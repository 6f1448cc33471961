using RareVerify.Checks;
using RareVerify.Reports.Store;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Comparing;

/// <summary>A pair, with its findings and the thesis's figures: base over new, so that above 1 the new is better.</summary>
/// <param name="Pair">The two results.</param>
/// <param name="Variance">VR.</param>
/// <param name="VarianceTimesWork">The same at equal work, which does not depend on the machine.</param>
/// <param name="SpeedUp">W: the same at equal time. Its interval leaves out the noise of the clock.</param>
internal sealed record ComparedCase(CasePair Pair, Factor? Variance, Factor? VarianceTimesWork, Factor? SpeedUp)
{
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public Verdict Verdict => Findings.Overall();

    public static ComparedCase Of(CasePair pair)
    {
        Factor? Gain(Func<CaseResult, Factor?> figure) => Factor.Ratio(figure(pair.Base), figure(pair.New));
        return new(pair, Gain(Efficiency.Variance), Gain(Efficiency.VarianceTimesWork), Gain(Efficiency.VarianceTimesSeconds));
    }
}

/// <summary>Two stored runs, or two estimators in them, case by case and under one alpha.</summary>
internal sealed record RunComparison(long BaseRun, long Run, IReadOnlyList<ComparedCase> Cases, IReadOnlyList<string> Warnings)
{
    public Verdict Verdict => Cases.SelectMany(compared => compared.Findings).Overall();

    /// <param name="store">Holds the runs.</param>
    /// <param name="baseRun">The yardstick.</param>
    /// <param name="run">What is held against it; null for the latest, or for the base itself if that has both estimators.</param>
    /// <param name="estimators">The base estimator and the other; null to compare like with like.</param>
    /// <param name="alpha">The chance of a false regression.</param>
    public static RunComparison Of(RunStore store, long baseRun, long? run, (string Base, string New)? estimators, double alpha)
    {
        RunResult earlier = store.Load(baseRun);
        run ??= estimators is (_, string named) && CasePair.Of(earlier.Cases, named).Length > 0 ? baseRun : store.Latest();
        return Of((baseRun, earlier), (run.Value, store.Load(run.Value)), estimators, alpha);
    }

    public static RunComparison Of(
        (long Id, RunResult Result) earlier,
        (long Id, RunResult Result) later,
        (string Base, string New)? estimators,
        double alpha
    )
    {
        (IReadOnlyList<CaseResult> olds, IReadOnlyList<CaseResult> news) = (earlier.Result.Cases, later.Result.Cases);
        List<CasePair> pairs = estimators is (string first, string second)
            ? CasePair.Match(olds, first, news, second)
            : CasePair.Match(olds, news);
        if (pairs.Count == 0)
        {
            static string Names(IEnumerable<CaseResult> cases) =>
                string.Join(", ", cases.Select(result => result.RequestedEstimator).Distinct());
            throw new InputException(
                $"there is no case in common to compare; run {earlier.Id} has the estimators {Names(olds)}, and run {later.Id} has {Names(news)}"
            );
        }

        bool isSameSeed = earlier.Result.Seed == later.Result.Seed;
        IEnumerable<string> Alone(IEnumerable<CaseResult> cases, long id) =>
            CasePair.Unpaired(cases, pairs).Select(result => $"only run {id} has the case {result.Name}");
        return new(
            earlier.Id,
            later.Id,
            Judged([.. pairs.Select(pair => (pair, isSameSeed))], alpha, judgesEfficiency: estimators is null),
            estimators is not null ? []
                : earlier.Id == later.Id ? [$"run {later.Id} is compared with itself"]
                : [.. Alone(olds, earlier.Id), .. Alone(news, later.Id)]
        );
    }

    /// <summary>Looks for a regression in each pair, under one alpha for all.</summary>
    public static IReadOnlyList<ComparedCase> Judged(
        IReadOnlyList<(CasePair Pair, bool IsSameSeed)> pairs,
        double alpha,
        bool judgesEfficiency
    )
    {
        (ComparedCase Case, Assessment[] Assessments)[] assessed =
        [
            .. from one in pairs
            let compared = ComparedCase.Of(one.Pair)
            let checks = new RegressionChecks(one.Pair, one.IsSameSeed, alpha)
            select (compared, checks.All(compared, judgesEfficiency).ToArray()),
        ];
        double threshold = Holm.Threshold(assessed.SelectMany(one => one.Assessments), alpha);
        return
        [
            .. assessed.Select(one => one.Case with { Findings = [.. one.Assessments.Select(assessment => assessment.Judge(threshold))] }),
        ];
    }
}
