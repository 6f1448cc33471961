using RareVerify.Reports.Store;
using RareVerify.Studies.Results;

namespace RareVerify.NUnit;

/// <summary>Gathers the results of one test process in one stored run for each seed, so that two test runs can be compared.</summary>
internal static class TestStore
{
    private const string Variable = "RAREVERIFY_DB";

    private static readonly Dictionary<(string Path, ulong Seed), long> Runs = [];

    /// <param name="database">Null for the one that the variable names, if it is set.</param>
    /// <param name="result">One test's run.</param>
    public static void Add(string? database, RunResult result)
    {
        if ((database ?? Environment.GetEnvironmentVariable(Variable)) is not { Length: > 0 } path)
            return;

        lock (Runs)
        {
            (string, ulong) key = (Path.GetFullPath(path), result.Seed);
            if (Runs.TryGetValue(key, out long run) && File.Exists(path))
                new RunStore(path).Extend(run, result);
            else
                Runs[key] = new RunStore(path).Save(result with { Name = "dotnet test" });
        }
    }
}
