using System.CommandLine;
using RareVerify.Reports;
using RareVerify.Reports.Store;
using RareVerify.Reports.Text;
using RareVerify.Studies.Results;

namespace RareVerify.Cli.Commands;

internal sealed class ReportCommand : ToolCommand
{
    private readonly Argument<string?> _run = new("RUN")
    {
        Description = "A run's number (see 'rareverify runs') [default: latest]",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Export[] _exports =
    [
        new(Flag("--csv", "Write a row for each finding"), ".csv", (id, run) => CsvReport.Render(id, run)),
        new(Flag("--markdown", "Write tables for a paper or a pull request"), ".md", MarkdownReport.Render),
    ];

    public ReportCommand(Terminal terminal)
        : base("report", "Write the report of a stored run: HTML, or else CSV or Markdown.", "1 --out first.html", terminal)
    {
        Add(_run);
        Takes([Shared.Database, Shared.Out, .. _exports.Select(export => export.Option)]);
    }

    protected override Outcome Execute(ParseResult arguments)
    {
        (RunStore store, string? run, string? destination) = (
            Shared.ReadStore(arguments),
            arguments.GetValue(_run),
            Shared.Out.Read(arguments)
        );
        Export[] asked = [.. _exports.Where(export => arguments.GetResult(export.Option) is not null)];
        if (asked.Length > 1)
            throw new InputException("give --csv or --markdown, not both");

        // What follows the flag is a file, unless it names a run.
        if (asked is [Export flag] && arguments.GetValue(flag.Option) is string word)
        {
            (run, destination) =
                run is null && (word == "latest" || word.All(char.IsAsciiDigit))
                    ? (word, destination)
                    : (run, destination is null ? word : throw new InputException("name the file once"));
        }

        long id = store.Find(run ?? "latest");
        if (asked is not [Export export])
            return Written(id, new ReportFile(store, destination).Write(id));

        string text = export.Render(id, store.Load(id));
        if (destination is null && !arguments.GetValue(Shared.Json))
            return new(new(), () => Terminal.Output.Write(text));
        string path = Path.GetFullPath(destination ?? ReportFile.Beside(store, id, export.Extension));
        OutputFile.EnsureReplaceable(path, export.Extension, store.Path);
        OutputFile.Write(path, text);
        return Written(id, path);
    }

    private static Option<string?> Flag(string name, string description) =>
        new(name)
        {
            HelpName = "FILE",
            Arity = ArgumentArity.ZeroOrOne,
            Description = $"{description}, to FILE, to --out or else to standard output",
        };

    private Outcome Written(long run, string report) => new(new { Run = run, Report = report }, () => Terminal.Line($"Report: {report}"));

    private sealed record Export(Option<string?> Option, string Extension, Func<long, RunResult, string> Render);
}
