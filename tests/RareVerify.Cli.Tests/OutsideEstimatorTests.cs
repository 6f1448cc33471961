using System.Xml.Linq;
using RareVerify.Numerics;
using static RareVerify.Cli.Tests.Workspace;

namespace RareVerify.Cli.Tests;

public class OutsideEstimatorTests
{
    private const string Exponential =
        "awk 'BEGIN { srand({seed}); for (i = 0; i < {n}; i++) print -log(1 - rand() * 0.999999999) * {mean} }'";

    private static readonly string Plugin = Repository.PathOf("samples/plugin/bin/MyEstimators.dll");

    private Workspace _work;

    [SetUp]
    public void Open() => _work = new();

    [TearDown]
    public void Close() => _work.Dispose();

    [Test]
    [Category("Long")]
    public void A_sound_file_passes_and_two_percent_either_way_fails(
        [Values("1e-9", "1e-200")] string scale,
        [Values(1, 1.02, 0.98)] double factor
    )
    {
        var run = _work.Check(Exponentials(200_000).Select(value => value * WideDouble.Parse(scale) * factor), scale);
        Assert.That((run.Status, run.Finding("bias").Verdict), Is.EqualTo(factor == 1 ? (0, "pass") : (1, "fail")), run.Output);
    }

    [Test]
    public void No_hits_or_two_are_inconclusive([Values(0, 2)] int hits, [Values(1e-4, 1e-9, 1)] double hit) =>
        Assert.That(
            _work
                .Check(Enumerable.Range(0, 200_000).Select(index => (WideDouble)(index % 77_777 == 70_000 && hits > 0 ? hit : 0)), "1e-9")
                .Status,
            Is.EqualTo(3)
        );

    [Test]
    public void A_repeated_block_fails_although_its_mean_is_right()
    {
        var block = Exponentials(1000).ToArray();
        var mean = WideDouble.Sum(block) / block.Length;
        var run = _work.Check(Enumerable.Repeat(block.Select(value => value / mean), 200).SelectMany(values => values));
        Assert.That((run.Status, run.Finding("bias").Verdict), Is.EqualTo((1, "pass")));
        Assert.That(run.Finding("independence").Message, Does.Contain("From replication 1,001 on"));
    }

    [Test]
    public void A_file_too_short_for_coverage_skips_it_and_still_passes()
    {
        var run = _work.Check(Exponentials(2000));
        Assert.That(run.Status, Is.Zero);
        Assert.That(
            run.Json.GetProperty("skipped").EnumerateArray().Select(skipped => skipped.GetProperty("check").GetString()),
            Is.EqualTo(new[] { "coverage", "schruben", "variance" })
        );
    }

    [TestCase("1.23", 3)]
    [TestCase("1.230000", 1)]
    [TestCase("1.2344", 0)]
    public void A_miss_within_the_rounding_of_the_expected_value_is_no_failure(string expected, int status) =>
        Assert.That(_work.Check(Exponentials(20_000).Select(value => 1.2244 + (0.01 * value)), expected).Status, Is.EqualTo(status));

    [Test]
    public void A_program_gets_its_seed_count_and_constants_and_its_run_repeats()
    {
        var run = _work.Tool("check", "--expected", "2e-9", "--set", "mean=2e-9", "--command", Exponential);
        Assert.That((run.Status, run.Errors.Contains("warning", StringComparison.Ordinal)), Is.EqualTo((0, false)), run.Output);
        Assert.That(run.Finding("independence").Message, Does.Contain("The same seed repeats"));
    }

    [Test]
    public void A_constant_that_the_model_file_sets_is_filled_in()
    {
        var model = _work.Folder.Write(
            "m.prism",
            "dtmc const double p = 1/4; module m x : [0..2]; [] x=0 -> p : (x'=1) + 1-p : (x'=2); endmodule label \"down\" = x=1;"
        );
        Assert.That(_work.Tool("check", model, "--command", "yes {p}", "--replications", "100").Status, Is.Zero);
    }

    [TestCase("echo 1; echo 'no such state' >&2; exit 4", "status 4 after 1 value", "no such state")]
    [TestCase("seq 3; echo nan; echo 'overflow in step' >&2", "line 4 of its output, 'nan'", "overflow in step")]
    [TestCase("echo Starting; seq {n}", "line 1 of its output, 'Starting'", "is empty")]
    [TestCase("seq 5 # {n}", "5 values, and not 1,000", "seq 5 # 1000")]
    [TestCase("seq 0 {n}", "more than the 1,000 values asked for", "line 1,001")]
    [TestCase("seq 2; echo 'waiting for lock' >&2; sleep 100", "hung after 2 values", "waiting for lock")]
    [TestCase("yes ''", "hung after 0 values", "--timeout")]
    public void A_program_that_breaks_down_fails_with_its_line_and_standard_error(string command, string cause, string quoted)
    {
        var run = _work.Tool(
            "check",
            "bridge",
            "--command",
            command,
            "--replications",
            "1000",
            "--timeout",
            cause.StartsWith("hung", StringComparison.Ordinal) ? "2" : "60"
        );
        Assert.That(run.Status, Is.EqualTo(1));
        Assert.That(run.Finding("run").Message, Does.Contain(cause).And.Contain(quoted));
        Assert.That(_work.Tool("report").Status, Is.Zero);
    }

