using System.Globalization;
using RareVerify.Numerics;
using RareVerify.Reports.Comparing;
using RareVerify.Reports.Html.Plots;
using RareVerify.Studies.Papers;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Views;

/// <summary>A run as the template reads it: sorted, and with every figure already text.</summary>
internal sealed class RunView
{
    private const int MostCasesDrawnAtOnce = 300;

    private readonly RunResult _run;

    // Worst first, and otherwise in the suite's order.
    private readonly CaseView[] _cases;
    private readonly Dictionary<string, Ranking> _rankings;

    public RunView(long id, RunResult run, IReadOnlyList<(long Id, RunResult Result)> earlier)
    {
        Dictionary<CaseResult, CaseHistory> histories = CaseHistory.Of((id, run), earlier);
        Func<CaseResult, string> estimatorOf = Names.OfEstimators(run.Cases);
        Id = id;
        _run = run;
        _cases =
        [
            .. run
                .Cases.Select((result, index) => new CaseView(index + 1, result, estimatorOf(result), histories.GetValueOrDefault(result)))
                .OrderByDescending(one => (one.Badge.Severity, one.Regression is not null)),
        ];
        _rankings = Ranking.Of(_cases);
    }

    public long Id { get; }

    public string Name => _run.Name;

    public Badge Badge => _cases is [{ Badge: Badge worst }, ..] && worst == Badge.Unjudged ? worst : Badge.Of(_run.Verdict);

    public Conclusion Conclusion => field ??= Conclusion.Of(_cases);

    /// <summary>What a pass rules out; empty for any other verdict.</summary>
    public string RuledOut => Badge == Badge.Pass ? _run.Gist : "";

    public string Size => Figure.Count(_cases.Length, "case");

    public bool IsLone => _cases.Length == 1;

    /// <summary>Whether the page puts off all that is out of sight, so as to open quickly.</summary>
    public bool IsLarge => _cases.Length > MostCasesDrawnAtOnce;

    public IReadOnlyList<object> Tally =>
        [
            .. from alike in _cases.CountBy(one => one.Badge)
            orderby alike.Key == Badge.Weakness
            let plural = alike.Key == Badge.Weakness && alike.Value > 1 ? "es" : ""
            select new { Badge = alike.Key, Words = $"{Figure.Count(alike.Value)} {alike.Key.Word}{plural}" },
        ];

    public string TallyInWords => $"{_run.Tally}";

    public string Started => _run.Started.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);

    public string Seconds => Figure.Rounded(_run.Seconds);

    public string Seed => Figure.Plain(_run.Seed);

    public string Alpha => Figure.Percent(_run.Alpha);

    public string ToolVersion => _run.ToolVersion;

    public IReadOnlyList<string> Warnings => _run.Warnings;

    public TrustMatrix Matrix => new(_cases);

    public IReadOnlyList<NextStep> Steps => field ??= NextStep.OfTrouble(_cases);

    public IReadOnlyList<NextStep> Weaknesses => field ??= NextStep.OfWeaknesses(_cases, _rankings);

    public IReadOnlyList<EstimatorRow> Estimators => EstimatorRow.Of(_cases);

    public IReadOnlyList<Ranking> Rankings => field ??= [.. _rankings.Values.Where(ranking => ranking.IsContest)];

    public IReadOnlyList<PlotGroup> Rarity => field ??= IsLone ? [] : RarityPlot.Of(_run.Cases);

    public RobustnessView? Robustness =>
        field ??= _cases.Where(one => one.Result.Robustness is not null).OrderBy(one => one.Number).ToArray() is [_, ..] cases
            ? new(cases)
            : null;

    public IReadOnlyList<object> Accuracy =>
        field ??= [
            .. AccuracyPlots
                .CasesByModel(_run)
                .Select(cases => new { Plots = AccuracyPlots.Of(cases), Findings = HittingTimeFindings.For(cases) }),
        ];

    public PapersView? Papers => field ??= PaperTables.AreIn(_run) ? new(_run, _cases) : null;

    public CaseList List => new(_cases);
}
