using System.CommandLine;
using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Reports;
using RareVerify.Reports.Store;
using RareVerify.Studies;

namespace RareVerify.Cli.Commands;

/// <summary>A command that runs a suite, stores the run and prints its findings.</summary>
internal abstract class JudgingCommand(string name, string description, string example, Terminal terminal)
    : ToolCommand(name, description, example, terminal)
{
    /// <summary>Whether the report is written even without --out.</summary>
    protected abstract bool AlwaysReports { get; }

    protected void TakesRunOptions() => Takes(Shared.Seed, Shared.Threads, Shared.Alpha, Shared.MaxStates, Shared.Database, Shared.Out);

    protected abstract Suite ReadSuite(ParseResult arguments);

    protected sealed override Outcome Execute(ParseResult arguments)
    {
        RunOptions options = new(
            Shared.ReadSeed(arguments),
            Shared.Alpha.Read(arguments) ?? RunOptions.DefaultAlpha,
            Shared.ReadOracle(arguments)
        );
        int threads = Shared.ReadThreads(arguments);
        RunStore store = Shared.ReadStore(arguments);
        string? destination = Shared.Out.Read(arguments);
        SuiteRunner runner = new(ReadSuite(arguments), options);
        store.EnsureWritable();
        ReportFile reportFile = new(store, destination);
        Terminal.Warn(runner.Warnings);

        RunResult run = Terminal.WithProgress("finding the exact values", threads, runner.Run);
        long id = store.Save(run);
        string? report = AlwaysReports || destination is not null ? reportFile.Write(id) : null;
        return new(ToJson(id, run, report), () => Print(id, run, store, report), ExitStatus.Of(run.Verdict));
    }

    private static object ToJson(long id, RunResult run, string? report)
    {
        IEnumerable<object> Findings(bool skipped) =>
            from result in run.Cases
            from finding in result.Findings
            where finding.Verdict == Verdict.Skipped == skipped
            select new
            {
                Case = result.Name,
                finding.Check,
                Verdict = finding.Verdict.Word(),
                finding.Message,
                finding.Advice,
                finding.Observed,
                finding.Expected,
                finding.PValue,
                finding.Threshold,
                finding.DetectableBias,
                finding.ReplicationsNeeded,
                KnownWeakness = finding.IsKnownWeakness ? true : default(bool?),
            };
        IEnumerable<object> cases =
            from result in run.Cases
            let interval = ConfidenceInterval.Of(result.Sample)
            select new
            {
                Case = result.Name,
                Verdict = result.Verdict.Word(),
                result.Estimator,
                result.Exact,
                Estimate = result.Sample.Mean,
                result.Sample.StandardError,
                interval.Lower,
                interval.Upper,
                Replications = result.Sample.Count,
                result.Command,
            };
        return new
        {
            Run = id,
            Verdict = run.Verdict.Word(),
            Report = report,
            run.Seed,
            run.Alpha,
            run.Seconds,
            Findings = Findings(false),
            Skipped = Findings(true),
            Cases = cases,
            run.Warnings,
        };
    }

    // A lone case shows every finding. A suite shows a line a case, and then only what did not pass.
    private void Print(long id, RunResult run, RunStore store, string? report)
    {
        bool isLone = run.Cases.Count == 1;
        if (!isLone)
        {
            Terminal.Table(
                run.Cases.Select(result =>
                        new[]
                        {
                            result.Verdict.Word() + (result.Findings.Any(finding => finding.IsKnownWeakness) ? " (known weakness)" : ""),
                            result.Name,
                            Figure.Rounded(result.Exact, 5),
                            Figure.Rounded(result.Sample.Mean, 5),
                        }
                    )
                    .Prepend(["verdict", "case", "exact", "estimate"])
            );
            Terminal.Line();
        }
        foreach (
            CaseResult result in run
                .Cases.Where(result => isLone || result.Verdict != Verdict.Pass)
                .OrderByDescending(result => result.Verdict)
        )
        {
            Terminal.Line($"{result.Name}: {Figure.Count(result.Sample.Count, "replication")} of {result.Estimator}");
            Finding[] shown = [.. result.Findings.Where(finding => isLone || finding.Verdict > Verdict.Pass)];
            Terminal.Table(shown.Select(finding => new[] { finding.Verdict.Word(), finding.Check, finding.Message }), "  ");
            foreach (string remark in result.Notes.Concat(shown.Select(finding => finding.Advice).OfType<string>().Distinct()))
                Terminal.Line($"  {remark}");
            Terminal.Line($"  To repeat: {result.Command}");
            Terminal.Line();
        }
        Terminal.Line(
            $"{run.Verdict.Word().ToUpperInvariant()}. {run.Tally}; {Figure.Rounded(run.Seconds, 2)} s. Stored as run {id} in {store.Path}"
        );
        if (report is not null)
            Terminal.Line($"Report: {report}");
    }
}
