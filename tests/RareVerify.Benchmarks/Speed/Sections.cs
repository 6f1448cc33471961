namespace RareVerify.Benchmarks.Speed;

/// <summary>The tables of docs/performance.md, and that of docs/other-tools.md, each under the heading that it has there.</summary>
internal static class Sections
{
    private static readonly (string Name, string Heading, Action<Table> Fill, string[] Columns)[] All =
    [
        ("c", "Beside C", BesideC.Estimators, Table.ComparisonColumns),
        ("cascade", "A chain too large to list", BesideC.Cascade, Table.ComparisonColumns),
        ("chains", "Large chains", LargeChains.Fill, ["Model and measure", "Method", "States", "Seconds", "MB"]),
        ("scaling", "At ten times the size", Scaling.Fill, ["Work", "Size", "Seconds", "MB"]),
        ("reading", "Reading a million links", Reading.Fill, ["Format", "File, MB", "Seconds", "MB"]),
        ("report", "A report of 2,000 cases", LargeReport.Fill, Table.ComparisonColumns),
        ("peers", "Speed beside other tools", BesidePeers.Fill, Table.ComparisonColumns),
    ];

    public static string[] Names { get; } = [.. All.Select(section => section.Name)];

    /// <returns>Whether every target is met.</returns>
    public static bool Print(string[] names)
    {
        var meetsTargets = true;
        foreach (var section in All.Where(section => names.Contains(section.Name)))
        {
            Console.WriteLine($"## {section.Heading}\n");
            var table = new Table(Console.Out, section.Columns);
            section.Fill(table);
            meetsTargets &= table.MeetsTargets;
            Console.WriteLine();
        }

        return meetsTargets;
    }
}
