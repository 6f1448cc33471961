using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Studies;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Suites;

namespace RareVerify.Benchmarks;

/// <summary>Follows "about N replications would settle it", and counts how often that settles the finding.</summary>
internal sealed record AdviceTrial(string Subject, string Check, long Advised, int Runs, int Settled)
{
    private const double MostReplications = 1e8;
    private const double MostForALaw = 3e6;

    /// <summary>
    /// One for each finding of a built-in suite that is inconclusive and names a number under 1e8, run at these many new seeds.
    /// </summary>
    public static IEnumerable<AdviceTrial> OfSuites(int seeds) =>
        Suite.BuiltIn.SelectMany(named => OfSuite(Suite.Load(named.Name, new()), seeds));

    /// <summary>One for each of the <see cref="SoundLaws"/> and each check, over short samples at these many seeds.</summary>
    public static IEnumerable<AdviceTrial> OfLaws(int seeds) =>
        from law in SoundLaws.All
        from trials in ParallelEnumerable
            .Range(1, seeds)
            .SelectMany(seed => OfLaw(law, 100, (ulong)seed).Concat(OfLaw(law, 3000, (ulong)seed)))
            .ToArray()
            .GroupBy(trial => trial.Check)
            .OrderBy(trials => trials.Key)
        let largest = trials.Max(trial => trial.Advised)
        select new AdviceTrial(law.Name, trials.Key, largest, trials.Count(), trials.Sum(trial => trial.Settled));

    public override string ToString() => $"| {Subject} | {Check} | {Figure.Rounded(Advised, 2)} | {Settled} of {Runs} |";

    // The suites pass, so only a case that expects it can hold an inconclusive finding.
    private static IEnumerable<AdviceTrial> OfSuite(Suite suite, int seeds)
    {
        var doubtful = Enumerable
            .Range(0, suite.Cases.Count)
            .Where(index => suite.Cases[index].Expected.Values.Contains(Verdict.Inconclusive))
            .ToArray();
        foreach (var (index, assessed) in new SuiteRunner(suite, RunOptions.Default).Assess(doubtful, new()))
        {
            foreach (var finding in assessed.Assessments.Select(assessment => assessment.IfRetained))
            {
                if (finding.Verdict != Verdict.Inconclusive || !(finding.ReplicationsNeeded < MostReplications))
                    continue;
                var advised = (long)finding.ReplicationsNeeded.Value.ToDouble();
                var again = suite.Cases[index] with { Replications = advised, Expected = new Dictionary<string, Verdict>() };
                var settled = Enumerable.Range(2, seeds).Count(seed => Settles(again, finding.Check, (ulong)seed));
                yield return new($"{suite.Name}: {again.Name}", finding.Check, advised, seeds, settled);
            }
        }
    }

    private static bool Settles(Case again, string check, ulong seed) =>
        Verification
            .Check(again, again.Load(), RunOptions.Default with { Seed = seed }, new())
            .Findings.Any(finding => finding.Check == check && finding.Verdict is Verdict.Pass or Verdict.Fail);

    private static IEnumerable<AdviceTrial> OfLaw(Law law, long replications, ulong seed) =>
        from finding in Law.Findings(law.Gather(replications, seed), RunOptions.DefaultAlpha)
        where finding.Verdict == Verdict.Inconclusive && finding.ReplicationsNeeded < MostForALaw && finding.Check != "schruben"
        let advised = (long)finding.ReplicationsNeeded.Value.ToDouble()
        let again = CheckRegistry.Named(finding.Check).Assess(law.Gather(advised, ~seed), finding.Threshold.Value).IfRetained
        select new AdviceTrial(law.Name, finding.Check, advised, 1, again.Verdict == Verdict.Inconclusive ? 0 : 1);
}
