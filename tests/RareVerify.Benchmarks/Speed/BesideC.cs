using static RareVerify.Benchmarks.Speed.Table;

namespace RareVerify.Benchmarks.Speed;

/// <summary>The tool beside the same methods in plain C. Our times are whole processes, start-up and pilot runs included.</summary>
internal static class BesideC
{
    public const string Splitting = "estimate dodecahedron --set eps=1e-6 --estimator splitting-cp:levels=36,effort=500 --replications";
    public const string Balanced = "estimate three-by-five --set eps=1e-4 --estimator bfb:rho=0.5 --replications";
    private const string Crude = "estimate dodecahedron --set eps=0.1 --estimator crude --replications";

    public static void Estimators(Table table)
    {
        var baseline = Baseline.Compile("baseline.c");
        Func<Measured> InC(string arguments) => Measured.Once(baseline, arguments.Split(' '));
        var splitting = InC("splitting-cp 1e-6 36 500 4000");
        Compare(table, "`splitting-cp`", $"{Splitting} 1e5", splitting, 2);
        Compare(table, "`crude`", $"{Crude} 2e9", InC("network-crude 0.1 2e7"), 5);
        Compare(table, "`bfb`", $"{Balanced} 5e8", InC("bfb 1e-4 5e7"), 2);
        Compare(table, "`auto`", "estimate dodecahedron --set eps=1e-6 --replications 5e8", splitting, 1000);
    }

    public static void Cascade(Table table)
    {
        static Func<Measured> Ours(int threads) =>
            Measured.ToolOnce(
                $"estimate --measure unreliability --time 20 --estimator crude --replications 20000 --threads {threads}",
                Baseline.PathOf("cascade.prism")
            );
        var runs = Measured.Best(Measured.Once(Baseline.Compile("cascade.c"), ["5000"]), Ours(1), Ours(2));

        var jumpsInC = (double)runs[0].Json["jumpsPerSecond"];
        foreach (var (threads, run, target) in new[] { ("one thread", runs[1], 1), ("two threads", runs[2], 1.7) })
        {
            var jumps = (double)run.Json["work"] / run.Seconds;
            table.Comparison($"Jumps a second, {threads}", Text(jumps), $"C: {Text(jumpsInC)}", jumps / jumpsInC, target);
        }

        var megabytes = runs[2].Megabytes();
        table.Comparison("Memory, two threads", $"{megabytes} MB", "150 MB allowed", 150.0 / megabytes, 1);
    }

    // Two processes share nothing, so their time shows whether the machine gave both its cores.
    private static void Compare(Table table, string work, string ours, Func<Measured> baseline, double target)
    {
        var oneThread = Measured.ToolOnce($"{ours} --threads 1");
        var runs = Measured.Best(baseline, oneThread, Measured.ToolOnce($"{ours} --threads 2"), Measured.Pair(oneThread));
        var (c, one, two, pair) = (runs[0], runs[1], runs[2], runs[3]);
        table.Comparison(work, Text(one.Cost), $"C: {Text(c.Cost)}", c.Cost / one.Cost, target);
        table.Comparison(
            $"{work}, two threads",
            $"{Text(two.Seconds)} s",
            $"one: {Text(one.Seconds)} s; a pair: {Text(pair.Seconds)} s",
            one.Seconds / two.Seconds,
            1.8
        );
    }
}
