using RareVerify.Numerics;
using RareVerify.Specimens;

namespace RareVerify.Cli.Tests;

/// <summary>Programs as they are: their own output, their own children, and any model.</summary>
[Platform(Exclude = "Win")]
public class ProgramTests
{
    // A normal estimate of 1 with a standard error of 0.1, from a generator that gives the same numbers in every awk.
    private const string Normal =
        "function u() { s = s * 16807 % 2147483647; return s / 2147483647 } "
        + "function e() { return 1 + 0.1 * sqrt(-2 * log(u())) * cos(6.283185307 * u()) }";

    private Workspace _work;

    [SetUp]
    public void Open() => _work = new();

    [TearDown]
    public void Close() => _work.Dispose();

    [TestCase(0.196, "0.95", "pass")]
    [TestCase(0.1645, "90%", "pass")]
    [TestCase(0.1, "0.95", "fail")]
    public void Runs_are_judged_at_the_confidence_that_they_claim(double half, string confidence, string coverage)
    {
        var command = Awk($"for (i = 0; i < {{n}}; i++) print e(), {Figure.Plain(half)}");
        var run = Check(command, "--columns", "estimate,halfwidth", "--confidence", confidence, "--replications", "1000");
        Assert.That((run.Finding("bias").Verdict, run.Finding("coverage").Verdict), Is.EqualTo(("pass", coverage)), run.Output);
    }

    [Test]
    [Category("Long")]
    public void A_pattern_takes_the_last_match_and_gives_the_same_on_any_number_of_threads()
    {
        var command = Awk("""print "Result: 5 +- 1, so far"; printf "Result: \033[1m%g\033[0m +- 0.1.\r\nBye\n", e()""");
        const string pattern = @"Result: (?P<estimate>\S+) \+- (?<error>\S+)";
        var runs = Enumerable
            .Range(1, 2)
            .Select(threads => Check(command, "--pattern", pattern, "--replications", "200", "--threads", $"{threads}"))
            .ToArray();
        Assert.That(runs[0].Status, Is.Zero, runs[0].Output);
        Assert.That($"{runs[0].Json.GetProperty("findings")}", Is.EqualTo($"{runs[1].Json.GetProperty("findings")}"));
    }

    [Test]
    public void Output_with_no_match_fails_with_its_end() =>
        Assert.That(
            Check("seq 100000; echo out of licences", "--pattern", @"Result: (?<estimate>\S+)").Finding("run").Message,
            Does.Contain("matches nothing").And.Contain("99999 / 100000 / out of licences")
        );

    [TestCase("--columns", "estimate,lower", "lower and upper go together")]
    [TestCase("--columns", "mean,error", "'mean' is no name for a column")]
    [TestCase("--pattern", @"(\S+)", "needs a named group")]
    [TestCase("--pattern", @"(?<estimate>\S+", "no regular expression")]
    [TestCase("--confidence", "95", "such as 0.9 or 90%")]
    public void A_bad_format_is_refused(string option, string value, string cause) =>
        Assert.That(Check("true", option, value), Has.Property("Status").EqualTo(2).And.Property("Errors").Contains(cause));

    [Test]
    public void Whole_runs_are_not_set_against_one_crude_replication([Values] bool areRuns)
    {
        var lines = Workspace.Exponentials(2000).Select(value => areRuns ? $"{0.02152 * value} 0.02" : $"{0.02152 * value}");
        string[] columns = areRuns ? ["--columns", "estimate,error"] : [];
        var run = _work.Tool(
            ["check", "bridge", "--set", "eps=0.1", "--samples", _work.Folder.Write("v.txt", string.Join('\n', lines)), .. columns]
        );
        Assert.That(run.Json.GetProperty("cases")[0].TryGetProperty("varianceRatio", out _), Is.EqualTo(!areRuns));
    }

    [Test]
    public void Bare_values_with_a_ratios_bias_are_pointed_to_columns()
    {
        var command = Awk("for (i = 0; i < {n}; i++) print e() + 0.007");
        var bare = Check(command, "--replications", "2e4");
        Assert.That(bare, Has.Property("Status").EqualTo(1).And.Property("Output").Contains("--columns"));
        Assert.That(Check(command, "--replications", "2e4", "--columns", "estimate").Status, Is.Zero);
    }

    // With SIGPIPE ignored, the loop would go on for ever.
    [TestCase("while :; do echo 1; done | head -n {n}; echo '# done!'")]
    [TestCase("yes 1 | head -n {n} | awk '{ print \"run \" NR \": \" $1 }'")]
    [TestCase("(sleep 0.2; yes 1 | head -n {n}) &")]
    public void Shell_habits_work(string command) =>
        Assert.That(Check(command, "--replications", "50", "--timeout", "10"), Has.Property("Status").Zero);

