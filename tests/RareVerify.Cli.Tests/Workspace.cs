using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Cli.Tests;

/// <summary>A folder with a database, in which to run the tool.</summary>
internal sealed class Workspace : IDisposable
{
    public ScratchFolder Folder { get; } = new();

    public static IEnumerable<WideDouble> Exponentials(int count, ulong seed = 1)
    {
        var random = StreamKey.FromSeed(seed).Stream();
        return [.. Enumerable.Range(0, count).Select(_ => (WideDouble)random.Exponential())];
    }

    public Run Tool(params string[] arguments) => Run.Of([.. arguments, "--db", Folder.PathOf("runs.db"), "--json"]);

    /// <summary>Checks these values as a file.</summary>
    public Run Check(IEnumerable<WideDouble> values, string expected = "1", params string[] more) =>
        Tool([
            "check",
            "--samples",
            Folder.Write("samples.txt", string.Join('\n', values.Select(value => Figure.Plain(value.ToDouble())))),
            "--expected",
            expected,
            .. more,
        ]);

    public void Dispose() => Folder.Dispose();
}
