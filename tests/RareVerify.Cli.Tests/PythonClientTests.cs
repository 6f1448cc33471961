using System.ComponentModel;
using System.Diagnostics;

namespace RareVerify.Cli.Tests;

public class PythonClientTests
{
    [Test]
    [Platform(Exclude = "Win")]
    public void Its_own_tests_pass()
    {
        var start = new ProcessStartInfo("python3", ["-B", "-m", "unittest", "discover", "--start-directory", "tests"])
        {
            WorkingDirectory = Repository.PathOf("python"),
            RedirectStandardError = true,
            Environment = { ["RAREVERIFY_TOOL"] = Path.ChangeExtension(typeof(Tool).Assembly.Location, null) },
        };
        try
        {
            using var python = Process.Start(start);
            var said = python.StandardError.ReadToEnd();
            python.WaitForExit();
            Assert.That(python.ExitCode, Is.Zero, said);
            Assert.That(said, Does.Match(@"Ran \d\d tests"));
        }
        catch (Win32Exception)
        {
            Assert.Ignore("This needs python3.");
        }
    }
}
