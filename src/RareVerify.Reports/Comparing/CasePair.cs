using RareVerify.Checks.Tail;
using RareVerify.Models;
using RareVerify.Studies.Results;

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
        Func<CaseResult, string> problem = ProblemKey([.. olds, .. news]);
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

        // The tail check is left out, since version 0.1.0 has none.
        static IEnumerable<string> Checks(CaseResult result) =>
            result.Findings.Select(finding => finding.Check).Except([TailCheck.CheckName]);
        PairBy(result => $"{problem(result)} {result.Name} {string.Join(' ', Checks(result))}");
        PairBy(result => $"{problem(result)} {result.RequestedEstimator} {result.Exploration is null}");
        PairBy(result => result.Name);
        PairBy(problem, mustBeAlone: true);
        return [.. pairs.OrderBy(pair => places[pair.New])];
    }

    /// <summary>Pairs two estimators on every problem that has both. An estimator is named in full, or without its options.</summary>
    public static List<CasePair> Match(
        IEnumerable<CaseResult> earlier,
        string baseEstimator,
        IEnumerable<CaseResult> later,
        string estimator
    )
    {
        CaseResult[] olds = Of(earlier, baseEstimator);
        CaseResult[] news = Of(later, estimator);
        Func<CaseResult, string> problem = ProblemKey([.. olds, .. news]);
        return [.. news.Join(olds, problem, problem, (fresh, old) => new CasePair(old, fresh))];
    }

    public static IEnumerable<CaseResult> Unpaired(IEnumerable<CaseResult> cases, IEnumerable<CasePair> pairs) =>
        cases.Except<CaseResult>(pairs.SelectMany(pair => new[] { pair.Base, pair.New }), ReferenceEqualityComparer.Instance);

    public static CaseResult[] Of(IEnumerable<CaseResult> cases, string estimator) =>
        cases.Where(result => result.RequestedEstimator == estimator || result.Estimator == estimator).ToArray() is { Length: > 0 } inFull
            ? inFull
            : [.. cases.Where(result => result.RequestedEstimator.Split(':')[0] == estimator)];

    // Version 0.1.0 stored a chain in code without its behaviour. Where it did, only what the problem declares can be matched.
    private static Func<CaseResult, string> ProblemKey(CaseResult[] cases)
    {
        HashSet<string> stored = [.. cases.Select(result => result.ModelHash)];
        return result =>
            ProblemHash.Parse(result.ModelHash).Declared is string declared && stored.Contains(declared) ? declared : result.ModelHash;
    }
}
