using RareVerify.Numerics;

namespace RareVerify.Benchmarks.Speed;

/// <summary>Each work at a usual size, and at about ten times that.</summary>
internal static class Scaling
{
    private static readonly string[] Grids = ["30x30", "95x95"];

    private static readonly (string Work, Func<string, string> Command, string[] Sizes)[] Rows =
    [
        ("`splitting-cp`, replications", count => $"{BesideC.Splitting} {count} --threads 1", ["1e4", "1e5"]),
        ("`bfb`, replications", count => $"{BesideC.Balanced} {count} --threads 1", ["5e7", "5e8"]),
        (
            "`crude`, 1e6 replications at 0.1; 1,740 and 17,860 links",
            size => $"estimate grid-{size} --set eps=0.1 --estimator crude --replications 1e6 --threads 1",
            Grids
        ),
        (
            "`splitting-cp`, 100 replications at 1e-6; the same",
            size => $"estimate grid-{size} --set eps=1e-6 --estimator splitting-cp --replications 100 --threads 1",
            Grids
        ),
        ("`auto` to 1% at 1e-6; the same", size => $"estimate grid-{size} --set eps=1e-6 --threads 1", Grids),
        ("`exact`; 142 and 1,492 links", size => $"exact grid-{size} --set eps=1e-6", ["8x10", "8x100"]),
        ("`exact mm1`, states", count => $"exact mm1 --set N={count}", ["100000", "1000000"]),
    ];

    public static void Fill(Table table)
    {
        foreach (var (work, command, sizes) in Rows)
        {
            var runs = Array.ConvertAll(sizes, size => Measured.Tool(command(size)));
            var seconds = runs.Select(run => Figure.Rounded(run.Seconds, 2));
            var megabytes = runs.Select(run => run.Megabytes());
            table.Row(work, string.Join(", ", sizes), string.Join(", ", seconds), string.Join(", ", megabytes));
        }
    }
}
