using RareVerify.Checks;
using RareVerify.Reports.Store;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Comparing;

/// <summary>A pair, with the thesis's figures for it and its findings.</summary>
/// <param name="Pair">The two results.</param>
/// <param name="Variance">VR.</param>
/// <param name="VarianceTimesWork">The same at equal work, which does not depend on the machine.</param>
/// <param name="SpeedUp">W: the same at equal time. Its interval leaves out the noise of the clock.</param>
internal sealed record ComparedCase(CasePair Pair, Gain? Variance, Gain? VarianceTimesWork, Gain? SpeedUp)
{
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public Verdict Verdict => Findings.Overall();

    public static ComparedCase Of(CasePair pair) =>
        new(
            pair,
            Gain.OfVariance(pair),
            Gain.OfVarianceTimes(pair, result => result.Work),
            Gain.OfVarianceTimes(pair, result => result.SamplingSeconds)
        );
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

        (ComparedCase Case, Assessment[] Assessments)[] assessed =
        [
            .. from pair in pairs
            let compared = ComparedCase.Of(pair)
            let checks = new RegressionChecks(pair, earlier.Result.Seed == later.Result.Seed, alpha)
            select (compared, checks.All(compared, judgesEfficiency: estimators is null).ToArray()),
        ];
        double threshold = Holm.Threshold(assessed.SelectMany(one => one.Assessments), alpha);
        IEnumerable<string> Alone(IEnumerable<CaseResult> cases, long id) =>
            CasePair.Unpaired(cases, pairs).Select(result => $"only run {id} has the case {result.Name}");
        return new(
            earlier.Id,
            later.Id,
            [
                .. assessed.Select(one =>
                    one.Case with
                    {
                        Findings = [.. one.Assessments.Select(assessment => assessment.Judge(threshold))],
                    }
                ),
            ],
            estimators is not null ? []
                : earlier.Id == later.Id ? [$"run {later.Id} is compared with itself"]
                : [.. Alone(olds, earlier.Id), .. Alone(news, later.Id)]
        );
    }
}
