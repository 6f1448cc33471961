using RareVerify.Benchmarks;

switch (args)
{
    case ["faults"]:
        Console.Write(PlantedFaults.Table());
        return 0;
    case ["false-alarms", var text] when int.TryParse(text, out var seeds) && seeds > 0:
        var alarms = FalseAlarms.Count(seeds);
        Console.Write(alarms);
        return alarms.AreWithinAlpha ? 0 : 1;
    default:
        Console.Error.WriteLine("usage: faults | false-alarms SEEDS");
        return 2;
}
