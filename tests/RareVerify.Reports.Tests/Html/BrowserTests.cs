using System.Diagnostics;
using System.Text.RegularExpressions;
using RareVerify.Reports.Html;

namespace RareVerify.Reports.Tests.Html;

public class BrowserTests
{
    [Test]
    public async Task Chromium_draws_the_plots_and_finds_no_script()
    {
        if (Environment.GetEnvironmentVariable("RAREVERIFY_CHROMIUM") is not { Length: > 0 } chromium)
        {
            Assert.Ignore("Set RAREVERIFY_CHROMIUM to a Chromium to open the report in it.");
            return;
        }
        using var folder = new ScratchFolder();
        string[] arguments =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            .. Environment.IsPrivilegedProcess ? new[] { "--no-sandbox" } : [],
            $"--user-data-dir={folder.PathOf("details")}",
            "--enable-logging=stderr",
            "--dump-dom",
            new Uri(folder.Write("report.html", HtmlReport.Render(7, ExampleRun.Create()))).AbsoluteUri,
        ];
        using var browser = Process.Start(
            new ProcessStartInfo(chromium, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        );
        var streams = await Task.WhenAll(browser.StandardOutput.ReadToEndAsync(), browser.StandardError.ReadToEndAsync());
        await browser.WaitForExitAsync();

        Assert.That(
            streams[1],
            Does.Not.Contain(":CONSOLE"),
            "The browser complained of the page's markup or of something that it tried to load."
        );
        Assert.That(Regex.Count(streams[0], "<figure><svg"), Is.EqualTo(5));
        Assert.That(
            streams[0],
            Does.Contain("id=\"rarity-0-").And.Contain("&lt;script&gt;alert(\"Köln").And.Not.Contain(">alert(\"Köln & ")
        );
    }
}
