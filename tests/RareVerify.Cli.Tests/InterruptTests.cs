using System.Diagnostics;

namespace RareVerify.Cli.Tests;

public class InterruptTests
{
    // A shell starts background jobs with SIGINT ignored, and children inherit that. SIGTERM takes the same path as Ctrl-C.
    [Test]
    [Platform(Exclude = "Win")]
    public async Task A_signal_stops_a_run_cleanly_and_stores_nothing()
    {
        using var folder = new ScratchFolder();
        string[] arguments = [typeof(Tool).Assembly.Location, "check", "bridge", "--estimator", "crude", "--replications", "1e12"];
        using var tool = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder.Root, RedirectStandardError = true }
        );
        Assert.That(await tool.StandardError.ReadLineAsync(), Does.StartWith("running bridge"));
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {tool.Id}"]);

        Assert.That(await tool.StandardError.ReadToEndAsync(), Is.EqualTo("Stopped before the end; the unfinished work was not stored.\n"));
        await tool.WaitForExitAsync();
        Assert.That(tool.ExitCode, Is.EqualTo(130));
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.Empty);
    }
}
