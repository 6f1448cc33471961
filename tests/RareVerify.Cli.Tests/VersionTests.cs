using System.Diagnostics;
using RareVerify.Studies.Suites;

namespace RareVerify.Cli.Tests;

public class VersionTests
{
    // In this process, --version would describe the test host.
    [Test]
    public void The_tool_prints_the_version_that_runs_are_stored_under()
    {
        using var tool = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, "--version"]) { RedirectStandardOutput = true }
        );
        Assert.That(tool.StandardOutput.ReadToEnd().Trim(), Is.EqualTo(SuiteRunner.ToolVersion));
    }

    [Test]
    public void The_version_names_the_commit()
    {
        if (!Path.Exists(Repository.PathOf(".git")))
            Assert.Ignore("A plain copy of the files has no commit.");
        Assert.That(SuiteRunner.ToolVersion, Does.Match(@"^\d+\.\d+\.\d+\+[0-9a-f]{40}$"));
    }
}
