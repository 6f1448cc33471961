using System.Diagnostics;
using RareVerify.Numerics;

namespace RareVerify.Benchmarks;

/// <summary>The tool beside a baseline in C, and beside the figures of its peers. Times are whole processes, start-up and pilot runs included.</summary>
internal sealed class Speed(string baselineSource)
{
    private const string Splitting = "estimate dodecahedron --set eps=1e-6 --estimator splitting-cp:levels=36,effort=500 --replications";
    private const string Crude = "estimate dodecahedron --set eps=0.1 --estimator crude --replications";
    private const string Balanced = "estimate three-by-five --set eps=1e-4 --estimator bfb:rho=0.5 --replications";

    private readonly string _folder = Path.GetDirectoryName(Path.GetFullPath(baselineSource));
    private readonly string _corpus = Environment.GetEnvironmentVariable("RAREVERIFY_CORPUS");

    public bool AllHold { get; private set; } = true;

    public void PrintTargets()
    {
        var baseline = Compiled(baselineSource);
        Console.WriteLine("| Work | Ours | Beside | Ratio | Target |\n|---|---|---|---|---|");
        Func<Measured> C(string arguments) => Measured.Once(baseline, arguments.Split(' '));
        var splitting = C("splitting-cp 1e-6 36 500 4000");
        BesideBaseline("`splitting-cp`", $"{Splitting} 1e5", splitting, 2);
        BesideBaseline("`crude`", $"{Crude} 2e9", C("network-crude 0.1 2e7"), 5);
        BesideBaseline("`bfb`", $"{Balanced} 5e8", C("bfb 1e-4 5e7"), 2);
        BesideBaseline("`auto`", "estimate dodecahedron --set eps=1e-6 --replications 5e8", splitting, 1000);
        Directory.Delete(Path.GetDirectoryName(baseline), recursive: true);
        BesideCascade();
        BesidePeers();
    }

    /// <summary>Each work at a usual size, and at about ten times that.</summary>
    public void PrintScaling()
    {
        Console.WriteLine("| Work | Size | Seconds | MB |\n|---|---|---|---|");
        Scale("`splitting-cp`, replications", Splitting + " {0} --threads 1", "1e4", "1e5");
        Scale("`bfb`, replications", Balanced + " {0} --threads 1", "5e7", "5e8");
        Scale(
            "`crude`, 1e6 replications at 0.1; 1,740 and 17,860 links",
            "estimate grid-{0} --set eps=0.1 --estimator crude --replications 1e6 --threads 1",
            "30x30",
            "95x95"
        );
        Scale(
            "`splitting-cp`, 100 replications at 1e-6; the same",
            "estimate grid-{0} --set eps=1e-6 --estimator splitting-cp --replications 100 --threads 1",
            "30x30",
            "95x95"
        );
        Scale("`auto` to 1% at 1e-6; the same", "estimate grid-{0} --set eps=1e-6 --threads 1", "30x30", "95x95");
        Scale("`exact`; 142 and 1,492 links", "exact grid-{0} --set eps=1e-6", "8x10", "8x100");
        Scale("`exact mm1`, states", "exact mm1 --set N={0}", "100000", "1000000");
        if (_corpus is not null)
        {
            Scale(
                "`exact`, cluster, N; 19,979 and 188,906 states",
                "exact --set N={0}",
                ["32", "101"],
                [Path.Combine(_corpus, "qvbs", "cluster.prism"), "--property", "P=? [ F<=2000 !\"minimum\" ]"]
            );
        }
    }

    private static string Compiled(string source)
    {
        var program = Path.Combine(Directory.CreateTempSubdirectory().FullName, "baseline");
        using var compiler = Process.Start("cc", ["-O3", "-march=native", source, "-lm", "-o", program]);
        compiler.WaitForExit();
        return program;
    }

    private static string Text(double value) => Figure.Rounded(value, 3);

    private static void Scale(string work, string command, string usual, string tenfold) => Scale(work, command, [usual, tenfold], []);

    private static void Scale(string work, string command, string[] sizes, string[] others)
    {
        var runs = sizes.Select(size => Measured.Tool(command.Replace("{0}", size, StringComparison.Ordinal), others)).ToArray();
        Console.WriteLine(
            $"| {work} | {string.Join(", ", sizes)} | {string.Join(", ", runs.Select(run => Figure.Rounded(run.Seconds, 2)))} | {string.Join(", ", runs.Select(run => run.Megabytes()))} |"
        );
    }

