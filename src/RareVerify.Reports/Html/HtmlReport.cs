using System.Net;
using System.Security.Cryptography;
using System.Text;
using RareVerify.Reports.Comparing;
using RareVerify.Reports.Html.Plots;
using RareVerify.Reports.Html.Views;
using RareVerify.Studies.Results;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;

namespace RareVerify.Reports.Html;

/// <summary>Markup of our own making, which the template writes as it is. All else is escaped.</summary>
internal sealed record Markup(string Text);

/// <summary>Renders a run as one page that needs no other file. It can be read without its script.</summary>
internal static class HtmlReport
{
    // Templates in Sections/. The first defines the pieces that the others share.
    private static readonly string[] Opening = ["pieces", "head", "comparison", "overview"];
    private static readonly string[] AcrossCases = ["estimators", "papers", "robustness", "time-to-failure"];

    /// <param name="id">The run's number.</param>
    /// <param name="run">The run.</param>
    /// <param name="earlier">The runs in which its cases have a history, oldest first.</param>
    /// <param name="comparison">To be shown on top, if there is one.</param>
    public static string Render(
        long id,
        RunResult run,
        IReadOnlyList<(long Id, RunResult Result)>? earlier = null,
        RunComparison? comparison = null
    )
    {
        string script = Resources.Text("report.js");
        ScriptObject globals = new()
        {
            ["run"] = new RunView(id, run, earlier ?? []),
            ["comparison"] = comparison is null ? null : new ComparisonView(comparison),
            ["style"] = new Markup(Resources.Text("report.css") + Resources.Text(Drawing.StyleSheet)),
            ["script"] = new Markup(script),

            // The page lets no script run but the one with this hash.
            ["script_hash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
        };
        EscapingContext context = new()
        {
            StrictVariables = true,
            EnableRelaxedMemberAccess = false,
            LoopLimit = 0,
            LimitToString = 0,
            AutoIndent = false,
            NewLine = "\n",
        };
        context.PushGlobal(globals);

        // A lone case is the first thing to see, and a long list the last.
        string[] body = run.Cases.Count == 1 ? ["cases", .. AcrossCases] : [.. AcrossCases, "cases"];
        string[] sections = [.. Opening, .. body, "foot"];
        return string.Concat(sections.Select(name => Template.Parse(Resources.Text($"{name}.html"), name).Render(context)));
    }

    // Escaping by default means that no name from a user's file can become markup by an oversight in the template.
    private sealed class EscapingContext : TemplateContext
    {
        public override TemplateContext Write(SourceSpan span, object? textAsObject) =>
            Write(textAsObject is Markup markup ? markup.Text : WebUtility.HtmlEncode(ObjectToString(textAsObject)) ?? "");
    }
}
