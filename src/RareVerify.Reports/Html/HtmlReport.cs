using System.Net;
using RareVerify.Reports.Comparing;
using RareVerify.Studies.Results;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;

namespace RareVerify.Reports.Html;

/// <summary>Markup of our own making, which the template writes as it is. All else is escaped.</summary>
internal sealed record Markup(string Text);

/// <summary>Renders a run as one page that needs no script and no other file.</summary>
internal static class HtmlReport
{
    public static string Render(long id, RunResult run, RunComparison? comparison = null)
    {
        ScriptObject globals = new()
        {
            ["run"] = new RunView(id, run),
            ["comparison"] = comparison is null ? null : new ComparisonView(comparison),
            ["style"] = new Markup(Resource("report.css")),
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
        return Template.Parse(Resource("report.html")).Render(context);
    }

    private static string Resource(string name)
    {
        using StreamReader reader = new(
            typeof(HtmlReport).Assembly.GetManifestResourceStream(name) ?? throw new InvalidOperationException($"{name} is not embedded.")
        );
        return reader.ReadToEnd();
    }

    // Escaping by default means that no name from a user's file can become markup by an oversight in the template.
    private sealed class EscapingContext : TemplateContext
    {
        public override TemplateContext Write(SourceSpan span, object? textAsObject) =>
            Write(textAsObject is Markup markup ? markup.Text : WebUtility.HtmlEncode(ObjectToString(textAsObject)) ?? "");
    }
}
