using System.Diagnostics;

namespace RareVerify.Cli.Tests;

/// <summary>Runs that are broken off or cut into parts end with the findings of an unbroken one.</summary>
[Platform(Exclude = "Win")]
public class CampaignTests
{
    // The third case does what the file "once" says, the first time.
    private const string Suite = """
        cases:
          - { model: bridge, set: { eps: 0.1 }, estimators: [crude, merge], replications: 1e5 }
          - { expected: 1, command: "if test -e once; then mv once done; . ./done; fi; yes 1 | head -n {n}", checks: [bias], replications: 1000 }
          - { model: group-repair, estimators: [bfb], checks: [variance, robustness], expect: { variance: fail }, values: [0.1, 0.01], require: none, replications: 1000 }
          - { model: bridge, set: { eps: 1e-200 }, estimators: [zva], exhaustive: true }
        """;

    private static readonly Lazy<string> Unbroken = new(() =>
    {
        using var folder = Prepared();
        return Findings(Start(folder, "verify", "suite.yaml", "--seed", "7"));
    });

    [TestCase("kill -9 $PPID", 137)]
    [TestCase("kill -TERM $PPID; sleep 20", 130)]
    [Category("Long")]
    public void A_killed_run_goes_on_from_its_finished_cases(string blow, int status)
    {
        using var folder = Prepared();
        folder.Write("once", blow);
        Assert.That(Start(folder, "verify", "suite.yaml", "--seed", "7").Status, Is.EqualTo(status));
        Assert.That(Start(folder, "runs").Json.GetProperty("unjudged")[0].GetProperty("finished").GetInt32(), Is.EqualTo(2));
        Assert.That(Start(folder, "verify", "--resume", "--seed", "8").Errors, Does.Contain("the seeds are 7 and 8"));

        // From another folder, too.
        var resumed = Run.Of("verify", "--resume", "--db", folder.PathOf("reports/rareverify.db"), "--json");
        Assert.That(Findings(resumed), Is.EqualTo(Unbroken.Value));
        Assert.That(resumed.Errors, Does.Not.Contain("eps=0.1 crude"));
        Assert.That(Start(folder, "verify", "--resume").Errors, Does.Contain("no unfinished run"));
    }

    [Test]
    [Category("Long")]
    public void A_run_whose_report_could_not_be_written_is_stored_once()
    {
        using var folder = Prepared();
        folder.Write("once", "mkdir reports/rareverify-1.html");
        var broken = Start(folder, "verify", "suite.yaml", "--seed", "7");
        Assert.That((broken.Status, broken.Errors.Contains("5 of 5 cases are stored")), Is.EqualTo((2, true)), broken.Errors);
        Directory.Delete(folder.PathOf("reports/rareverify-1.html"));
        Assert.That(Findings(Start(folder, "verify", "--resume")), Is.EqualTo(Unbroken.Value));
        Assert.That(Start(folder, "runs").Json.GetProperty("runs").GetArrayLength(), Is.EqualTo(1));
    }

    // A limit on the size of files stands in for a full disk.
    [Test]
    [Category("Long")]
    public void A_run_whose_database_cannot_grow_goes_on_once_it_can()
    {
        using var folder = Prepared();
        var full = Shell(
            folder,
            $"trap '' XFSZ; ulimit -f 180; DOTNET_EnableWriteXorExecute=0 exec dotnet \"$0\" verify suite.yaml --seed 7"
        );
        Assert.That((full.Status, full.Errors.Contains("verify --resume")), Is.EqualTo((2, true)), full.Errors);
        Assert.That(Findings(Start(folder, "verify", "--resume")), Is.EqualTo(Unbroken.Value));
    }

