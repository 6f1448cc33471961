using System.Diagnostics;

namespace RareVerify.Cli.Tests;

public class VectorTests
{
    // The other tests check these paths with whatever the processor has, so equal bits carry those checks over.
    [Test]
    [Category("Long")]
    public void A_fast_path_gives_the_same_bits_without_vector_instructions(
        [Values(
            "dodecahedron --set eps=0.2 --estimator crude --replications 3e5",
            "bridge --estimator splitting-cp:effort=700,variant=fixed --replications 50",
            "dodecahedron --estimator splitting-cp --replications 20",
            "three-by-five --estimator bfb --replications 1e6",
            "twenty-types --set eps=0.05 --measure unreliability --time 2 --estimator crude --replications 4e4"
        )]
            string arguments,
        [Values("DOTNET_EnableHWIntrinsic", "DOTNET_EnableAVX512")] string switchedOff
    )
    {
        string[] command = ["estimate", .. arguments.Split(' '), "--json"];
        using var tool = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, .. command])
            {
                RedirectStandardOutput = true,
                Environment = { [switchedOff] = "0" },
            }
        );
        var (without, with) = (new Run(0, tool.StandardOutput.ReadToEnd(), ""), Run.Of(command));
        Assert.That(
            (without.Number("estimate"), without.Number("standardError")),
            Is.EqualTo((with.Number("estimate"), with.Number("standardError")))
        );
    }
}
