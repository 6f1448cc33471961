using PuppeteerSharp;
using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Reports.Html;
using RareVerify.Studies.Results;
using static RareVerify.Reports.Tests.ExampleRun;

namespace RareVerify.Reports.Tests.Html;

/// <summary>The report in a real Chromium.</summary>
public class BrowserTests
{
    private const string ShownCases =
        "[...document.querySelectorAll('.case')].filter(one => one.checkVisibility()).map(one => one.querySelector('b').textContent)";

    private readonly List<string> _complaints = [];
    private ScratchFolder _folder;
    private IBrowser _browser;

    private static RunResult Mixed =>
        Of(
            Case("ring", "slow") with { Exact = WideDouble.Parse("1e-400"), Seconds = 9 },
            Case("bridge", "Mine") with { Exact = WideDouble.Parse("1e-500") },
            Case("ring", "draft", Verdict.Fail),
            Weakness("star", "fb"),
            Case("bridge", "crude", Verdict.Inconclusive),
            Case("star", "zva"),
            Case("star", "rvr")
        );

    [OneTimeSetUp]
    public async Task Start()
    {
        if (Environment.GetEnvironmentVariable("RAREVERIFY_CHROMIUM") is not { Length: > 0 } chromium)
        {
            Assert.Ignore("Set RAREVERIFY_CHROMIUM to a Chromium to open the report in it.");
            return;
        }
        _folder = new();
        string[] arguments =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-component-update",
            .. Environment.IsPrivilegedProcess ? new[] { "--no-sandbox" } : [],
        ];
        _browser = await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = chromium,
                Args = arguments,
                Timeout = 0,
            }
        );
    }

    [OneTimeTearDown]
    public void Stop()
    {
        _browser?.Dispose();
        _folder?.Dispose();
    }

    [TearDown]
    public void The_browser_had_no_complaint()
    {
        string[] complaints = [.. _complaints];
        _complaints.Clear();
        Assert.That(complaints, Is.Empty);
    }

    [Test]
    public async Task Words_and_a_verdict_filter_the_cases()
    {
        await using var page = await Open(Mixed);
        await page.TypeAsync("[name=words]", "BRIDGE");
        Assert.That(await page.EvaluateExpressionAsync<string[]>(ShownCases), Is.EqualTo(new[] { "bridge crude", "bridge Mine" }));
        await page.SelectAsync("[name=verdict]", "pass");
        await page.TypeAsync("[name=words]", " mine\n");
        Assert.That(await page.EvaluateExpressionAsync<string[]>(ShownCases), Is.EqualTo(new[] { "bridge Mine" }));
        Assert.That(await page.EvaluateExpressionAsync<string>("document.querySelector('output').value"), Is.EqualTo("1 of 7 cases"));
    }

    [TestCase("Smallest value first", "bridge Mine", "ring slow")]
    [TestCase("Order of the suite", "ring slow", "bridge Mine")]
    [TestCase("Estimator", "bridge crude", "ring draft")]
    [TestCase("Slowest first", "ring slow", "ring draft")]
    public async Task The_cases_sort_and_sort_back(string order, string first, string second)
    {
        await using var page = await Open(Mixed);
        var before = await page.EvaluateExpressionAsync<string[]>(ShownCases);
        await page.SelectAsync("[name=order]", order);
        Assert.That((await page.EvaluateExpressionAsync<string[]>(ShownCases)).Take(2), Is.EqualTo(new[] { first, second }));
        await page.SelectAsync("[name=order]", "Worst first");
        Assert.That(await page.EvaluateExpressionAsync<string[]>(ShownCases), Is.EqualTo(before));
    }

    [Test]
    public async Task A_sign_in_the_matrix_opens_its_case_although_the_filter_hid_it()
    {
        await using var page = await Open(Mixed);
        await page.SelectAsync("[name=verdict]", "fail");
        await page.ClickAsync(".matrix a.weakness");
        Assert.That(await IsInView(page, "#case-4"), Is.True);
    }

    [Test]
    public async Task One_button_opens_the_cases_that_are_shown_and_closes_them()
    {
        const string open = "document.querySelectorAll('.case[open]').length";
        await using var page = await Open(Mixed);
        await page.TypeAsync("[name=words]", "star");
        await page.ClickAsync("[name=fold]");
        Assert.That(await page.EvaluateExpressionAsync<int>(open), Is.EqualTo(3));
        await page.ClickAsync("[name=fold]");
        Assert.That(await page.EvaluateExpressionAsync<int>(open), Is.Zero);
    }

    [Test]
    public async Task Without_scripts_every_case_can_be_read_and_no_dead_control_shows()
    {
        await using var page = await Open(Mixed, hasScripts: false);
        Assert.That(await page.EvaluateExpressionAsync<string[]>(ShownCases), Has.Length.EqualTo(7));
        Assert.That(await page.EvaluateExpressionAsync<bool>("document.querySelector('form').checkVisibility()"), Is.False);
        await page.ClickAsync(".matrix a.weakness");
        Assert.That(await IsInView(page, "#case-4 svg"), Is.True);
    }

    [TestCase(360, "screen")]
    [TestCase(1280, "screen")]
    [TestCase(718, "print")]
    public async Task Nothing_is_wider_than_a_phone_a_screen_or_a_sheet(int width, string medium)
    {
        var wide = Enumerable
            .Range(0, 48)
            .Select(n => Case($"{n % 3} {new string('m', 300)}", $"{n}{new string('e', 700)}", (Verdict)(1 + (n % 3))));
        await using var page = await Open(Of([.. Create().Cases, .. wide]), width: width);
        await page.EmulateMediaTypeAsync(Enum.Parse<PuppeteerSharp.Media.MediaType>(medium, ignoreCase: true));
        Assert.That(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), Is.LessThanOrEqualTo(width));
    }

    [Test]
    public async Task The_first_screen_has_the_verdict_the_matrix_and_the_next_steps()
    {
        await using var page = await Open(Mixed);
        foreach (var part in new[] { ".sentence", ".tally", ".matrix tr:last-child", ".step:last-of-type p:last-child" })
            Assert.That(await IsInView(page, part), Is.True, part);
    }

    [Test]
    public async Task Names_stay_text()
    {
        await using var page = await Open(Create());
        Assert.That(await page.EvaluateExpressionAsync<int>("document.scripts.length"), Is.EqualTo(1));
        Assert.That(await page.EvaluateExpressionAsync<string[]>(ShownCases), Has.One.StartsWith(HostileName));
        Assert.That(
            await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('text')].map(one => one.textContent)"),
            Does.Contain(HostileLabel)
        );
    }

    // The time to open it is a benchmark. What keeps that low is the number of elements.
    [Test]
    public async Task A_report_of_2000_cases_has_few_elements_and_its_pictures_are_sound_images()
    {
        var example = Create().Cases;
        await using var page = await Open(Of([.. Enumerable.Range(0, 2000).Select(n => example[n % 3] with { Name = $"case {n}" })]));
        Assert.That(await page.EvaluateExpressionAsync<int>("document.querySelectorAll('*').length"), Is.LessThan(2000 * 15));

        await page.TypeAsync("[name=words]", "1997");
        Assert.That(await page.EvaluateExpressionAsync<string[]>(ShownCases), Is.EqualTo(new[] { "case 1997" }));
        await page.FocusAsync(".case:not([hidden]) summary");
        await page.Keyboard.PressAsync("Enter");
        await page.WaitForSelectorAsync("#case-1998 [role=img]");
        Assert.That(
            await page.EvaluateExpressionAsync<string>("document.querySelector('#case-1998 pre').textContent"),
            Does.EndWith(HostileName)
        );
        const string textsOfPictures = """
            Promise.all([...document.querySelectorAll('#case-1998 [role=img]')].map(async picture => {
              const image = new Image();
              image.src = picture.style.content.slice('url("'.length, -'")'.length);
              await image.decode();
              const source = decodeURIComponent(image.src.slice(image.src.indexOf(',') + 1));
              return new DOMParser().parseFromString(source, 'image/svg+xml').documentElement.textContent;
            }))
            """;
        Assert.That(await page.EvaluateExpressionAsync<string[]>(textsOfPictures), Has.Length.EqualTo(4).And.One.Contains(HostileLabel));
    }

    [Test]
    public async Task A_large_report_shows_a_folded_case_without_scripts()
    {
        var example = Create().Cases;
        await using var page = await Open(Of([.. Enumerable.Range(0, 400).Select(n => example[n % 3])]), hasScripts: false);
        await page.FocusAsync(".case:nth-child(8) summary");
        await page.Keyboard.PressAsync("Enter");
        const string shown = "[...document.querySelectorAll('.case:nth-child(8) [role=img]')].filter(one => one.checkVisibility()).length";
        Assert.That(await page.EvaluateExpressionAsync<int>(shown), Is.EqualTo(4));
    }

    private static Task<bool> IsInView(IPage page, string selector) =>
        page.EvaluateFunctionAsync<bool>(
            """
            selector => {
              const one = [...document.querySelectorAll(selector)].at(-1);
              const box = one.getBoundingClientRect();
              return one.checkVisibility() && box.top >= 0 && box.bottom <= innerHeight;
            }
            """,
            selector
        );

    private async Task<IPage> Open(RunResult run, bool hasScripts = true, int width = 1280)
    {
        var page = await _browser.NewPageAsync();
        page.DefaultNavigationTimeout = 0;
        page.Console += (_, said) => _complaints.Add(said.Message.Text);
        page.PageError += (_, fault) => _complaints.Add(fault.Message);
        await page.SetViewportAsync(new() { Width = width, Height = 720 });
        await page.SetJavaScriptEnabledAsync(hasScripts);
        await page.GoToAsync(new Uri(_folder.Write("report.html", HtmlReport.Render(7, run))).AbsoluteUri);
        return page;
    }
}
