using System.Text.Json;

namespace RareVerify.Cli.Tests;

public class CommandTests
{
    private static readonly string[] Commands = ["verify", "exact", "estimate", "check", "report", "runs", "list"];

    [Test]
    [Category("Long")]
    public void The_quick_suite_passes_and_its_report_can_be_drawn_again_from_the_store()
    {
        using var folder = new ScratchFolder();
        var database = folder.PathOf("runs.db");
        var run = Run.Of("verify", "--json", "--db", database);
        Assert.That((run.Status, run.Json.GetProperty("verdict").GetString()), Is.EqualTo((0, "pass")), run.Output);
        Assert.That(
            run.Json.GetProperty("findings")
                .EnumerateArray()
                .Select(finding => finding.GetProperty("check").GetString())
                .CountBy(check => check),
            Has.Exactly(9).Items
        );

        var used = run
            .Json.GetProperty("cases")
            .EnumerateArray()
            .Select(result => result.GetProperty("case").GetString().Split(' ')[^1].Split(':')[0]);
        Assert.That(
            used.Distinct(),
            Is.EquivalentTo(
                Run.Of("list", "--json")
                    .Json.GetProperty("estimators")
                    .EnumerateArray()
                    .Select(estimator => estimator.GetProperty("name").GetString())
            )
        );

        var again = Run.Of("report", "--db", database, "--out", folder.PathOf("again.html"), "--json");
        Assert.That(
            File.ReadAllText(again.Json.GetProperty("report").GetString()),
            Is.EqualTo(File.ReadAllText(run.Json.GetProperty("report").GetString()))
        );
        Assert.That(Run.Of("runs", "--db", database).Output, Does.Match(@"(?m)^1 .* pass .* quick\r?$"));
    }

    [Test]
    public void A_cases_command_repeats_it_to_the_last_bit_on_other_threads()
    {
        using var folder = new ScratchFolder();
        folder.Write("nets/pair.csv", "a,b\na,b\nb,c,1e-5\n");
        var suite = folder.Write(
            "s.yaml",
            "cases: [{model: nets/pair.csv, terminals: [a, c], set: {eps: [0.1, 1e-3]}, estimators: auto, checks: bias, replications: 300}]"
        );
        var first = Run.Of("verify", suite, "--seed", "42", "--json", "--db", folder.PathOf("runs.db")).Json.GetProperty("cases")[1];
        var again = Run.Of([
            .. first.GetProperty("command").GetString().Split(' ').Skip(1),
            "--threads",
            "5",
            "--json",
            "--db",
            folder.PathOf("runs.db"),
        ]).Json;
        Assert.That(
            again.GetProperty("cases")[0].GetProperty("estimate").GetRawText(),
            Is.EqualTo(first.GetProperty("estimate").GetRawText())
        );
        Assert.That(again.GetProperty("run").GetInt32(), Is.EqualTo(2));
    }

    [TestCase("0.1", 0, "pass")]
    [TestCase("1e-6", 3, "inconclusive")]
    public void The_exit_status_follows_the_verdict(string eps, int status, string verdict)
    {
        using var folder = new ScratchFolder();
        var run = Run.Of(
            "check",
            "bridge",
            "--set",
            $"eps={eps}",
            "--estimator",
            "crude",
            "--replications",
            "2e5",
            "--json",
            "--db",
            folder.PathOf("runs.db")
        );
        Assert.That((run.Status, run.Json.GetProperty("verdict").GetString()), Is.EqualTo((status, verdict)));
        Assert.That(
            Fields(run.Json.GetProperty("findings")[0]),
            Is.SupersetOf(new[] { "case", "check", "verdict", "message", "detectableBias" })
        );
    }

    [Test]
    public void A_failure_exits_with_one()
    {
        // At this alpha nearly any p-value is a rejection, which is the only way to fail a sound estimator.
        using var folder = new ScratchFolder();
        var run = Run.Of(
            "check",
            "bridge",
            "--set",
            "eps=0.1",
            "--estimator",
            "crude",
            "--replications",
            "2e5",
            "--checks",
            "bias",
            "--alpha",
            "0.9999",
            "--db",
            folder.PathOf("runs.db")
        );
        Assert.That(run, Has.Property("Status").EqualTo(1).And.Property("Output").Contains("FAIL: bias"));
    }

