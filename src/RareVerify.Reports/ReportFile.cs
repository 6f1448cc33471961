using RareVerify.Reports.Comparing;
using RareVerify.Reports.Html;
using RareVerify.Reports.Store;

namespace RareVerify.Reports;

/// <summary>Where a run's report goes: a chosen file, or else beside the database.</summary>
internal sealed class ReportFile
{
    private readonly RunStore _store;
    private readonly string? _chosen;

    /// <summary>Fails at once if the chosen file cannot be written, or holds something else than a report.</summary>
    public ReportFile(RunStore store, string? chosen)
    {
        (_store, _chosen) = (store, chosen);
        if (chosen is not null)
            OutputFile.EnsureReplaceable(chosen, ".html", store.Path);
    }

    /// <summary>In the current folder, if the database's cannot be written to.</summary>
    public static string Beside(RunStore store, long run, string extension)
    {
        string beside = $"{Path.ChangeExtension(store.Path, null)}-{run}{extension}";
        return OutputFile.HasWritableFolder(store.Path) ? beside : Path.GetFileName(beside);
    }

    /// <summary>Draws the report from the store, and returns its full path.</summary>
    public string Write(long run, RunComparison? comparison = null)
    {
        string path = Path.GetFullPath(_chosen ?? Beside(_store, run, ".html"));
        OutputFile.Write(path, HtmlReport.Render(run, _store.Load(run), _store.Before(run, CaseHistory.Depth), comparison));
        return path;
    }
}
