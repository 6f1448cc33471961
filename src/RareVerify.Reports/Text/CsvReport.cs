using nietras.SeparatedValues;
using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Text;

/// <summary>A run as CSV: a row for each finding, with its case's figures in full.</summary>
internal static class CsvReport
{
    public static string Render(long id, RunResult run)
    {
        using SepWriter writer = Sep.New(',').Writer(options => options with { Escape = true }).ToText();
        foreach (
            (CaseResult result, Finding finding) in run.Cases.SelectMany(result => result.Findings.Select(finding => (result, finding)))
        )
        {
            ConfidenceInterval? interval = result.Sample.Count > 0 ? ConfidenceInterval.Of(result.Sample) : null;
            (string Column, string? Cell)[] cells =
            [
                ("run", Figure.Plain(id)),
                ("case", Text(result.Name)),
                ("estimator", Text(result.Estimator)),
                ("check", finding.Check),
                ("verdict", finding.Verdict.Word()),
                ("knownWeakness", finding.IsKnownWeakness ? "true" : "false"),
                ("exact", $"{result.Exact}"),
                ("estimate", $"{result.Estimate}"),
                ("standardError", interval is null ? "" : $"{result.Sample.StandardError}"),
                ("lower", $"{interval?.Lower}"),
                ("upper", $"{interval?.Upper}"),
                ("replications", Figure.Plain(result.Sample.Count)),
                ("exactVariance", $"{result.ExactVariance}"),
                ("varianceRatio", $"{result.Gain?.VarianceRatio}"),
                ("pValue", finding.PValue is double p ? Figure.Plain(p) : ""),
                ("detectableBias", $"{finding.DetectableBias}"),
                ("message", Text(finding.Message)),
                ("biasLower", $"{finding.BiasInterval?.Lower}"),
                ("biasUpper", $"{finding.BiasInterval?.Upper}"),
            ];
            using SepWriter.Row row = writer.NewRow();
            foreach ((string column, string? cell) in cells)
                row[column].Set(cell);
        }

        return writer.ToString();
    }

    // A spreadsheet would run a cell that starts like a formula.
    private static string Text(string text) => (text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "") + Printable.Line(text);
}
