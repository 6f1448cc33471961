using RareVerify.Numerics;
using RareVerify.Studies.Catalogue;
using RareVerify.Studies.Suites;

namespace RareVerify.Studies.Campaigns;

/// <summary>A run of a suite, or of one part of it, that has begun and has not been judged yet.</summary>
/// <param name="Header">The run.</param>
/// <param name="Source">How to read its suite again.</param>
/// <param name="Part">Null for the whole.</param>
internal sealed record Campaign(RunHeader Header, SuiteSource Source, Shard? Part)
{
    /// <summary>The arguments that ask for its run again, from the same folder.</summary>
    public IEnumerable<string> Arguments() =>
        [
            "verify",
            Source.Suite.StartsWith('-') ? "./" + Source.Suite : Source.Suite,
            "--seed",
            Figure.Plain(Header.Seed),
            "--alpha",
            Figure.Plain(Header.Alpha),
            .. Header.MaxStates is int states ? new[] { "--max-states", Figure.Plain(states) } : [],
            .. Source.Demands?.Arguments() ?? [],
            .. Source.Plugins.Select(file => $"--plugin={file}"),
        ];

    /// <summary>The places in the suite of the cases that it has to do.</summary>
    public IEnumerable<int> Cases() => Enumerable.Range(0, Header.CaseNames.Count).Where(index => Part?.Holds(index) != false);
}

/// <summary>A suite and its plug-ins as the user named them, and the folder from which.</summary>
internal sealed record SuiteSource(string Suite, IReadOnlyList<string> Plugins, string Folder)
{
    /// <summary>What the command line asks of every case.</summary>
    public SuiteDemands? Demands { get; init; }

    public Suite Load()
    {
        string Here(string path) => Folder == Environment.CurrentDirectory ? path : Path.Combine(Folder, path);
        EstimatorCatalogue plugins = new();
        foreach (string file in Plugins)
            plugins.Load(Here(file));
        return Suites.Suite.Load(Suites.Suite.IsBuiltIn(Suite) ? Suite : Here(Suite), plugins, Demands);
    }
}
