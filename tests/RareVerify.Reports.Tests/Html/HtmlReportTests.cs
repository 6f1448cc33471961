using System.Globalization;
using System.Text.RegularExpressions;
using RareVerify.Reports.Html;
using RareVerify.Reports.Html.Plots;

namespace RareVerify.Reports.Tests.Html;

public class HtmlReportTests
{
    private static string Page => HtmlReport.Render(7, ExampleRun.Create());

    [Test]
    public async Task The_page_matches_its_snapshot_in_every_culture([Values("en-US", "de-DE", "tr-TR", "fa-IR")] string culture)
    {
        CultureInfo.CurrentCulture = new(culture);
        var settings = new VerifySettings();
        settings.DisableDiff();
        settings.DisableRequireUniquePrefix();
        using var verifier = new InnerVerifier(Repository.PathOf("tests/RareVerify.Reports.Tests/Html"), "report", settings);
        await verifier.VerifyString(Page, "html");
    }

    [Test]
    public void Names_stay_text() =>
        Assert.That(
            Page.Replace($"<script>{Resources.Text("report.js")}</script>", ""),
            Does.Not.Contain("<script")
                .And.Not.Contain(ExampleRun.HostileLabel)
                .And.Contain("&lt;script&gt;alert(&quot;K&#246;ln &amp; &#39;Co&#39;&quot;)")
                .And.Contain("{{ 1 + 1 }}")
        );

    [Test]
    public void The_page_goes_from_the_verdict_to_the_evidence_and_failures_come_first()
    {
        string[] landmarks =
        [
            "Do not trust",
            "Too high.",
            "Mend it.",
            "Too few.",
            "<h2>Estimators against models",
            "<h2>Relative error",
            "<h2>Every case",
            "<pre>rareverify check &lt;script",
            "Close.",
        ];
        Assert.That(landmarks.Select(landmark => Page.IndexOf(landmark, StringComparison.Ordinal)), Is.Ordered.And.All.Positive);
    }

    [Test]
    public void Each_model_that_spans_values_has_its_own_rarity_plot()
    {
        var bridge = ExampleRun.Create().Cases.Where(result => result.Subject == "bridge").ToArray();
        var ring = bridge.Select(result => result with { Subject = "ring" });
        var repeated = bridge[0] with { Subject = "star" };
        Assert.That(RarityPlot.Of([.. bridge, .. ring, repeated, repeated]), Has.Count.EqualTo(2));
    }

    [Test]
    public void The_page_is_self_contained_and_every_reference_has_one_target()
    {
        var page = Page;
        string[] Found(string pattern) => [.. Regex.Matches(page, pattern).Select(match => match.Groups[1].Value)];
        Assert.That(Found(" id=\"([^\"]*)\""), Is.Unique);
        Assert.That(
            Found("(?:href=\"|src=\"|url\\()([^\")]*)").Distinct(),
            Is.Not.Empty.And.SubsetOf(Found(" id=\"([^\"]*)\"").Select(id => "#" + id))
        );
    }
}
