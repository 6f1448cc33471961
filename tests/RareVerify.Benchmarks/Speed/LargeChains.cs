using RareVerify.Numerics;

namespace RareVerify.Benchmarks.Speed;

/// <summary>The oracle on chains of up to millions of states. The first is so small that it shows the cost of starting.</summary>
internal static class LargeChains
{
    private static readonly (string Name, string Model, string Question)[] Rows =
    [
        ("`three-by-five`, `mttf`", "three-by-five", "--measure mttf"),
        ("`twenty-types`, `mttf`", "twenty-types", "--measure mttf"),
        ("workshop, N=9, long-run `unavailability`", Baseline.PathOf("workshop.prism"), "--set N=9 --measure unavailability"),
        ("workshop, N=10, `unreliability` by time 10", Baseline.PathOf("workshop.prism"), "--set N=10 --measure unreliability --time 10"),
        (
            "tandem queue, c=3000, the chance of q2=5 at time 0.5",
            Baseline.PathOf("tandem-overflow.prism"),
            "--set c=3000 --down q2=5 --measure unavailability --time 0.5"
        ),
    ];

    public static void Fill(Table table)
    {
        foreach (var (name, model, question) in Rows)
        {
            var (run, megabytes) = Measured.ToolWatched($"exact {question} --threads 2", model);
            var states = Figure.Count((long)run.Json["states"]);
            table.Row(name, $"`{run.Json["method"]}`", states, Figure.Rounded(run.Seconds, 2), $"{megabytes}");
        }
    }
}
