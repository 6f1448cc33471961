using System.CommandLine;
using RareVerify.Checks;
using RareVerify.Cli.Options;
using RareVerify.Numerics;
using RareVerify.Reports;
using RareVerify.Reports.Comparing;
using RareVerify.Reports.Store;
using RareVerify.Studies.Cases;

namespace RareVerify.Cli.Commands;

internal sealed class CompareCommand : ToolCommand
{
    private readonly Argument<string> _base = new("BASE_RUN") { Description = "The run to measure against (see 'rareverify runs')" };
    private readonly Argument<string?> _new = new("NEW_RUN")
    {
        Description = "The run to judge [default: the latest]",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Setting<string> _baseEstimator = Setting.Text(
        "--base-estimator",
        "E",
        "With --estimator: compare these two estimators on the cases that they share"
    );
    private readonly Setting<string> _estimator = Setting.Text("--estimator", "E", "The estimator to hold against --base-estimator");

    public CompareCommand(Terminal terminal)
        : base("compare", "Look for regressions between two stored runs, or compare two estimators.", "1 2 --junit compare.xml", terminal)
    {
        Add(_base);
        Add(_new);
        Takes(_baseEstimator, _estimator, Shared.Alpha, Shared.Database, Shared.Out, Shared.JUnit);
    }

    protected override Outcome Execute(ParseResult arguments)
    {
        (string, string)? estimators = (_baseEstimator.Read(arguments), _estimator.Read(arguments)) switch
        {
            (string first, string second) => (first, second),
            (null, null) => null,
            _ => throw new InputException("give both --base-estimator and --estimator, or neither"),
        };
        RunStore store = Shared.ReadStore(arguments);
        (string? destination, string? junit) = (Shared.Out.Read(arguments), Shared.ReadJUnit(arguments));
        ReportFile reportFile = new(store, destination);
        RunComparison comparison = RunComparison.Of(
            store,
            store.Find(arguments.GetRequiredValue(_base)),
            arguments.GetValue(_new) is string run ? store.Find(run) : null,
            estimators,
            Shared.Alpha.Read(arguments) ?? RunOptions.DefaultAlpha
        );
        Terminal.Warn(comparison.Warnings);
        string? report = destination is null ? null : reportFile.Write(comparison.Run, comparison);
        if (junit is not null)
        {
            JUnitFile.Write(
                junit,
                $"run {comparison.Run} against run {comparison.BaseRun}",
                [.. comparison.Cases.Select(one => (one.Pair.Name, 0.0, one.Findings, one.Pair.New.Command))]
            );
        }

        return new(ToJson(comparison, report), () => Print(comparison, report), ExitStatus.Of(comparison.Verdict));
    }

    private static object ToJson(RunComparison comparison, string? report)
    {
        static object? Ratio(Factor? gain) =>
            gain is null
                ? null
                : new
                {
                    gain.Value,
                    gain.Interval.Lower,
                    gain.Interval.Upper,
                };
        (string, IReadOnlyList<Finding>)[] findings = [.. comparison.Cases.Select(one => (one.Pair.Name, one.Findings))];
        return new
        {
            comparison.Run,
            comparison.BaseRun,
            Verdict = comparison.Verdict.Word(),
            Report = report,
            Findings = FindingOutput.Json(findings, skipped: false),
            Skipped = FindingOutput.Json(findings, skipped: true),
            Cases = comparison.Cases.Select(one => new
            {
                Case = one.Pair.Name,
                Verdict = one.Verdict.Word(),
                BaseVerdict = one.Pair.Base.Verdict.Word(),
                NewVerdict = one.Pair.New.Verdict.Word(),
                VarianceRatio = Ratio(one.Variance),
                VarianceTimesWorkRatio = Ratio(one.VarianceTimesWork),
                SpeedUp = Ratio(one.SpeedUp),
            }),
            comparison.Warnings,
        };
    }

    private void Print(RunComparison comparison, string? report)
    {
        Terminal.Line("Each ratio is the base over the new, with its 95% interval: above 1, the new is better.");
        Terminal.Table(
            comparison
                .Cases.Select(one =>
                    new[] { one.Verdict.Word(), one.Pair.Name, $"{one.Variance}", $"{one.VarianceTimesWork}", $"{one.SpeedUp}" }
                )
                .Prepend(["verdict", "case", "variance", "variance times work", "speed-up"])
        );
        bool isLone = comparison.Cases.Count == 1;
        foreach (
            ComparedCase compared in comparison
                .Cases.Where(one => isLone || one.Verdict != Verdict.Pass)
                .OrderByDescending(one => one.Verdict)
        )
        {
            Terminal.Line();
            Terminal.Line($"{compared.Pair.Name}:");
            FindingOutput.Print(Terminal, compared.Findings, isLone, []);
        }

        int regressions = comparison.Cases.Count(one => one.Verdict == Verdict.Fail);
        Terminal.Line();
        Terminal.Line(
            $"{comparison.Verdict.Word().ToUpperInvariant()}. Run {comparison.Run} against run {comparison.BaseRun}: {Figure.Count(regressions, "regression")} in {Figure.Count(comparison.Cases.Count, "case")}."
        );
        if (report is not null)
            Terminal.Line($"Report: {report}");
    }
}