    [Test]
    public void An_estimate_without_hits_has_the_Clopper_Pearson_interval()
    {
        var run = Run.Of("estimate", "bridge", "--set", "eps=1e-9", "--estimator", "crude", "--replications", "1e6", "--json");
        Assert.That(
            Fields(run.Json),
            Is.SupersetOf(new[] { "estimator", "estimate", "standardError", "lower", "upper", "replications", "seconds", "seed" })
        );
        Assert.That((run.Number("estimate").IsZero, run.Number("lower").IsZero), Is.EqualTo((true, true)));
        AssertClose(run.Number("upper"), 3.68887265e-6, 1e-9);
        Assert.That(run.Errors, Does.Contain("no hits"));
    }

    [Test]
    public void An_interval_for_a_probability_ends_at_one() =>
        AssertClose(
            Run.Of("estimate", "bridge", "--set", "eps=0.99", "--estimator", "splitting-cp:effort=5000", "--replications", "2", "--json")
                .Number("upper"),
            1,
            0
        );

    [Test]
    public void Estimate_says_what_auto_picked() =>
        Assert.That(
            Run.Of("estimate", "bridge", "--json").Json.GetProperty("estimator").GetString(),
            Does.Match(@"^rvr:branching=approximate,floor=0.001$")
        );

    [Test]
    public void Exact_gives_an_estimators_variance() =>
        AssertClose(
            Run.Of("exact", "bridge", "--set", "eps=0.1", "--estimator", "crude", "--json").Number("variance"),
            0.02152 * 0.97848,
            1e-14
        );

    [Test]
    public void Every_command_has_json_and_an_example([ValueSource(nameof(Commands))] string command) =>
        Assert.That(
            Run.Of(command, "--help"),
            Has.Property("Status")
                .Zero.And.Property("Output")
                .Contains("--json")
                .And.Property("Output")
                .Contains($"  rareverify {command} ")
        );

    [Test]
    public void Every_listed_model_runs_by_its_bare_name()
    {
        var names = Run.Of("list", "--json")
            .Json.GetProperty("models")
            .EnumerateArray()
            .Select(model => System.Text.RegularExpressions.Regex.Replace(model.GetProperty("name").GetString(), "[A-Z]", "3"));
        Assert.That(
            names.Except(["twenty-types"]).Select(name => Run.Of("exact", name, "--json").Number("value").ToDouble()),
            Is.Not.Empty.And.All.InRange(1e-300, 11)
        );
    }