    [TestCase("srand(7) # {seed}", "Another seed gave the same")]
    [TestCase("srand('$$' + {seed} % 1000)", "The same seed gave different")]
    public void A_program_that_mishandles_its_seed_fails(string seeding, string message)
    {
        var command = Exponential.Replace("srand({seed});", seeding + "\n").Replace("{mean}", "1");
        Assert.That(
            _work.Tool("check", "--expected", "1", "--command", command, "--replications", "5000").Finding("independence").Message,
            Does.Contain(message)
        );
    }

    [TestCase("bridge --command no-such-program-here", "could not be started")]
    [TestCase("bridge --samples missing.txt", "missing.txt: no such file")]
    [TestCase("bridge --expected 1 --command true", "either it or those")]
    [TestCase("--command true", "give a MODEL")]
    [TestCase("--expected one --command true", "must be a number")]
    [TestCase("--expected 1 --estimator crude", "no estimator 'crude' for a stated value")]
    [TestCase("bridge --command true --estimator crude", "only one of")]
    [TestCase("bridge --command true --exhaustive", "not a command or a file")]
    [TestCase("bridge --estimator creation --exhaustive", "continuous draw")]
    [TestCase("md1 --estimator crude --exhaustive", "continuous draw")]
    [TestCase("bridge --plugin missing.dll --estimator x", "missing.dll: no such file")]
    [TestCase("bridge --plugin README --estimator x", "not a .NET assembly")]
    [TestCase("bridge --plugin PLUGIN --estimator tilt", "there are draft, tilted")]
    [TestCase("bridge --plugin PLUGIN --estimator tilted:rho=1", "no option 'rho'; it takes chance")]
    [TestCase("mm1 --plugin PLUGIN --estimator tilted", "is not for the measure gamma")]
    public void Bad_input_is_refused(string arguments, string message)
    {
        var run = _work.Tool([
            "check",
            .. arguments
                .Split(' ')
                .Select(word =>
                    word == "PLUGIN" ? Plugin
                    : word == "README" ? Repository.PathOf("README.md")
                    : word
                ),
        ]);
        Assert.That((run.Status, File.Exists(_work.Folder.PathOf("runs.db"))), Is.EqualTo((2, false)));
        Assert.That(run.Errors, Does.Contain(message.Replace("draft, tilted", "even-jumps, draft, tilted")));
    }

    [Test]
    public void A_plug_in_serves_every_command()
    {
        Assert.That(Run.Of("list", "--plugin", Plugin).Output, Does.Contain("even-jumps").And.Contain("tilted"));
        Assert.That(
            Run.Of("estimate", "bridge", "--plugin", Plugin, "--estimator", "tilted", "--json").Json.GetProperty("estimator").GetString(),
            Is.EqualTo("tilted:chance=0.3")
        );

        // With one failure and one repair in each state, even jumps are failure biasing at one half.
        AssertClose(
            Run.Of("exact", "three-component", "--plugin", Plugin, "--estimator", "even-jumps", "--json").Number("variance"),
            Run.Of("exact", "three-component", "--estimator", "fb", "--json").Number("variance"),
            1e-12
        );
    }

    [Test]
    public void A_suite_runs_programs_and_files_from_its_own_folder_and_goes_on_after_a_crash()
    {
        _work.Folder.Write("inner/values.csv", "y\n" + string.Join('\n', Exponentials(3000)));
        var suite = _work.Folder.Write(
            "inner/s.yaml",
            "cases: [{expected: 1, command: [exit 9, tail -n +2 values.csv], samples: values.csv}]"
        );
        var run = _work.Tool("verify", suite, "--junit", _work.Folder.PathOf("out.xml"));
        Assert.That(
            run.Json.GetProperty("cases").EnumerateArray().Select(one => one.GetProperty("verdict").GetString()),
            Is.EqualTo(new[] { "fail", "pass", "pass" })
        );

        var junit = XDocument.Load(_work.Folder.PathOf("out.xml")).Root;
        Assert.That(
            ((int)junit.Attribute("tests"), (int)junit.Attribute("failures"), (int)junit.Attribute("skipped")),
            Is.EqualTo((13, 1, 6))
        );
        Assert.That((string)junit.Descendants("failure").Single().Attribute("message"), Does.Contain("status 9"));
    }
}