    [Test]
    [Category("Long")]
    public void Parts_merge_into_the_unbroken_run_and_only_whole()
    {
        using var folder = Prepared();
        Run Part(string part, string file, string seed = "7") =>
            Start(folder, "verify", "suite.yaml", "--shard", part, "--db", file, "--seed", seed);
        Run Merge(params string[] files) => Run.Of(["merge", .. files.Select(folder.PathOf), "--db", folder.PathOf("whole.db"), "--json"]);

        // Two processes write to one file.
        Parallel.Invoke(() => Part("1/3", "a.db"), () => Part("2/3", "a.db"));
        folder.Write("once", "kill -9 $PPID");
        Part("3/3", "b.db");
        Part("1/3", "other.db", seed: "8");
        Assert.That(Merge("a.db").Errors, Does.Contain("missing: 3/3"));
        Assert.That(Merge("a.db", "b.db").Errors, Does.Contain("part 3/3 lacks 1 case"));
        Assert.That(Start(folder, "verify", "--resume", "--db", "b.db").Status, Is.Zero);
        Assert.That(Merge("a.db", "b.db", "other.db").Errors, Does.Contain("different runs: the seeds are 7 and 8"));
        Assert.That(File.Exists(folder.PathOf("whole.db")), Is.False);
        Assert.That(Findings(Merge("b.db", "a.db", "b.db")), Is.EqualTo(Unbroken.Value));
    }

    [Test]
    public void Tasks_that_always_fail_are_given_up_after_three_submissions()
    {
        using var folder = Prepared();
        folder.Write("sbatch", "#!/bin/sh\necho \"$@\" >> calls; echo Submitted batch job 1; exit 1");
        var run = Shell(folder, "chmod +x sbatch; PATH=$PWD:$PATH exec dotnet \"$0\" verify suite.yaml --slurm 4 -- --time=5");
        Assert.That((run.Status, run.Errors.Contains("tasks 1-4 failed 3 times")), Is.EqualTo((2, true)), run.Errors);
        Assert.That(File.ReadAllLines(folder.PathOf("calls")), Has.Length.EqualTo(3).And.All.Match("--time=5 .*--array=1-4 --wait"));
    }

    [Test]
    public void A_damaged_database_is_refused_and_left_untouched(
        [Values("verify", "runs", "report")] string command,
        [Values] bool isCutShort
    )
    {
        using var folder = new ScratchFolder();
        var bytes = File.ReadAllBytes(Repository.PathOf("tests/RareVerify.Reports.Tests/Store/version-1.db"));
        bytes = isCutShort ? bytes[..^20] : [.. bytes[..^4096], .. Enumerable.Repeat((byte)0x55, 4096)];
        File.WriteAllBytes(folder.PathOf("runs.db"), bytes);
        var run = Run.Of(command, "--db", folder.PathOf("runs.db"));
        Assert.That((run.Status, run.Errors.Contains("runs.db")), Is.EqualTo((2, true)), run.Errors);
        Assert.That(Directory.GetFiles(folder.Root).Select(File.ReadAllBytes), Is.EqualTo(new[] { bytes }));
    }

    [Test]
    public void A_sample_file_that_has_changed_makes_another_run()
    {
        using var folder = new ScratchFolder();
        var suite = folder.Write("s.yaml", "cases: [{ expected: 1, samples: x.txt }]");
        foreach (var part in new[] { 1, 2 })
        {
            folder.Write("x.txt", $"{part}.0\n{part}.0\n");
            Run.Of("verify", suite, "--shard", $"{part}/2", "--db", folder.PathOf($"{part}.db"));
        }

        Assert.That(
            Run.Of("merge", folder.PathOf("1.db"), folder.PathOf("2.db"), "--db", folder.PathOf("all.db")).Errors,
            Does.Contain("different runs")
        );
    }

    private static ScratchFolder Prepared()
    {
        var folder = new ScratchFolder();
        folder.Write("suite.yaml", Suite);
        return folder;
    }

    private static string Findings(Run run)
    {
        Assert.That(run.Status, Is.Zero, run.Errors + run.Output);
        return run.Json.GetProperty("findings").GetRawText();
    }

    private static Run Start(ScratchFolder folder, params string[] arguments) =>
        Shell(folder, "exec dotnet \"$0\" \"$@\" --json", arguments);

    private static Run Shell(ScratchFolder folder, string script, params string[] arguments)
    {
        using var tool = Process.Start(
            new ProcessStartInfo("sh", ["-c", script, typeof(Tool).Assembly.Location, .. arguments])
            {
                WorkingDirectory = folder.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        var (output, errors) = (tool.StandardOutput.ReadToEndAsync(), tool.StandardError.ReadToEndAsync());
        tool.WaitForExit();
        return new(tool.ExitCode, output.Result, errors.Result);
    }
}
