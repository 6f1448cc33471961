using System.Text.RegularExpressions;

namespace RareVerify.Cli.Tests.Released;

/// <summary>A scratch copy of what version 0.1.0 wrote, in which to run today's tool.</summary>
internal sealed class ReleasedFiles : IDisposable
{
    private static readonly string Releases = Repository.PathOf("tests/RareVerify.Cli.Tests/Released");
    private readonly ScratchFolder _copy = new();

    public ReleasedFiles()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Releases, "0.1.0")))
            File.Copy(file, PathOf(Path.GetFileName(file)));
    }

    /// <summary>The rows of a version's table, without the header.</summary>
    public static IEnumerable<string[]> Rows(string table, string version = "0.1.0") =>
        File.ReadLines(Path.Combine(Releases, version, table)).Skip(1).Select(line => line.Split('\t'));

    public string PathOf(string name) => _copy.PathOf(name);

    /// <summary>Runs a command line with --json. In it, @/ stands for the copy.</summary>
    public Run Tool(string command)
    {
        var words = Regex
            .Matches(command, @"'[^']*'|\S+")
            .Select(word => word.Value.Trim('\'').Replace("samples/", Repository.PathOf("samples/")).Replace("@/", _copy.Root + "/"));
        return Run.Of([.. words, "--json"]);
    }

    public void Dispose() => _copy.Dispose();
}