    [TestCase("frobnicate", "unexpected argument 'frobnicate'")]
    [TestCase("exact", "Required argument missing")]
    [TestCase("exact bridge --fast", "unexpected argument '--fast'")]
    [TestCase("exact brdige", "neither a catalogue model")]
    [TestCase("exact missing.gml", "missing.gml: no such file")]
    [TestCase("exact bridge --set eps", "--set takes name=value")]
    [TestCase("exact bridge --set eps=2", "not between 0 and 1")]
    [TestCase("exact bridge --set eps=-1", "cannot be negative")]
    [TestCase("exact bridge --set eps=NaN", "not a number")]
    [TestCase("exact bridge --terminals s,x", "no node has the id or label 'x'")]
    [TestCase("exact bridge --estimator splitting-cp", "exact variance")]
    [TestCase("exact bridge --set eps=0.99 --estimator crude", "too close to 1")]
    [TestCase("exact bridge --measure mttf", "--measure is for Markov models")]
    [TestCase("exact mm1 --terminals a,b", "--terminals is for networks")]
    [TestCase("exact mm1 --measure mtbf", "no measure 'mtbf'")]
    [TestCase("exact mm1 --measure unreliability", "needs a time")]
    [TestCase("exact mm1 --time 5", "gamma takes no time")]
    [TestCase("exact mm1 --down n=1 --property S=?[n=1]", "either it or those")]
    [TestCase("exact mm1 --set N=2.5", "must be an int")]
    [TestCase("exact mm1 --set N=ten", "not a number")]
    [TestCase("exact twenty-types --max-states 1e4", "more than 10,000 states")]
    [TestCase("exact bridge --method colbourn", "no oracle 'colbourn' applies")]
    [TestCase("exact complete-99999", "limit")]
    [TestCase("exact grid-0x5", "whole number from 1")]
    [TestCase("estimate bridge --replications 0", "--replications must be a whole number")]
    [TestCase("estimate bridge --precision 5", "--precision must be a number above 0 and below 1")]
    [TestCase("estimate bridge --seconds 1 --replications 10", "only one of")]
    [TestCase("estimate bridge --seed -1", "--seed must be")]
    [TestCase("check bridge --db DB", "name an estimator")]
    [TestCase("check grid-40x40 --estimator crude --db DB", "use 'rareverify estimate'")]
    [TestCase("check bridge --estimator crude --db DB --out DB", "would replace")]
    [TestCase("verify slow --db DB", "neither a built-in suite")]
    [TestCase("report --db DB", "no runs here yet")]
    public void Bad_input_gets_one_line_and_status_two_and_writes_nothing(string arguments, string message)
    {
        using var folder = new ScratchFolder();
        var run = Run.Of([.. arguments.Split(' ').Select(argument => argument == "DB" ? folder.PathOf("runs.db") : argument), "--json"]);
        Assert.That((run.Status, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Errors.TrimEnd(), Does.StartWith("error: ").And.Contain(message).And.Not.Contain("\n"));
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.Empty);
    }

    [Test]
    public void A_name_cannot_steer_the_terminal()
    {
        using var folder = new ScratchFolder();
        Assert.That(
            Run.Of("exact", folder.Write("n.csv", "a,\e[2Jb\n"), "--terminals", "a,x").Errors,
            Does.Contain(" [2Jb").And.Not.Contain('\e')
        );
    }

    private static IEnumerable<string> Fields(JsonElement element) => element.EnumerateObject().Select(field => field.Name);

    [Test]
    public void Robustness_gives_the_fields_of_the_contract_and_status_zero_for_a_property_that_fails()
    {
        using var work = new Workspace();
        var run = work.Tool(
            "robustness",
            "two-paths",
            "--set",
            "m=10",
            "--set",
            "k=9",
            "--estimator",
            "fb",
            "--out",
            work.Folder.PathOf("r.html")
        );
        var (properties, orders) = (run.Json.GetProperty("properties"), run.Json.GetProperty("orders"));
        Assert.That(
            properties.EnumerateObject().Select(property => property.Name),
            Is.EqualTo("BRE AO BREff BNA AGEM AGEV BREEV BREffEV AOEV".Split(' '))
        );
        Assert.That(
            (
                run.Status,
                $"{properties.GetProperty("BRE").GetProperty("verdict")}",
                $"{properties.GetProperty("BRE").GetProperty("basis")}",
                $"{orders.GetProperty("mean")}",
                $"{orders.GetProperty("variance")}"
            ),
            Is.EqualTo((0, "fails", "proved", "6", "11"))
        );
        Assert.That(
            File.ReadAllText(work.Folder.PathOf("r.html")),
            Does.Contain("k &lt;= 2m - 2r = 8").And.Contain("Berry-Esseen ratio</text>")
        );
    }

    [TestCase("BRE: fails", 0)]
    [TestCase("BRE: holds", 1)]
    [TestCase("BRE: maybe", 2)]
    public void A_suite_judges_only_the_properties_that_it_expects(string expect, int status)
    {
        using var work = new Workspace();
        var suite = work.Folder.Write(
            "s.yaml",
            $"cases: [{{model: three-component, estimators: crude, checks: [robustness], expect: {{ {expect} }}}}]"
        );
        Assert.That(work.Tool("verify", suite).Status, Is.EqualTo(status));
    }
}
