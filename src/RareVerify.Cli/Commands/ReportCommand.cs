using System.CommandLine;
using RareVerify.Numerics;
using RareVerify.Reports;
using RareVerify.Reports.Store;

namespace RareVerify.Cli.Commands;

internal sealed class ReportCommand : ToolCommand
{
    private const string Latest = "latest";

    private readonly Argument<string> _run = new("RUN")
    {
        Description = "A run's number (see 'rareverify runs')",
        DefaultValueFactory = _ => Latest,
    };

    public ReportCommand(Terminal terminal)
        : base("report", "Write the HTML report of a stored run.", "1 --out first.html", terminal)
    {
        Add(_run);
        Takes(Shared.Database, Shared.Out);
    }

    protected override Outcome Execute(ParseResult arguments)
    {
        RunStore store = Shared.ReadStore(arguments);
        long run = arguments.GetRequiredValue(_run) is string text and not Latest
            ? (long)NumberText.Whole("RUN", text, 1, int.MaxValue)
            : store.Latest();
        string report = new ReportFile(store, Shared.Out.Read(arguments)).Write(run);
        return new(new { Run = run, Report = report }, () => Terminal.Line($"Report: {report}"));
    }
}
