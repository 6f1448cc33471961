using System.Diagnostics;

namespace RareVerify.Cli.Tests.Manual;

/// <summary>A scratch folder that looks like the root of a clone to the manual's examples, and a shell in which to run them.</summary>
internal sealed class Clone : IDisposable
{
    private readonly ScratchFolder _folder = new();

    // Links and not copies, since the samples hold build output. Deleting the folder leaves their targets alone.
    public Clone()
    {
        foreach (var name in new[] { "samples", "reference-data" })
            Directory.CreateSymbolicLink(_folder.PathOf(name), Repository.PathOf(name));
    }

    public string Write(string name, string text) => _folder.Write(name, text);

    /// <summary>Gives standard output and error as one text, in the order in which a terminal would show them.</summary>
    public (int Status, string Printed) Run(string command)
    {
        var script = $"exec 2>&1; rareverify() {{ \"$RAREVERIFY_TOOL\" \"$@\"; }}; {command}";
        var start = new ProcessStartInfo("sh", ["-c", script])
        {
            WorkingDirectory = _folder.Root,
            RedirectStandardOutput = true,
            Environment =
            {
                ["RAREVERIFY_TOOL"] = Path.ChangeExtension(typeof(Tool).Assembly.Location, null),
                ["PYTHONPATH"] = Repository.PathOf("python"),
                ["PYTHONDONTWRITEBYTECODE"] = "1",
            },
        };
        start.Environment.Remove("RAREVERIFY_DB");
        using var shell = Process.Start(start);
        var printed = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        return (shell.ExitCode, printed);
    }

    public void IgnoreTestWithoutPython()
    {
        if (Run("command -v python3").Status != 0)
            Assert.Ignore("This example needs python3.");
    }

    public void Dispose() => _folder.Dispose();
}
