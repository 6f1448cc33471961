using System.Diagnostics;

namespace RareVerify.Benchmarks.Speed;

/// <summary>The C programs and the models of the folder Baseline, which the build copies beside this program.</summary>
internal static class Baseline
{
    public static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "Baseline", file);

    /// <returns>The path of the program.</returns>
    public static string Compile(string source)
    {
        var program = PathOf(Path.GetFileNameWithoutExtension(source));
        using var compiler = Process.Start("cc", ["-O3", "-march=native", PathOf(source), "-lm", "-o", program]);
        compiler.WaitForExit();
        return compiler.ExitCode == 0 ? program : throw new InvalidOperationException($"cc cannot compile {source}.");
    }
}