    [TestCase("exit 3", "status 3")]
    [TestCase("sh -c 'kill -SEGV $$'", "status 139")]
    [TestCase("yes 1 | head -n {n}", null)]
    [Platform("Linux")]
    public void A_child_that_lives_on_hides_no_crash_and_is_ended(string ending, string cause)
    {
        var file = _work.Folder.PathOf("child");
        var run = Check($"sh -c 'sleep 600 & echo $! > {file}'; {ending}", "--replications", "50");
        Assert.That(run.Output, cause is null ? Does.Contain("PASS") : Does.Contain($"it ended with {cause}"));

        // An ended process is gone, or waits for its parent to be told.
        var commandLine = $"/proc/{File.ReadAllText(file).Trim()}/cmdline";
        Assert.That(() => File.Exists(commandLine) ? File.ReadAllText(commandLine) : "", Is.Empty.After(10_000, 20));
    }

    [Test]
    public void A_program_is_handed_the_model_at_each_eps_unless_a_constant_has_the_name()
    {
        var log = _work.Folder.PathOf("log");
        var command = $"sed -n 2p {{model}} >> {log}; head -c 18 {{problem}} >> {log}; yes 1e-9 | head -n {{n}}";
        _work.Tool("robustness", "bridge", "--command", command, "--values", "1e-2,1e-4", "--replications", "10");
        Assert.That(File.ReadAllText(log), Does.StartWith("s,a,0.01,1,0\n{\"kind\": \"network\"s,a,1e-4,1,0\n"));
        Assert.That(Check("yes {model} | head -n {n}", "--set", "model=1", "--replications", "10").Status, Is.Zero);
    }

    [Test]
    public void An_export_goes_to_the_terminal_or_to_a_file_of_its_extension()
    {
        Assert.That(Run.Of("export", "mm1", "--json").Json.GetProperty("states").GetArrayLength(), Is.EqualTo(11));
        var file = _work.Folder.PathOf("b.graphml");
        Assert.That(Run.Of("export", "bridge", "--set", "eps=0.1", "--out", file).Status, Is.Zero);
        AssertClose(Run.Of("exact", file, "--json").Number("value"), 0.02152, 1e-12);
        Assert.That(Run.Of("export", "mm1", "--as", "csv").Errors, Does.Contain("written as json or prism"));
    }

    [TestCase("networks", "last-link", "links", 2)]
    [TestCase("chains", "last-step", "states", 4)]
    public void A_hunt_leaves_the_smallest_failure_and_a_command_that_repeats_it(string family, string fault, string part, int most)
    {
        var plugin = typeof(Specimen).Assembly.Location;
        var run = _work.Tool("hunt", family, "--plugin", plugin, "--estimator", fault, "--checks", "bias");
        Assert.That(run.Status, Is.EqualTo(1), run.Errors);
        Assert.That(run.Json.GetProperty("smallest").GetProperty(part).GetInt32(), Is.AtMost(most));
        var found = run.Json.GetProperty("cases")[0];
        var again = _work.Tool([.. found.GetProperty("command").GetString().Split(' ').Skip(1)]);
        Assert.That(again.Status, Is.EqualTo(1), again.Errors);
        Assert.That($"{again.Json.GetProperty("cases")[0].GetProperty("estimate")}", Is.EqualTo($"{found.GetProperty("estimate")}"));
    }

    [Test]
    public void A_hunt_names_a_model_on_which_nothing_scores()
    {
        var run = _work.Tool("hunt", "networks", "--command", "yes 0 | head -n {n} # {problem}", "--models", "3");
        Assert.That(run.Json.GetProperty("headline").GetString(), Does.StartWith("INCONCLUSIVE").And.Contain("never scores on"));
    }

    [TestCase("Submitted batch job 17", "17")]
    [TestCase("Submitted batch job 17 on cluster far2", "--clusters=far2 17")]
    [TestCase("17;far2", "--clusters=far2 17")]
    public void A_job_is_cancelled_on_the_cluster_that_took_it(string receipt, string arguments) =>
        Assert.That(string.Join(' ', SlurmJob.CancelArguments(receipt)), Is.EqualTo(arguments));

    [Test]
    public void A_read_only_database_of_the_first_release_is_reported_from_and_left_alone()
    {
        var (original, database) = (Repository.PathOf("tests/RareVerify.Cli.Tests/Released/0.1.0/runs.db"), _work.Folder.PathOf("runs.db"));
        File.Copy(original, database);
        File.SetAttributes(database, FileAttributes.ReadOnly);
        Assert.That(_work.Tool("report", "1").Status, Is.Zero);
        Assert.That(_work.Tool("check", "bridge", "--estimator", "crude").Errors, Does.Contain("read-only"));
        Assert.That(File.ReadAllBytes(database), Is.EqualTo(File.ReadAllBytes(original)));
    }

    private static string Awk(string body) => $"awk -v s={{seed}} '{Normal} BEGIN {{ {body} }}'";

    private Run Check(string command, params string[] more) => _work.Tool(["check", "--expected", "1", "--command", command, .. more]);
}
