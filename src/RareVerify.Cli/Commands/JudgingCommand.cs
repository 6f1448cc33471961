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

    protected void TakesRunOptions() =>
        Takes(Shared.Plugin, Shared.Seed, Shared.Threads, Shared.Alpha, Shared.MaxStates, Shared.Database, Shared.Out, Shared.JUnit);

    protected abstract Suite ReadSuite(ParseResult arguments);

    protected sealed override Outcome Execute(ParseResult arguments)
    {
        RunOptions options = new(
            Shared.ReadSeed(arguments),
            Shared.Alpha.Read(arguments) ?? RunOptions.DefaultAlpha,
            Shared.ReadOracle(arguments)
        )
        {
            TimesCrude = true,
        };
        int threads = Shared.ReadThreads(arguments);
        RunStore store = Shared.ReadStore(arguments);
        (string? destination, string? junit) = (Shared.Out.Read(arguments), Shared.ReadJUnit(arguments));
        SuiteRunner runner = new(ReadSuite(arguments), options);
        store.EnsureWritable();
        ReportFile reportFile = new(store, destination);
        Terminal.Warn(runner.Warnings);

        RunResult run = Terminal.WithProgress("finding the exact values", threads, runner.Run);
        long id = store.Save(run);
        string? report = AlwaysReports || destination is not null ? reportFile.Write(id) : null;
        if (junit is not null)
        {
            JUnitFile.Write(
                junit,
                run.Name,
                [.. run.Cases.Select(result => (result.Name, result.Seconds, result.Findings, result.Command))]
            );
        }

        return Describe(id, run, store, report);
    }

    protected virtual Outcome Describe(long id, RunResult run, RunStore store, string? report) =>
        new(ToJson(id, run, report), () => Print(id, run, store, report), ExitStatus.Of(run.Verdict));

    private static object ToJson(long id, RunResult run, string? report)
    {
        (string, IReadOnlyList<Finding>)[] findings = [.. run.Cases.Select(result => (result.Name, result.Findings))];
        IEnumerable<object> cases =
            from result in run.Cases
            let interval = result.Sample.Count > 0 ? ConfidenceInterval.Of(result.Sample) : default(ConfidenceInterval?)
            select new
            {
                Case = result.Name,
                Verdict = result.Verdict.Word(),
                result.Estimator,
                result.Exact,
                result.Estimate,
                StandardError = interval is null ? default(WideDouble?) : result.Sample.StandardError,
                interval?.Lower,
                interval?.Upper,
                Replications = result.Sample.Count,
                result.Gain?.VarianceRatio,
                result.Gain?.SpeedUp,
                Exhaustive = result.Exploration,
                result.Accuracy,
                Properties = result.Robustness is null ? null : RobustnessCommand.Properties(result.Robustness),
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
            Findings = FindingOutput.Json(findings, skipped: false),
            Skipped = FindingOutput.Json(findings, skipped: true),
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
                            result.Estimate is WideDouble estimate ? Figure.Rounded(estimate, 5) : "",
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
            Terminal.Line($"{result.Name}: {result.Effort} of {result.Estimator}");
            FindingOutput.Print(
                Terminal,
                result.Findings,
                isLone,
                result.Gain is null ? result.Notes : [.. result.Notes, $"Over crude sampling: {result.Gain}."]
            );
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
