using System.CommandLine;
using RareVerify.Reports;
using RareVerify.Reports.Store;

namespace RareVerify.Cli.Commands;

internal sealed class ReportCommand : ToolCommand
{
    private readonly Argument<string> _run = new("RUN")
    {
        Description = "A run's number (see 'rareverify runs')",
        DefaultValueFactory = _ => "latest",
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
        long run = store.Find(arguments.GetRequiredValue(_run));
        string report = new ReportFile(store, Shared.Out.Read(arguments)).Write(run);
        return new(new { Run = run, Report = report }, () => Terminal.Line($"Report: {report}"));
    }
}
