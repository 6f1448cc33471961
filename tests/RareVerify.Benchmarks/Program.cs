using System.Globalization;
using RareVerify.Benchmarks;
using RareVerify.Benchmarks.Speed;

var invariant = CultureInfo.InvariantCulture;
switch (args)
{
    case ["faults", var text] when int.TryParse(text, out var seeds) && seeds > 0:
        Console.Write(PlantedFaults.Table(seeds));
        return 0;
    case ["sound-laws"]:
        var ofLaws = LawAlarms.Count((30, 2000), (100, 2000), (1000, 2000), (10_000, 1000), (100_000, 200), (1_000_000, 50));
        Console.Write(ofLaws);
        return ofLaws.AreWithinAlpha ? 0 : 1;
    case ["advice", var source and ("suites" or "laws"), var text] when int.TryParse(text, out var seeds) && seeds > 0:
        var (runs, settled) = (0, 0);
        foreach (var trial in source == "suites" ? AdviceTrial.OfSuites(seeds) : AdviceTrial.OfLaws(seeds))
        {
            Console.WriteLine(trial);
            runs += trial.Runs;
            settled += trial.Settled;
        }

        Console.WriteLine($"{settled} of {runs} settle.");
        return runs > 0 && settled >= 0.9 * runs ? 0 : 1;
    case ["false-alarms", var text] when int.TryParse(text, out var seeds) && seeds > 0:
        var alarms = FalseAlarms.Count(seeds);
        Console.Write(alarms);
        return alarms.AreWithinAlpha ? 0 : 1;
    case ["auto", var first, var count, var seconds]:
        return AutoTrial.Run(int.Parse(first, invariant), int.Parse(count, invariant), double.Parse(seconds, invariant)) ? 0 : 1;
    case ["speed", .. var sections] when sections.All(Sections.Names.Contains):
        return Sections.Print(sections is [] ? Sections.Names : sections) ? 0 : 1;
    default:
        Console.Error.WriteLine("usage: faults SEEDS | false-alarms SEEDS | sound-laws | advice suites|laws SEEDS");
        Console.Error.WriteLine($"     | auto FIRST COUNT SECONDS | speed [{string.Join('|', Sections.Names)}]...");
        return 2;
}
