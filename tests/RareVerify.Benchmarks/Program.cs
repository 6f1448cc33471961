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
    case ["speed", var baseline] when File.Exists(baseline):
        var speed = new Speed(baseline);
        speed.PrintTargets();
        Console.WriteLine();
        speed.PrintScaling();
        return speed.AllHold ? 0 : 1;
    default:
        Console.Error.WriteLine("usage: faults | false-alarms SEEDS | speed BASELINE.c");
        return 2;
}
