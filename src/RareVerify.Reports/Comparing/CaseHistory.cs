using RareVerify.Studies.Results;

namespace RareVerify.Reports.Comparing;

/// <summary>A case as one run had it.</summary>
internal sealed record CaseInRun(long Run, CaseResult Result);

/// <summary>A case in its run, and in the earlier runs that had a case of its name.</summary>
/// <param name="Runs">Oldest first, and at least two.</param>
/// <param name="Change">The last against the one before, as <c>compare</c> judges it.</param>
internal sealed record CaseHistory(IReadOnlyList<CaseInRun> Runs, ComparedCase Change)
{
    /// <summary>How many earlier runs of a case are looked at.</summary>
    public const int Depth = 11;

    public long RunBefore => Runs[^2].Run;

    /// <summary>For those of a run's cases that have a past. The keys are compared by reference.</summary>
    /// <param name="latest">The run.</param>
    /// <param name="earlier">Oldest first.</param>
    public static Dictionary<CaseResult, CaseHistory> Of(
        (long Id, RunResult Result) latest,
        IReadOnlyList<(long Id, RunResult Result)> earlier
    )
    {
        ILookup<string, CaseResult> byName = latest.Result.Cases.ToLookup(result => result.Name);
        IEnumerable<(CasePair Pair, (long Id, RunResult Result) Run)> pairs =
            from run in earlier
            let namesakes = run.Result.Cases.Select(result => result.Name).Distinct().SelectMany(name => byName[name])
            from pair in CasePair.Match(run.Result.Cases, namesakes)
            where pair.Base.Name == pair.New.Name && pair.Base.IsOnlyRobustness == pair.New.IsOnlyRobustness
            select (pair, run);
        IGrouping<object?, (CasePair Pair, (long Id, RunResult Result) Run)>[] pasts =
        [
            .. pairs.GroupBy(one => one.Pair.New, ReferenceEqualityComparer.Instance),
        ];

        IReadOnlyList<ComparedCase> changes = RunComparison.Judged(
            [.. pasts.Select(past => (past.Last().Pair, past.Last().Run.Result.Seed == latest.Result.Seed))],
            latest.Result.Alpha,
            judgesEfficiency: true
        );
        Dictionary<CaseResult, CaseHistory> histories = new(ReferenceEqualityComparer.Instance);
        foreach ((int index, ComparedCase change) in changes.Index())
        {
            IEnumerable<CaseInRun> past = pasts[index].Select(one => new CaseInRun(one.Run.Id, one.Pair.Base));
            histories[change.Pair.New] = new([.. past, new(latest.Id, change.Pair.New)], change);
        }

        return histories;
    }
}
