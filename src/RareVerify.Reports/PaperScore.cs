using RareVerify.Checks;
using RareVerify.Reports.Html.Plots;
using RareVerify.Studies.Papers;
using RareVerify.Studies.Results;

namespace RareVerify.Reports;

/// <summary>How many of one paper's figures and findings got each verdict.</summary>
internal sealed record PaperScore(string Paper, int Reproduced, int Differs, int Misprint, int NotComparable)
{
    private const string OnHittingTimes = "Glynn, Nakayama and Tuffin";

    public static readonly string[] Header = ["Paper", "Reproduced", "Differs", "Misprint", "Not comparable"];

    // As the tables' titles name them. A table that stands in two counts for both.
    private static readonly string[] Papers =
    [
        "Murray (2014)",
        "Cancela et al. (2016)",
        "Villén-Altamirano and Villén-Altamirano",
        "Tuffin et al. (2006)",
        OnHittingTimes,
    ];

    /// <summary>None unless the run is of the suite papers.</summary>
    public static PaperScore[] Of(RunResult run) => PaperTables.AreIn(run) ? [.. Papers.Select(paper => Of(paper, run))] : [];

    /// <summary>The findings of Glynn, Nakayama and Tuffin that a run of the papers does not reproduce, each with its model.</summary>
    public static string[] UnreproducedFindings(RunResult run) =>
        PaperTables.AreIn(run)
            ? [.. Findings(run).Where(one => one.Finding.Holds == false).Select(one => $"On {one.Model}: {one.Finding.Claim}")]
            : [];

    public string[] Cells() => [Paper, $"{Reproduced}", $"{Differs}", $"{Misprint}", $"{NotComparable}"];

    private static PaperScore Of(string paper, RunResult run)
    {
        IEnumerable<PaperRow> rows = PaperTables
            .All.Where(table => table.Title.Contains(paper, StringComparison.Ordinal))
            .SelectMany(table => table.Rows);
        Agreement[] all =
        [
            .. rows.SelectMany(row => AgreementsOf(row, row.In(run))),
            .. paper == OnHittingTimes ? Findings(run).Select(one => AgreementOf(one.Finding)) : [],
        ];
        int Count(Agreement agreement) => all.Count(one => one == agreement);
        return new(paper, Count(Agreement.Reproduced), Count(Agreement.Differs), Count(Agreement.Misprint), Count(Agreement.NotComparable));
    }

    // A row on robustness prints no number: its case expects the properties that the paper finds.
    private static IEnumerable<Agreement> AgreementsOf(PaperRow row, CaseResult? result) =>
        result?.Robustness is not null
            ? [result.Verdict == Verdict.Pass ? Agreement.Reproduced : Agreement.Differs]
            : row.Printed.Keys.Select(quantity => FigureJudge.Judge(row, quantity, result)?.Agreement).OfType<Agreement>();

    private static Agreement AgreementOf(PaperFinding finding) =>
        finding.Holds switch
        {
            true => Agreement.Reproduced,
            false => Agreement.Differs,
            null => Agreement.NotComparable,
        };

    private static IEnumerable<(string Model, PaperFinding Finding)> Findings(RunResult run) =>
        from cases in AccuracyPlots.CasesByModel(run)
        from finding in HittingTimeFindings.For(cases)
        select (cases[0].Subject.Split(' ')[0], finding);
}
