using RareVerify.Studies;

namespace RareVerify.Reports.Comparing;

/// <summary>Two results to be compared.</summary>
/// <param name="Base">The yardstick.</param>
/// <param name="New">What is held against it.</param>
internal sealed record CasePair(CaseResult Base, CaseResult New)
{
    public bool IsSameEstimator => Base.RequestedEstimator == New.RequestedEstimator;

    public string Name => IsSameEstimator ? New.Name : $"{New.Name} against {Base.RequestedEstimator}";

    /// <summary>
    /// Pairs the cases of two runs: by problem and estimator, then by name, for a model that was edited. A problem with one
    /// case left in each run pairs those, as a method and its variant.
    /// </summary>
    public static List<CasePair> Match(IEnumerable<CaseResult> earlier, IEnumerable<CaseResult> later)
    {
        (List<CaseResult> olds, List<CaseResult> news, List<CasePair> pairs) = ([.. earlier], [.. later], []);
        Dictionary<CaseResult, int> places = new(news.Select(KeyValuePair.Create), ReferenceEqualityComparer.Instance);
        void PairBy(Func<CaseResult, string> key, bool mustBeAlone = false)
        {
            ILookup<string, CaseResult> waiting = olds.ToLookup(key);
            pairs.AddRange(
                news.GroupBy(key)
                    .Where(group => !mustBeAlone || (group.Count(), waiting[group.Key].Count()) == (1, 1))
                    .SelectMany(group => waiting[group.Key].Zip(group, (old, fresh) => new CasePair(old, fresh)))
            );
            (olds, news) = ([.. Unpaired(olds, pairs)], [.. Unpaired(news, pairs)]);
        }

        PairBy(result => $"{result.ModelHash} {result.Name} {string.Join(' ', result.Findings.Select(finding => finding.Check))}");
        PairBy(result => $"{result.ModelHash} {result.RequestedEstimator} {result.Exploration is null}");
        PairBy(result => result.Name);
        PairBy(result => result.ModelHash, mustBeAlone: true);
        return [.. pairs.OrderBy(pair => places[pair.New])];
    }

    /// <summary>Pairs two estimators on every problem that has both. An estimator is named in full, or without its options.</summary>
    public static List<CasePair> Match(
        IEnumerable<CaseResult> earlier,
        string baseEstimator,
        IEnumerable<CaseResult> later,
        string estimator
    ) =>
        [
            .. Of(later, estimator)
                .Join(
                    Of(earlier, baseEstimator),
                    result => result.ModelHash,
                    result => result.ModelHash,
                    (fresh, old) => new CasePair(old, fresh)
                ),
        ];

    public static IEnumerable<CaseResult> Unpaired(IEnumerable<CaseResult> cases, IEnumerable<CasePair> pairs) =>
        cases.Except<CaseResult>(pairs.SelectMany(pair => new[] { pair.Base, pair.New }), ReferenceEqualityComparer.Instance);

    public static CaseResult[] Of(IEnumerable<CaseResult> cases, string estimator) =>
        cases.Where(result => result.RequestedEstimator == estimator || result.Estimator == estimator).ToArray() is { Length: > 0 } inFull
            ? inFull
            : [.. cases.Where(result => result.RequestedEstimator.Split(':')[0] == estimator)];
}
