using RareVerify.Numerics;
using static RareVerify.Benchmarks.Speed.Table;

namespace RareVerify.Benchmarks.Speed;

/// <summary>The tool beside the quoted figures of other tools, each a single run on a machine of the same kind.</summary>
internal static class BesidePeers
{
    public static void Fill(Table table)
    {
        TandemQueue(table);
        Grid(table);
        if (Environment.GetEnvironmentVariable("RAREVERIFY_CORPUS") is { Length: > 0 } corpus)
        {
            Cluster(table, Path.Combine(corpus, "qvbs", "cluster.prism"));
            Kdl(table, Path.Combine(corpus, "topologies", "Kdl.graphml"));
        }
    }

    private static void TandemQueue(Table table)
    {
        var run = Measured.Tool(
            "estimate --set c=12 --estimator fixed-effort --seconds 2 --threads 1",
            Baseline.PathOf("tandem-overflow.prism"),
            "--property",
            "P=? [ q2>0 U q2=c ]"
        );
        var costOfFig = Math.Pow(0.099 / 1.96, 2) * 2;
        var ours = $"{Figure.Percent(1.96 * run.RelativeError, 2)} in {Text(run.Seconds)} s";
        table.Comparison("`fixed-effort`, tandem queue", ours, "FIG: 9.9% in 2 s", costOfFig / run.Cost, 10);
    }

    private static void Grid(Table table)
    {
        var run = Measured.Tool("exact grid-10x10 --set eps=1e-6 --threads 1");
        table.Comparison("`exact grid-10x10`, time", $"{Text(run.Seconds)} s", "TdZdd: 48 s", 48 / run.Seconds, 4);
        var megabytes = run.Megabytes();
        table.Comparison("`exact grid-10x10`, memory", $"{megabytes} MB", "TdZdd: 2300 MB", 2300.0 / megabytes, 4);
    }

    private static void Cluster(Table table, string file)
    {
        var run = Measured.Tool("exact --set N=64 --threads 1", file, "--property", "P=? [ F<=2000 !\"minimum\" ]");
        table.Comparison("`exact`, cluster", $"{Text(run.Seconds)} s", "PRISM: 108 s", 108 / run.Seconds, 5);
    }

    private static void Kdl(Table table, string file)
    {
        const string question = "--terminals 11,12 --set eps=1e-9";
        var estimate = Measured.Tool($"estimate {question}", file);
        var ours = $"{Figure.Percent(estimate.RelativeError, 2)} in {Text(estimate.Seconds)} s";
        table.Comparison("`auto`, Kdl", ours, "1% in 10 s", 1e-4 * 10 / estimate.Cost, 1);
        var exact = Measured.Tool($"exact {question}", file);
        table.Row("`exact`, Kdl", $"{exact.Json["value"]} in {Text(exact.Seconds)} s", "", "", "an answer");
    }
}