    // Two processes share nothing, so their time shows whether the machine gave both its cores.
    private void BesideBaseline(string work, string ours, Func<Measured> baseline, double target)
    {
        var oneThread = Measured.ToolOnce($"{ours} --threads 1");
        var runs = Measured.Best(baseline, oneThread, Measured.ToolOnce($"{ours} --threads 2"), Measured.Pair(oneThread));
        var (c, one, two, pair) = (runs[0], runs[1], runs[2], runs[3]);
        Row(work, Text(one.Cost), $"C: {Text(c.Cost)}", c.Cost / one.Cost, target);
        Row(
            $"{work}, two threads",
            $"{Text(two.Seconds)} s",
            $"one: {Text(one.Seconds)} s; a pair: {Text(pair.Seconds)} s",
            one.Seconds / two.Seconds,
            1.8
        );
    }

    private void BesideCascade()
    {
        var baseline = Compiled(Path.Combine(_folder, "cascade.c"));
        Func<Measured> Ours(int threads) =>
            Measured.ToolOnce(
                $"estimate --measure unreliability --time 20 --estimator crude --replications 20000 --threads {threads}",
                Path.Combine(_folder, "cascade.prism")
            );
        var runs = Measured.Best(Measured.Once(baseline, ["5000"]), Ours(1), Ours(2));
        Directory.Delete(Path.GetDirectoryName(baseline), recursive: true);

        var ofC = (double)runs[0].Json["jumpsPerSecond"];
        foreach (var (threads, run, target) in new[] { ("one thread", runs[1], 1), ("two threads", runs[2], 1.7) })
        {
            var ours = (double)run.Json["work"] / run.Seconds;
            Row($"cascade, jumps a second, {threads}", Text(ours), $"C: {Text(ofC)}", ours / ofC, target);
        }

        var megabytes = runs[2].Megabytes();
        Row("cascade, memory", $"{megabytes} MB", "150 MB", 150.0 / megabytes, 1);
    }

    // The peers' figures are quoted: each is a single run on a machine of the same kind.
    private void BesidePeers()
    {
        var tandem = Measured.Tool(
            "estimate --set c=12 --estimator fixed-effort --seconds 2 --threads 1",
            Path.Combine(_folder, "tandem-overflow.prism"),
            "--property",
            "P=? [ q2>0 U q2=c ]"
        );
        Row(
            "`fixed-effort`, tandem queue",
            $"{Figure.Percent(1.96 * tandem.RelativeError, 2)} in {Text(tandem.Seconds)} s",
            "FIG: 9.9% in 2 s",
            Math.Pow(0.099 / 1.96, 2) * 2 / tandem.Cost,
            10
        );
        var grid = Measured.Tool("exact grid-10x10 --set eps=1e-6 --threads 1");
        Row("`exact grid-10x10`, time", $"{Text(grid.Seconds)} s", "TdZdd: 48 s", 48 / grid.Seconds, 4);
        var megabytes = grid.Megabytes();
        Row("`exact grid-10x10`, memory", $"{megabytes} MB", "TdZdd: 2300 MB", 2300.0 / megabytes, 4);
        if (_corpus is null)
        {
            Console.Error.WriteLine("RAREVERIFY_CORPUS is not set, so the rows for cluster and Kdl are left out.");
            return;
        }

        var cluster = Measured.Tool(
            "exact --set N=64 --threads 1",
            Path.Combine(_corpus, "qvbs", "cluster.prism"),
            "--property",
            "P=? [ F<=2000 !\"minimum\" ]"
        );
        Row("`exact`, cluster", $"{Text(cluster.Seconds)} s", "PRISM: 108 s", 108 / cluster.Seconds, 5);
        Measured Kdl(string command) =>
            Measured.Tool($"{command} --terminals 11,12 --set eps=1e-9", Path.Combine(_corpus, "topologies", "Kdl.graphml"));
        var (estimate, exact) = (Kdl("estimate"), Kdl("exact"));
        Row(
            "`auto`, Kdl",
            $"{Figure.Percent(estimate.RelativeError, 2)} in {Text(estimate.Seconds)} s",
            "1% in 10 s",
            1e-4 * 10 / estimate.Cost,
            1
        );
        Console.WriteLine($"| `exact`, Kdl | {exact.Json["value"]} in {Text(exact.Seconds)} s | | | an answer |");
    }

    private void Row(string work, string ours, string beside, double ratio, double target)
    {
        AllHold &= ratio >= target;
        Console.WriteLine($"| {work} | {ours} | {beside} | {Text(ratio)} | {Text(target)}{(ratio >= target ? "" : ", missed")} |");
    }
}
